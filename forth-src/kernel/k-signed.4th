\ Signed and double arithmetic. Division is floored.

CODE D+ ( d1 d2 -- d3 )
\G Add doubles.
  EXX  POP DE  EXX  POP HL  EXX  POP HL  ADD HL, DE  PUSH HL  EXX
  ADC HL, BC  JP HL>TOS
END-CODE

\ Negating is inverting and adding one. The one carries into the high cell
\ only if the low cell is zero, and subtracting a true flag adds it there.
: DNEGATE ( d -- -d )
\G Change the sign of a double.
  INVERT SWAP NEGATE TUCK 0= - ;

: S>D ( n -- d )
\G Widen a number to a double.
  DUP 0< ;

| : ?DNEGATE ( d n -- d' )  0< IF DNEGATE THEN ;
| : ?NEGATE ( n1 n2 -- n3 )  0< IF NEGATE THEN ;

: DABS ( d -- ud )
\G Drop the sign of a double.
  DUP ?DNEGATE ;

: SM/REM ( d n -- rem quot )
\G Divide a double, rounding the quotient towards zero.
  2DUP XOR >R  OVER >R  ABS >R DABS R> UM/MOD
  SWAP R> ?NEGATE  SWAP R> ?NEGATE ;

| : FLOORED/MOD ( d n -- rem quot )
  DUP >R SM/REM  OVER IF  OVER R@ XOR 0< IF  1- SWAP R@ + SWAP  THEN THEN
  R> DROP ;

\ When nothing is negative, the unsigned words give the same answer sooner.
CODE FM/MOD ( d n -- rem quot )
\G Divide a double, rounding the quotient down.
  POP HL
LABEL FLOORED-HL
  LD A, H  OR B  JP P, DIVIDE-HL  PUSH HL  JP ' FLOORED/MOD
END-CODE

CODE /MOD ( n1 n2 -- rem quot )
\G Divide n1 by n2, rounding the quotient down.
  POP HL  PUSH HL  ADD HL, HL  SBC HL, HL  JR FLOORED-HL
END-CODE

| : SIGNED* ( n1 n2 -- d )  2DUP XOR >R  ABS SWAP ABS UM*  R> ?DNEGATE ;

CODE M* ( n1 n2 -- d )
\G Multiply to a double.
  POP HL  PUSH HL  LD A, H  OR B  JP P, ' UM*  JR ' SIGNED*
END-CODE

| : SIGNED/ ( n1 n2 -- quot )  /MOD NIP ;
| : SIGNED-MOD ( n1 n2 -- rem )  /MOD DROP ;

CODE / ( n1 n2 -- quot )
\G Divide n1 by n2, rounding down.
  POP HL  LD A, H  OR B  PUSH HL  JP M, ' SIGNED/
  DE<>STACK  LD HL, 0  CALL ' CHECKED-DIVIDE  EX DE, HL  POP DE  JP HL>TOS
END-CODE

CODE MOD ( n1 n2 -- rem )
\G The remainder of n1 by n2. It has the sign of n2.
  POP HL  LD A, H  OR B  PUSH HL  JP M, ' SIGNED-MOD
  DE<>STACK  LD HL, 0  CALL ' CHECKED-DIVIDE  POP DE  JP HL>TOS
END-CODE

: */MOD ( n1 n2 n3 -- rem quot )
\G Multiply n1 by n2 to a double, and divide that by n3.
  >R M* R> FM/MOD ;

: */ ( n1 n2 n3 -- quot )
\G Multiply n1 by n2 to a double, and divide that by n3.
  */MOD NIP ;
