\ The stack words that every target has.

CODE DUP ( x -- x x )
\G Copy the top cell.
  PUSH BC  NEXT
END-CODE

CODE DROP ( x -- )
\G Discard the top cell.
LABEL POP-TOS  \ BC is done with, and a new top is popped
  POP BC  NEXT
END-CODE

CODE SWAP ( x1 x2 -- x2 x1 )
\G Exchange the top two cells.
  POP HL  PUSH BC  LD B, H  LD C, L  NEXT
END-CODE

CODE OVER ( x1 x2 -- x1 x2 x1 )
\G Copy the second cell.
  POP HL  PUSH HL  PUSH BC  LD B, H  LD C, L  NEXT
END-CODE

CODE ROT ( x1 x2 x3 -- x2 x3 x1 )
\G Bring the third cell to the top.
  POP HL  EX (SP), HL  JP PUSH-HL
END-CODE

CODE -ROT ( x1 x2 x3 -- x3 x1 x2 )
\G Bury the top cell under the next two.
  LD H, B  LD L, C  POP BC  EX (SP), HL  PUSH HL  JP GO-ON
END-CODE

CODE >R ( x -- ) ( R: -- x )
\G Move a cell to the return stack.
  DEC IX  LD 0 (IX+), B  DEC IX  LD 0 (IX+), C  JR POP-TOS
END-CODE

CODE R> ( -- x ) ( R: x -- )
\G Move a cell from the return stack.
  PUSH BC  LD C, 0 (IX+)  INC IX  LD B, 0 (IX+)  INC IX  NEXT
END-CODE

CODE ?DUP ( x -- x x | 0 )
\G Copy the top cell unless it is zero.
  LD A, B  OR C  0<> IF  PUSH BC  THEN  JP GO-ON
END-CODE

CODE NIP ( x1 x2 -- x2 )
\G Discard the second cell.
  POP HL  JP GO-ON
END-CODE

CODE TUCK ( x1 x2 -- x2 x1 x2 )
\G Copy the top cell under the second.
  POP HL  PUSH BC  PUSH HL  JP GO-ON
END-CODE

CODE 2DUP ( x1 x2 -- x1 x2 x1 x2 )
\G Copy the top pair.
  POP HL  PUSH HL  PUSH BC  PUSH HL  NEXT
END-CODE

CODE 2DROP ( x1 x2 -- )
\G Discard the top pair.
  POP BC  JP POP-TOS
END-CODE

CODE SP@ ( -- addr )
\G The address of the top cell of the data stack.
  PUSH BC  LD HL, 0  ADD HL, SP  JP HL>TOS
END-CODE

CODE SP! ( addr -- )
\G Set the data stack pointer to an address that SP@ gave.
  LD H, B  LD L, C  LD SP, HL  JP POP-TOS
END-CODE

CODE RP! ( addr -- )
\G Set the return stack pointer.
  PUSH BC  POP IX  JP POP-TOS
END-CODE

CODE NOOP ( -- )
\G Do nothing.
  JP GO-ON
END-CODE
