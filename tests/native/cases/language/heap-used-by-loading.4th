\ A list is built in the heap while loading, and freed at run time.
400 CONSTANT HEAP-SIZE  INCLUDE memory.4th
: NODE ( list n -- list' )  4 ALLOCATE THROW  DUP >R 2! R> ;
0 1 NODE 2 NODE 3 NODE CONSTANT LIST
: MAIN
  LIST BEGIN  ?DUP WHILE  DUP 2@ .  SWAP FREE THROW  REPEAT
  LIST FREE .  HEAP-UNUSED . ;
\ ? prints 3 2 1 -60 400
