\ Words that programs written for other Forths use without defining them.

2 CONSTANT CELL ( -- n )
\G The size of a cell, in bytes.

: 0>= ( n -- flag )
\G True unless n is negative.
  0< 0= ;

: U<= ( u1 u2 -- flag )
\G True unless u1 is greater than u2, unsigned.
  U> 0= ;

: U>= ( u1 u2 -- flag )
\G True unless u1 is less than u2, unsigned.
  U< 0= ;

: 2NIP ( x1 x2 x3 x4 -- x3 x4 )
\G Discard the second pair.
  2SWAP 2DROP ;

: PERFORM ( i*x a-addr -- j*x )
\G Run the word whose execution token is in a cell.
  @ EXECUTE ;

: ENDIF ( -- )
\G The same as THEN.
  POSTPONE THEN ; IMMEDIATE

: ? ( a-addr -- )
\G Print the number at an address.
  @ . ;

: UD. ( ud -- )
\G Print an unsigned double and a space.
  <# #S #> TYPE SPACE ;

\ ---- Strings

: ," ( "text" -- )
\G Add the text up to the next quote to the dictionary, as a counted string.
  '"' PARSE STRING, ;

: +PLACE ( c-addr u dest -- )
\G Add a string to the end of the counted string at dest.
  2DUP 2>R  COUNT + SWAP MOVE  2R> TUCK C@ + SWAP C! ;

: STR= ( c-addr1 u1 c-addr2 u2 -- flag )
\G True if the two strings are the same.
  COMPARE 0= ;

: TOUPPER ( char -- char' )
\G Turn a small letter into a capital.
  DUP 'a' '{' WITHIN BL AND - ;

\ ---- The commonest words of double.4th

: 2VARIABLE ( "name" -- )
\G Define a word that gives the address of two cells.
  CREATE 0 , 0 , ;

: 2LITERAL ( x1 x2 -- )
\G Compile code that gives x1 x2.
  SWAP POSTPONE LITERAL POSTPONE LITERAL ; IMMEDIATE

: D>S ( d -- n )
\G Narrow a double to a number.
  DROP ;

: M+ ( d n -- d' )
\G Add a number to a double.
  S>D D+ ;

: D0< ( d -- flag )
\G True if d is negative.
  NIP 0< ;

: D< ( d1 d2 -- flag )
\G True if d1 is less than d2.
  ROT 2DUP = IF  2DROP U< EXIT  THEN  > NIP NIP ;
