\ The heap, and the memory after the program.
2000 CONSTANT HEAP-SIZE  INCLUDE memory.4th
: NODE ( list n -- list' )  4 ALLOCATE THROW  DUP >R 2! R> ;
: MAIN
  0 5 0 DO  I NODE  LOOP
  BEGIN  ?DUP WHILE  DUP 2@ .  SWAP FREE THROW  REPEAT  3000 ALLOCATE . DROP
  HERE  10 0 DO I , LOOP  HERE OVER - .  6 + ?
  S" pad" PAD PLACE  PAD COUNT TYPE  UNUSED 1000 U> . ;
\ ? prints 4 3 2 1 0 -59 20 3 pad-1
