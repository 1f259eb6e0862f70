\ Unsigned division, with a quick way for a divisor that fits in a byte.

\ L = A:L / C, and A is the remainder. B is zero before and after.
SUBROUTINE DIVIDE-BYTE
  OR A  0= IF  LD A, L  LD L, B  CP C  RET C  LD L, A  XOR A  THEN
  LD B, 8
  BEGIN
    SLA L  RLA  JR C, IT-GOES  CP C  U>= IF  LABEL IT-GOES  SUB C  INC L  THEN
  B--0= UNTIL  RET
END-CODE

\ The same as DIVIDE, but it throws if BC is zero.
SUBROUTINE CHECKED-DIVIDE
  LD A, B  OR C  0= IF  LD BC, -10  JP ' THROW  THEN
LABEL NONZERO-DIVIDE  \ the same, for a BC that is known not to be zero
  LD A, B  OR H  JP NZ, ' DIVIDE
  LD A, L  LD L, D  CALL ' DIVIDE-BYTE  LD D, L
  LD L, E  CALL ' DIVIDE-BYTE  LD E, L  LD L, A  RET
END-CODE

MACRO: DE<>STACK ( -- )  EX DE, HL  EX (SP), HL  EX DE, HL ;

CODE UM/MOD ( ud u -- rem quot )
\G Divide an unsigned double.
  POP HL
LABEL DIVIDE-HL  \ HL is the high cell, SP has the low one, and BC is u
  DE<>STACK  CALL ' CHECKED-DIVIDE  JP HL,DE>STACK
END-CODE

CODE MU/MOD ( ud u -- rem udquot )
\G Divide an unsigned double, to a double quotient.
  POP HL  EX DE, HL  EX (SP), HL  PUSH HL  LD HL, 0  CALL ' CHECKED-DIVIDE
  DE<>STACK  CALL ' CHECKED-DIVIDE
  POP BC  EX (SP), HL  PUSH DE  EX DE, HL  JP GO-ON
END-CODE
