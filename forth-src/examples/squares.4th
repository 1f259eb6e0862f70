FORGET SQUARES  \ so that the file can be edited and loaded again

\ A table of squares. Try: 20 SQUARES

: SQUARES ( n -- )
\G Print the numbers from 1 to n, each with its square.
  0 MAX 0 ?DO
    CR  I 1+ 5 .R
    I 1+ DUP M* 11 D.R  \ a double, as 182 squared is too big for a cell
  LOOP ;
