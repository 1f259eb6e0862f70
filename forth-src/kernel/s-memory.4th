\ Fetching and storing. Cells are 16 bits, low byte first, at any address.

CODE @ ( a-addr -- x )
\G Fetch a cell.
  LD H, B  LD L, C
LABEL FETCH-HL  \ the top becomes the cell at HL
  LD C, (HL)  INC HL  LD B, (HL)  NEXT
END-CODE

CODE ! ( x a-addr -- )
\G Store a cell.
  LD H, B  LD L, C  POP BC
LABEL STORE-HL  \ stores BC at HL, and pops a new top
  LD (HL), C  INC HL  LD (HL), B  POP BC  NEXT
END-CODE

CODE C@ ( c-addr -- char )
\G Fetch a byte.
  LD A, (BC)
LABEL A>TOS  \ the top becomes A
  LD C, A  LD B, 0  NEXT
END-CODE

CODE C! ( char c-addr -- )
\G Store a byte.
  POP HL  LD A, L  LD (BC), A  POP BC  NEXT
END-CODE

CODE +! ( n a-addr -- )
\G Add to a cell.
  POP HL  LD A, (BC)  ADD A, L  LD (BC), A  INC BC
  LD A, (BC)  ADC A, H  LD (BC), A  JP POP-TOS
END-CODE

CODE COUNT ( c-addr -- c-addr' u )
\G The text of a counted string.
  LD A, (BC)  INC BC  PUSH BC  JR A>TOS
END-CODE
