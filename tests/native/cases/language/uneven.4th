\ Words that have no fixed effect on either stack.
: RANGE ( n -- 0 ... n-1 )  0 ?DO I LOOP ;
: SUM-ALL ( i*n -- n )  0 BEGIN  DEPTH 1 > WHILE  +  REPEAT ;
: MAYBE ( n -- n true | false )  DUP 1 AND IF TRUE ELSE DROP FALSE THEN ;
: BACKWARDS ( u -- )
  0 SWAP BEGIN  10 /MOD SWAP >R  SWAP 1+ SWAP  DUP 0= UNTIL DROP
  BEGIN  DUP WHILE  R> .  1-  REPEAT DROP ;
: HANOI ( a b c n -- )
  ?DUP IF  1- >R  2 PICK 1 PICK 3 PICK R@ RECURSE  2 PICK . OVER .
    SWAP ROT R> RECURSE  ELSE  2DROP DROP  THEN ;
: MAIN
  10 RANGE 3 PICK . DEPTH 2/ ROLL . .S SUM-ALL .
  4 0 DO  I MAYBE IF . THEN  LOOP  1234 BACKWARDS  1 2 3 2 HANOI
  7 8 SP@ @ . 2DROP ;
\ ? prints 6 4
