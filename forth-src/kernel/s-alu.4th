\ Addition and logic.

CODE + ( n1 n2 -- n3 )
\G Add.
  POP HL
LABEL ADD-HL  \ the top becomes HL + BC
  ADD HL, BC  LD B, H  LD C, L  NEXT
END-CODE

CODE - ( n1 n2 -- n3 )
\G Subtract n2 from n1.
  POP HL
LABEL FROM-HL  \ the top becomes HL - BC
  OR A  SBC HL, BC  LD B, H  LD C, L  NEXT
END-CODE

CODE NEGATE ( n -- -n )
\G Change the sign.
LABEL NEGATE-TOS
  LD HL, 0  JR FROM-HL
END-CODE

CODE ABS ( n -- u )
\G Drop the sign.
  BIT 7 B  JR NZ, NEGATE-TOS  JP GO-ON
END-CODE

CODE INVERT ( x -- x' )
\G Flip every bit.
  LD HL, -1  JR FROM-HL
END-CODE

CODE 1+ ( n -- n+1 )
\G Add one.
LABEL INCREMENT  \ the top becomes BC + 1
  INC BC  NEXT
END-CODE

CODE 2+ ( n -- n+2 )
\G Add two.
LABEL TWO-MORE
  INC BC  JR INCREMENT
END-CODE

CODE CELL+ ( a-addr -- a-addr' )
\G Step over one cell.
  JR TWO-MORE
END-CODE

CODE CHAR+ ( c-addr -- c-addr' )
\G Step over one character.
  JR INCREMENT
END-CODE

CODE 1- ( n -- n-1 )
\G Subtract one.
LABEL DECREMENT  \ the top becomes BC - 1
  DEC BC  NEXT
END-CODE

CODE 2* ( x -- x' )
\G Shift left by one bit.
LABEL DOUBLE-TOS
  SLA C  RL B  NEXT
END-CODE

CODE CELLS ( n -- n' )
\G The size of n cells, in bytes.
  JR DOUBLE-TOS
END-CODE

CODE 2/ ( n -- n' )
\G Shift right by one bit, keeping the sign.
  SRA B  RR C  JP GO-ON
END-CODE

CODE AND ( x1 x2 -- x3 )
\G Bitwise and.
  POP HL  LD A, C  AND L  LD C, A  LD A, B  AND H  LD B, A  NEXT
END-CODE

CODE OR ( x1 x2 -- x3 )
\G Bitwise or.
  POP HL  LD A, C  OR L  LD C, A  LD A, B  OR H  LD B, A  JP GO-ON
END-CODE

CODE XOR ( x1 x2 -- x3 )
\G Bitwise exclusive or.
  POP HL  LD A, C  XOR L  LD C, A  LD A, B  XOR H  LD B, A  JP GO-ON
END-CODE

CODE LSHIFT ( x u -- x' )
\G Shift left by u bits.
  POP HL  LD B, C  INC B  JR SHIFT-LEFT
  BEGIN  ADD HL, HL  LABEL SHIFT-LEFT  B--0= UNTIL  JP HL>TOS
END-CODE

CODE RSHIFT ( x u -- x' )
\G Shift right by u bits, bringing in zeros.
  POP HL  LD B, C  INC B  JR SHIFT-RIGHT
  BEGIN  SRL H  RR L  LABEL SHIFT-RIGHT  B--0= UNTIL  JP HL>TOS
END-CODE
