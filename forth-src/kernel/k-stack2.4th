\ More stack words, and the commonest numbers.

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

\ As words, these compile to two bytes and not three or four.
CODE 0 ( -- 0 )
\G Zero.
  PUSH BC  LD BC, 0  NEXT
END-CODE

CODE -1 ( -- -1 )
\G Minus one.
  LD HL, -1  JP PUSH-HL
END-CODE

CODE FALSE ( -- flag )
\G The flag with no bit set.
  JR ' 0
END-CODE

CODE TRUE ( -- flag )
\G The flag with every bit set.
  JR ' -1
END-CODE
