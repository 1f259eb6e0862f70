100 CONSTANT HEAP-SIZE  INCLUDE memory.4th
10 ALLOCATE THROW  DUP 8 RSHIFT SWAP !
: MAIN  10 ALLOCATE NIP . ;
\ ? error HEAP holds a number that was worked out from an address
\ ? error MAIN (test.4th:3) >
