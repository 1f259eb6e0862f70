\ Signed and double arithmetic. Division is floored.

CODE 2- ( n -- n-2 )
\G Subtract two.
LABEL TWO-LESS
  DEC BC  JP DECREMENT
END-CODE

CODE CELL- ( a-addr -- a-addr' )
\G Step back by one cell.
  JR TWO-LESS
END-CODE

CODE CHAR- ( c-addr -- c-addr' )
\G Step back by one character.
  JP DECREMENT
END-CODE

CODE CHARS ( n -- n )
\G The size of n characters, in bytes.
  JP GO-ON
END-CODE

CODE D+ ( d1 d2 -- d3 )
\G Add doubles.
  EXX  POP DE  EXX  POP HL  EXX  POP HL  ADD HL, DE  PUSH HL  EXX
  ADC HL, BC  JP HL>TOS
END-CODE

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

: / ( n1 n2 -- quot )
\G Divide n1 by n2, rounding down.
  /MOD NIP ;

: MOD ( n1 n2 -- rem )
\G The remainder of n1 by n2. It has the sign of n2.
  /MOD DROP ;

: */MOD ( n1 n2 n3 -- rem quot )
\G Multiply n1 by n2 to a double, and divide that by n3.
  >R M* R> FM/MOD ;

: */ ( n1 n2 n3 -- quot )
\G Multiply n1 by n2 to a double, and divide that by n3.
  */MOD NIP ;

CODE U> ( u1 u2 -- flag )
\G True if u1 is greater than u2, unsigned.
  POP HL  SCF  SBC HL, BC  CCF  JP CARRY>TOS
END-CODE

CODE WITHIN ( x low high -- flag )
\G True if x is at least low and less than high.
  POP HL  LD A, C  SUB L  LD C, A  LD A, B  SBC A, H  LD B, A
  EX DE, HL  EX (SP), HL  OR A  SBC HL, DE  POP DE
  OR A  SBC HL, BC  JP CARRY>TOS
END-CODE

\ Carry is set if HL is greater than BC, signed.
| CODE HL-GREATER ( -- )
  LD A, C  SUB L  LD A, B  SBC A, H  PE? IF  CPL  THEN  RLA  RET
END-CODE

CODE MAX ( n1 n2 -- n )
\G The greater of two numbers.
  POP HL  CALL ' HL-GREATER
LABEL HL-IF-CARRY
  JP C, HL>TOS  JP GO-ON
END-CODE

CODE MIN ( n1 n2 -- n )
\G The lesser of two numbers.
  POP HL  CALL ' HL-GREATER  CCF  JR HL-IF-CARRY
END-CODE
