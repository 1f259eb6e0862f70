\ Pairs of cells on the return stack. A loop's limit and index are such a
\ pair, so these words borrow the loops' code. RDROP takes a single cell.

CODE 2>R ( x1 x2 -- ) ( R: -- x1 x2 )
\G Move two cells to the return stack.
  JP ' (DO)
END-CODE

CODE 2R> ( -- x1 x2 ) ( R: x1 x2 -- )
\G Move two cells from the return stack.
  PUSH BC  LD C, 2 (IX+)  LD B, 3 (IX+)  PUSH BC
  LD C, 0 (IX+)  LD B, 1 (IX+)  JP DROP-LOOP
END-CODE

CODE 2R@ ( -- x1 x2 ) ( R: x1 x2 -- x1 x2 )
\G Copy the top pair of the return stack.
  PUSH BC  LD C, 2 (IX+)  LD B, 3 (IX+)  JP COPY-R
END-CODE

CODE RDROP ( -- ) ( R: x -- )
\G Discard the top of the return stack.
  INC IX  INC IX  JP GO-ON
END-CODE
