\ Comparisons. Each leaves its answer in the carry flag, for CARRY>TOS to
\ turn into a flag. The target says what true is, with the macro CARRY>BC.

CODE 0= ( x -- flag )
\G True if x is zero.
  LD A, B  OR C
LABEL ZERO>TOS  \ the top becomes true if A is zero
  SUB 1
LABEL CARRY>TOS  \ the top becomes true if carry is set
  CARRY>BC  NEXT
END-CODE

CODE 0<> ( x -- flag )
\G True if x is not zero.
  LD A, B  OR C
LABEL NONZERO>TOS  \ the top becomes true if A is not zero
  ADD A, 255  JR CARRY>TOS
END-CODE

CODE 0< ( n -- flag )
\G True if n is negative.
  RL B  JR CARRY>TOS
END-CODE

CODE = ( x1 x2 -- flag )
\G True if the two are equal.
  POP HL
LABEL EQUALS-HL  \ the top becomes true if HL = BC
  OR A  SBC HL, BC  LD A, H  OR L  JR ZERO>TOS
END-CODE

CODE <> ( x1 x2 -- flag )
\G True if the two differ.
  POP HL  OR A  SBC HL, BC  LD A, H  OR L  JR NONZERO>TOS
END-CODE

CODE U< ( u1 u2 -- flag )
\G True if u1 is less than u2, unsigned.
  POP HL  OR A  SBC HL, BC  JR CARRY>TOS
END-CODE

\ The sign of the difference is the answer, unless the subtraction overflowed.
CODE < ( n1 n2 -- flag )
\G True if n1 is less than n2.
  POP HL  OR A  SBC HL, BC  LD A, H
LABEL LESS>TOS
  PE? IF  CPL  THEN  RLA  JR CARRY>TOS
END-CODE

CODE > ( n1 n2 -- flag )
\G True if n1 is greater than n2.
  POP HL
LABEL UNDER-HL  \ the top becomes true if BC < HL, signed
  LD A, C  SUB L  LD A, B  SBC A, H  JR LESS>TOS
END-CODE

CODE 0> ( n -- flag )
\G True if n is greater than zero.
  LD H, B  LD L, C  LD BC, 0  JR UNDER-HL
END-CODE
