\ Words that programs for the Cerberus expect: some from the Double and
\ String sets, and some from older standards.

: <= ( n1 n2 -- flag )
\G True unless n1 is greater than n2.
  > 0= ;

: >= ( n1 n2 -- flag )
\G True unless n1 is less than n2.
  < 0= ;

: 0<= ( n -- flag )
\G True unless n is greater than zero.
  0> 0= ;

: D- ( d1 d2 -- d3 )
\G Subtract d2 from d1.
  DNEGATE D+ ;

: D0= ( d -- flag )
\G True if d is zero.
  OR 0= ;

: D= ( d1 d2 -- flag )
\G True if the two are equal.
  D- D0= ;

: 2CONSTANT ( x1 x2 "name" -- )
\G Define a word that gives x1 x2.
  CREATE , ,  DOES> 2@ ;

: BLANK ( addr u -- )
\G Store spaces in u bytes.
  BL FILL ;

: -TRAILING ( c-addr u -- c-addr u' )
\G Drop the spaces at the end of a string.
  BEGIN  DUP WHILE  2DUP + 1- C@ BL = WHILE  1-  REPEAT THEN ;

VARIABLE SPAN ( -- a-addr )
\G The length of the line that EXPECT read.

: EXPECT ( c-addr u -- )
\G Like ACCEPT, but leave the length in SPAN.
  ACCEPT SPAN ! ;

: CONVERT ( ud c-addr -- ud' c-addr' )
\G Add the digits after c-addr to ud, and give the address of the next byte.
  1+ -1 >NUMBER DROP ;

: MESS" ( n "text" -- )
\G Give throw code n a message.
  HERE  MESSAGES @ ,  SWAP ,  '"' PARSE STRING,  MESSAGES ! ;
