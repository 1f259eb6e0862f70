\ Stepping back through memory, and the size of a character.

CODE 2- ( n -- n-2 )
\G Subtract two.
LABEL TWO-LESS
  DEC BC  JP DECREMENT
END-CODE

CODE CELL- ( a-addr -- a-addr' )
\G Step back by one cell.
  JR TWO-LESS
END-CODE

CODE CHAR- ( c-addr -- c-addr' )
\G Step back by one character.
  JP DECREMENT
END-CODE

CODE CHARS ( n -- n )
\G The size of n characters, in bytes.
  JP GO-ON
END-CODE
