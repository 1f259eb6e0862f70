\ The float stack, and how a number is taken apart and put together again.
\ fbasic.4th loads it.
\
\ A number is packed in BCDE as IEEE 754 has it, with the sign and most of the
\ exponent in B. Unpacked, it is
\
\   B    the sign in bit 7, and the class in bits 1 and 0
\   HL   the exponent plus 127, which may be negative
\   CDE  the mantissa, with bit 7 of C set
\   A    eight more bits of a result; bit 0 is set if any lower bit was
\
\ So a word first pushes BC and DE, and ends by a jump to RESULT.

\ END-CODE searches the whole dictionary for labels to forget, which takes
\ longer than assembling. Most words have no labels, and can do without.
0 VALUE ROOF-BEFORE
: CODE ( "name" -- )  ROOF @ TO ROOF-BEFORE  CODE ;
: END-CODE ( -- )
  ROOF @ ROOF-BEFORE = IF  ENDASM REVEAL EXIT  THEN  END-CODE ;

32 CONSTANT MAX-FLOATS
CREATE FLOAT-STACK  MAX-FLOATS 4 * ALLOT  \ it grows upwards
VARIABLE IN-USE                           \ bytes of it

-43 MESS" Float out of range"
-44 MESS" Float stack overflow"
-45 MESS" Float stack underflow"

\ The class of any other number is 0. That of a product is the OR of two.
1 CONSTANT ZERO-CLASS   2 CONSTANT INFINITE-CLASS   3 CONSTANT NAN-CLASS

\ ---- The stack

CODE UNDERFLOW ( -- )  LD BC, -45  JP ' THROW  END-CODE
CODE OVERFLOW ( -- )  LD BC, -44  JP ' THROW  END-CODE

\ A subroutine: BCDE = the top number, which is dropped. HL is at its end.
CODE TAKE ( -- ) ( F: r -- )
  LD HL, IN-USE  LD A, (HL)  SUB 4  JR C, ' UNDERFLOW  LD (HL), A
  LD HL, FLOAT-STACK  LD E, A  LD D, 0  ADD HL, DE
  LD E, (HL)  INC HL  LD D, (HL)  INC HL  LD C, (HL)  INC HL  LD B, (HL)  RET
END-CODE

\ Pushes BCDE, and takes back the top of the stack and the instruction pointer.
CODE RESULT ( x ip -- ) ( F: -- r )
  LD HL, IN-USE  LD A, (HL)  ADD A, 4
  CP MAX-FLOATS 4 * 1+  JP NC, ' OVERFLOW  LD (HL), A
  LD HL, FLOAT-STACK  ADD A, L  LD L, A  U< IF  INC H  THEN
  DEC HL  LD (HL), B  DEC HL  LD (HL), C
  DEC HL  LD (HL), D  DEC HL  LD (HL), E  POP DE  POP BC  NEXT
END-CODE

\ A subroutine: HL = the address of the number A bytes down. It changes BC.
CODE REACH ( -- )
  LD C, A  LD A, IN-USE ()  SUB C  JP C, ' UNDERFLOW
  LD C, A  LD B, 0  LD HL, FLOAT-STACK  ADD HL, BC  RET
END-CODE

CODE FETCHED ( x ip -- ) ( F: -- r )  \ the result is at HL
  LD E, (HL)  INC HL  LD D, (HL)  INC HL  LD C, (HL)  INC HL  LD B, (HL)
  JP ' RESULT
END-CODE

\ A subroutine: trades the number A bytes down for the one above it.
CODE TRADE ( -- )
  CALL ' REACH  LD D, H  LD E, L  LD C, 4  ADD HL, BC
  BEGIN  LD A, (DE)  LDI  DEC HL  LD (HL), A  INC HL  PO? UNTIL  RET
END-CODE

CODE F>BITS ( -- ud ) ( F: r -- )
  PUSH BC  EXX  CALL ' TAKE  PUSH DE  PUSH BC  EXX  POP BC  NEXT
END-CODE

CODE BITS>F ( ud -- ) ( F: -- r )
  POP HL  PUSH DE  EX DE, HL  JP ' RESULT
END-CODE

\ ---- Subroutines that unpack and pack

CODE UNPACK ( -- )
  LD A, C  RLA  LD A, B  RLA  LD L, A  LD H, 0  LD A, B  AND $80  LD B, A
  LD A, L  DEC A  CP 254  U< IF  SET 7 C  RET  THEN
  RES 7 C  INC A
  0<> IF  SET 1 B  LD A, C  OR D  OR E  RET Z  INC B  RET  THEN
  OR C  OR D  OR E  0= IF  INC B  RET  THEN
  INC HL  BEGIN  DEC HL  SLA E  RL D  RL C  0< UNTIL  RET  \ a subnormal
END-CODE

\ BCDE = the zero, infinity or NaN of class A, with the sign that B has.
CODE SPECIAL ( -- )
  LD DE, 0  LD C, D  CP NAN-CLASS  0= IF  LD BC, $7FC0  RET  THEN
  RRA  LD A, B  U< IF  AND $80  ELSE  OR $7F  LD C, $80  THEN  LD B, A  RET
END-CODE

\ Shifts the carry into the mantissa from the left.
CODE HALVE ( -- )
  RR C  RR D  RR E  RRA  INC HL  RET NC  OR 1  RET
END-CODE

\ Rounds to the nearest, and a tie to even. A carry out of the mantissa runs
\ on into the exponent, which is just what is wanted.
CODE PACK ( -- )
  INC H  DEC H  JR NZ, EXTREME  INC L  JR Z, TOO-BIG  DEC L  JR Z, TOO-SMALL
LABEL IN-RANGE
  SLA C  SLA B  RR L  RR C  LD B, L
  ADD A, A  RET NC  0= IF  BIT 0 E  RET Z  THEN
  INC E  RET NZ  INC D  RET NZ  INC BC  RET
LABEL EXTREME
  0>= IF
LABEL TOO-BIG
    LD A, INFINITE-CLASS  JP ' SPECIAL
  THEN
LABEL TOO-SMALL
  DEC HL  BEGIN  OR A  CALL ' HALVE  BIT 7 H  0= UNTIL  JR IN-RANGE
END-CODE

\ Packs a result whose mantissa may start with zeros.
CODE NORMALISE ( -- )
  BEGIN  INC C  DEC C  JP M, ' PACK  0= WHILE
    LD C, A  OR D  OR E  0= IF  INC A  JP ' SPECIAL  THEN
    LD A, C  LD C, D  LD D, E  LD E, A
    LD A, L  SUB 8  LD L, A  U< IF  DEC H  THEN  XOR A
  REPEAT
  BEGIN  DEC HL  ADD A, A  RL E  RL D  RL C  0< UNTIL  JP ' PACK
END-CODE

CODE NEGATE-BCDE ( -- )
  XOR A  LD H, A  LD L, A  SBC HL, DE  EX DE, HL
  LD H, A  LD L, A  SBC HL, BC  LD B, H  LD C, L  RET
END-CODE

\ ---- To and from integers

127 31 + CONSTANT INTEGER-EXPONENT  \ of a mantissa that is a double's bits

\ The result is BCDE times 2 to the power HL - INTEGER-EXPONENT. A is its sign.
CODE INTEGER-RESULT ( x ip -- ) ( F: -- r )
  PUSH AF  LD A, E  LD E, D  LD D, C  LD C, B
  EX (SP), HL  LD B, H  POP HL  CALL ' NORMALISE  JP ' RESULT
END-CODE

CODE SCALED>F ( ud n -- ) ( F: -- r )  \ ud times 2 to the n, rounded once
  LD HL, INTEGER-EXPONENT  ADD HL, BC  POP BC  EX DE, HL  EX (SP), HL
  EX DE, HL  XOR A  JP ' INTEGER-RESULT
END-CODE

\ The magnitude is ud times 2 to the n. ud has 24 bits, unless the class is
\ not 0.
CODE F>PARTS ( -- ud n class ) ( F: r -- )
  PUSH BC  EXX  CALL ' TAKE  CALL ' UNPACK  LD A, B  LD B, 0  PUSH DE  PUSH BC
  LD DE, 127 23 + NEGATE  ADD HL, DE  PUSH HL
  EXX  AND 3  LD C, A  LD B, 0  NEXT
END-CODE

\ ---- Comparing

\ A subroutine: takes a number, and makes BCDE an unsigned integer that sorts
\ as it does. Carry is set for a NaN.
CODE TAKE-RANK ( -- ) ( F: r -- )
  CALL ' TAKE  LD A, B  RES 7 B
  LD HL, $FFFF  ADD HL, DE  LD HL, $807F  ADC HL, BC  RET C
  RLA  CALL C, ' NEGATE-BCDE  LD A, B  XOR $80  LD B, A  RET
END-CODE

1 CONSTANT IF-LESS   2 CONSTANT IF-EQUAL   4 CONSTANT IF-GREATER

CODE FTEST ( outcomes -- flag ) ( F: r1 r2 -- )
  PUSH DE  PUSH BC  CALL ' TAKE-RANK  EX AF, AF'  EXX  CALL ' TAKE-RANK
  LD A, 0  JR C, TESTED  EX AF, AF'  LD A, 0  JR C, TESTED
  PUSH DE  PUSH BC  EXX  POP HL  SBC HL, BC  POP HL  0= IF  SBC HL, DE  THEN
  LD A, IF-EQUAL  JR Z, TESTED  LD A, IF-LESS  JR C, TESTED  LD A, IF-GREATER
LABEL TESTED
  POP BC  POP DE  AND C  ADD A, 255  SBC A, A  LD B, A  LD C, A  NEXT
END-CODE
