\ The commonest numbers.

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
