\ CATCH, nested and in recursion, and codes thrown by the system and by machine code.
VARIABLE TRIES
: DEEP ( n -- n )  ?DUP IF  1- RECURSE 1+  ELSE  77 THROW  THEN ;
: INNER  10 ['] DEEP CATCH . DROP  1 TRIES +!  5 THROW ;
: NEST ( n xt -- )  OVER IF  SWAP 1- SWAP DUP CATCH . 2DROP  THEN  3 THROW ;
: BY-ZERO  TRIES @ 1- 9 SWAP / ;
: FAILS  TRIES @ ABORT" no" ;
CODE THROWS  PUSH BC  LD BC, 33  JP ' THROW  END-CODE
: MAIN
  1 2 ['] INNER CATCH . . .  ['] BY-ZERO CATCH .  ['] FAILS CATCH .
  ['] ABORT CATCH .  ['] THROWS CATCH .  4 ['] 1+ CATCH . .
  2 ['] NEST DUP CATCH . 2DROP  DEPTH . ;
\ ? prints 77 5 2 1 -10 -2 -1 33 0 5 3 3 3 0
