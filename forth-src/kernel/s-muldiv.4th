\ Unsigned multiplication and division, as subroutines. Most numbers in real
\ programs are small, so both skip the bytes that are zero.

\ A:HL = DE * A. B ends as zero.
SUBROUTINE MULTIPLY-BYTE
  LD HL, 0  LD B, 8
  BEGIN  ADD HL, HL  RLA  U< IF  ADD HL, DE  ADC A, 0  THEN  B--0= UNTIL
  RET
END-CODE

\ DE:HL = DE * BC.
SUBROUTINE MULTIPLY
  LD A, D  OR A
  0= IF  LD A, E  LD E, C  LD C, D  LD D, B  ELSE  LD A, C  LD C, B  THEN
  CALL ' MULTIPLY-BYTE
  INC C  DEC C  0= IF  LD E, A  LD D, C  RET  THEN
  PUSH HL  LD L, H  LD H, A  PUSH HL  LD A, C  CALL ' MULTIPLY-BYTE
  POP DE  ADD HL, DE  ADC A, B  LD D, A  LD E, H  LD A, L  POP HL  LD H, A
  RET
END-CODE

\ DE = HL:DE / BC, and HL is the remainder. Quotient bits enter DE from the
\ right as the dividend leaves it to the left.
SUBROUTINE DIVIDE
  LD A, H  OR A  0= IF  LD A, D  SUB C  LD A, L  SBC A, B  THEN
  LD A, 16
  U< IF  LD H, L  LD L, D  LD D, E  LD E, 0  RRCA  THEN  \ under 256: 8 steps
  BEGIN
    SLA E  RL D  ADC HL, HL
    U< IF  OR A  SBC HL, BC  INC E
    ELSE  SBC HL, BC  INC E  U< IF  ADD HL, BC  DEC E  THEN
    THEN
    DEC A
  0= UNTIL  RET
END-CODE

CODE * ( n1 n2 -- n3 )
\G Multiply.
  POP HL  PUSH DE  EX DE, HL  CALL ' MULTIPLY  POP DE  JP HL>TOS
END-CODE

CODE UM* ( u1 u2 -- ud )
\G Multiply to an unsigned double.
  POP HL  PUSH DE  EX DE, HL  CALL ' MULTIPLY
LABEL HL,DE>STACK  \ pops the instruction pointer, then pushes HL and DE
  LD B, D  LD C, E  POP DE  PUSH HL  JP GO-ON
END-CODE
