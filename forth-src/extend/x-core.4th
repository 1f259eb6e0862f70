\ The rest of Core and Core Extension.

\ ---- Stacks and memory

: ROLL ( xu ... x0 u -- ... x0 xu )
\G Bring the cell that is u deep to the top.
  DUP 3 + DEPTH U> -4 ?THROW
  DUP >R PICK  SP@ DUP CELL+ R> 1+ CELLS MOVE  DROP ;

: ERASE ( addr u -- )
\G Store zero in u bytes.
  0 FILL ;

: BUFFER: ( u "name" -- )
\G Define a word that gives the address of u bytes.
  CREATE ALLOT ;

: DEFER@ ( xt -- xt' )
\G The word that a DEFER word runs.
  >BODY @ ;

: DEFER! ( xt' xt -- )
\G Have the DEFER word xt run xt'.
  >BODY ! ;

: ACTION-OF ( "name" -- xt )
\G The word that a DEFER word runs.
  ' >BODY  STATE @ IF  POSTPONE LITERAL POSTPONE @ EXIT  THEN  @ ; IMMEDIATE

\ ---- Printing

: .R ( n width -- )
\G Print a number at the right of a field.
  >R S>D R> D.R ;

: U.R ( u width -- )
\G Print an unsigned number at the right of a field.
  0 SWAP D.R ;

: HOLDS ( c-addr u -- )
\G Put a string in front of the pictured number.
  BEGIN  DUP WHILE  1- 2DUP + C@ HOLD  REPEAT 2DROP ;

: .( ( "text" -- )
\G Print the text up to ) at once.
  ')' PARSE TYPE ; IMMEDIATE

\ ---- Compiling

: CASE ( x -- x )
\G Start a choice between OF clauses.
  0 ; IMMEDIATE

: OF ( x x' -- | x )
\G If the two are equal, drop both and run this clause.
  POSTPONE OVER POSTPONE = POSTPONE IF POSTPONE DROP ; IMMEDIATE

: ENDOF ( -- )
\G End a clause, and go on after ENDCASE.
  POSTPONE ELSE ; IMMEDIATE

: ENDCASE ( x -- )
\G End a CASE. If no clause ran, drop the value.
  POSTPONE DROP  BEGIN  ?DUP WHILE  POSTPONE THEN  REPEAT ; IMMEDIATE

: [COMPILE] ( "name" -- )
\G Compile the next word, even if it is immediate.
  ' COMPILE, ; IMMEDIATE

: C" ( "text" -- c-addr )
\G Compile a counted string, up to the next quote.
  STATE @ 0= -14 ?THROW  POSTPONE S" POSTPONE DROP POSTPONE 1- ; IMMEDIATE

\ The end of the line reads as a quote.
| : NEXT-CHAR ( -- char )
  SOURCE >IN @ > IF  >IN @ + C@  1 >IN +! EXIT  THEN  DROP '"' ;

| : HEX-DIGIT ( -- n )  NEXT-CHAR  DUP '9' > IF  9 +  THEN  15 AND ;

| CREATE ESCAPES
  'a' C, 'b' C, 'e' C, 'f' C, 'l' C, 'm' C, 'n' C, 'q' C, 'r' C, 't' C,
  'v' C, 'z' C,
    7 C,   8 C,  27 C,  12 C,  10 C,  10 C,  10 C, '"' C,  13 C,   9 C,
   11 C,   0 C,
12 EQU #ESCAPES

| : ESCAPED ( -- char )
  NEXT-CHAR  DUP 'x' = IF  DROP HEX-DIGIT 16 * HEX-DIGIT + EXIT  THEN
  DUP 'm' = IF  13 C,  THEN
  ESCAPES #ESCAPES 2 PICK SCAN IF  #ESCAPES + C@ SWAP  THEN DROP ;

\ The text is gathered just past where SLITERAL will put it.
: S\" ( "text" -- c-addr u )
\G A string with backslash escapes, up to the next quote.
  HERE  0 , 0 , HERE
  BEGIN  NEXT-CHAR DUP '"' <> WHILE  DUP '\' = IF  DROP ESCAPED  THEN  C,
  REPEAT DROP
  HERE OVER -  ROT DP !
  UNFINISHED @ DUP >R  STATE @ AND UNFINISHED !  \ between [ and ], a copy
  POSTPONE SLITERAL  R> UNFINISHED ! ; IMMEDIATE

\ ---- The environment

\ A query is   | counted name | value |   A double has -1 as its low cell.
ASIDE
: QUERY, ( x "name" -- )  PARSE-NAME STRING, , ;
BACK

| CREATE QUERIES
  $7FFF QUERY, MAX-D   -1 QUERY, MAX-UD
HERE EQU SINGLES
  $7FFF QUERY, MAX-N   -1 QUERY, MAX-U   255 QUERY, MAX-CHAR
  -1 QUERY, FLOORED    8 QUERY, ADDRESS-UNIT-BITS
  255 QUERY, /COUNTED-STRING   80 QUERY, /HOLD   84 QUERY, /PAD
  0 C,

: ENVIRONMENT? ( c-addr u -- false | i*x true )
\G Answer a query about the system, such as MAX-N.
  2>R QUERIES
  BEGIN  COUNT DUP WHILE
    2DUP 2R@ COMPARE WHILE  + CELL+
  REPEAT  +  DUP SINGLES U< IF  -1 SWAP  THEN  @ -1
  ELSE  NIP  THEN  2R> 2DROP ;
