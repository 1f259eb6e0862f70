\ Where a number lies: above another, within a range, at its ends.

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
SUBROUTINE HL-GREATER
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
