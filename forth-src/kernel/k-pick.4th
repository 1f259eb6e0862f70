\ Reaching below the top of a stack.

CODE RP@ ( -- addr )
\G The address of the top cell of the return stack.
  PUSH BC  PUSH IX  JP POP-TOS
END-CODE

CODE PICK ( xu ... x0 u -- xu ... x0 xu )
\G Copy the cell that is u deep.
  LD H, B  LD L, C  ADD HL, HL  ADD HL, SP  JP FETCH-HL
END-CODE

CODE 2SWAP ( x1 x2 x3 x4 -- x3 x4 x1 x2 )
\G Exchange the top two pairs.
  POP HL  POP AF  EX (SP), HL  PUSH BC  PUSH HL  PUSH AF  JP POP-TOS
END-CODE

: 2OVER ( x1 x2 x3 x4 -- x1 x2 x3 x4 x1 x2 )
\G Copy the second pair.
  3 PICK 3 PICK ;
