\ Everyday words that the manual lacks, and a 4K ROM has no room for.

: >= ( n1 n2 -- flag )
\G True unless n1 is less than n2.
  < 0= ;

: <= ( n1 n2 -- flag )
\G True unless n1 is greater than n2.
  > 0= ;

| CODE UM/MOD ( ud u -- rem quot )
  POP HL  EX DE, HL  EX (SP), HL  EX DE, HL  CALL ' DIVIDE  JP HL,DE>STACK
END-CODE

: */ ( n1 n2 n3 -- n4 )
\G Multiply n1 by n2, keeping all 32 bits, and divide by n3.
  >R  2DUP XOR R@ XOR -ROT  \ the sign of the result
  ABS SWAP ABS UM*  R> ABS UM/MOD NIP  SWAP ?NEGATE ;

: U.R ( u width -- )
\G Print an unsigned number at the right of a field.
  BASE @ 2 < ABORT" bad base"
  OVER BEGIN  SWAP 1- SWAP  BASE @ U/MOD NIP  DUP 0= UNTIL DROP
  BEGIN  DUP 0> WHILE  SPACE 1-  REPEAT DROP  .DIGITS ;

| : (S") ( -- c-addr u )  R> COUNT  2DUP + >R ;

: S" ( "text" -- c-addr u )
\G The text up to the next quote. At the prompt too it stays in the dictionary.
  STATE @ IF  ['] (S") , STRING, EXIT  THEN  HERE STRING, COUNT ; IMMEDIATE

: +LOOP ( n -- )
\G Add n to the index, and go round again unless that crosses the limit.
  ?OPEN  ['] (+LOOP) CLOSE-LOOP ; IMMEDIATE

: LEAVE ( -- )
\G Go to the end of the innermost do loop at once.
  ?COMPILING  ['] UNLOOP ,  ['] (BRANCH) ,  HERE LEAVES @ , LEAVES ! ;
IMMEDIATE

CODE COLD ( -- )
\G Start again, without the definitions that a reset would keep.
  LD HL, 0  LD SEAL (), HL  JP RESET
END-CODE
