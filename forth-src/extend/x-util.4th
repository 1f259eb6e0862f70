\ Steering the input, words for looking around, and the words that programs
\ for the Cerberus expect beyond the standard.

\ ---- Conditional loading

: [DEFINED] ( "name" -- flag )
\G True if the next name is a word.
  PARSE-NAME FIND-NAME 0<> ; IMMEDIATE

: [UNDEFINED] ( "name" -- flag )
\G True if the next name is not a word.
  POSTPONE [DEFINED] 0= ; IMMEDIATE

| DEFER SKIP-PART

: [THEN] ( -- )
\G The end of an [IF].
; IMMEDIATE

: [ELSE] ( -- )
\G Skip the input up to the matching [THEN].
  SKIP-PART ; IMMEDIATE

: [IF] ( flag -- )
\G If the flag is false, skip the input up to the matching [ELSE] or [THEN].
  0= IF  SKIP-PART  THEN ; IMMEDIATE

\ A true flag is -1, so adding one leaves a level and subtracting one enters.
:NONAME ( -- )
  1 BEGIN  ( depth )
    PARSE-NAME ?DUP IF
      FIND-NAME DUP IF NAME> THEN >R
      DUP 1 = R@ ['] [ELSE] = AND +  R@ ['] [IF] = -  R> ['] [THEN] = +
    ELSE  DROP  REFILL 0= -22 ?THROW  THEN
  DUP 0= UNTIL DROP ; IS SKIP-PART

\ ---- Going back in the input

\ A board that loads files whole still has their earlier lines. One that reads
\ them bit by bit has not, so there the place belongs to its line.
[DEFINED] FILESTART [IF]
| : INPUT-ID ( -- x )  SOURCE-ID ;
[ELSE]
| : INPUT-ID ( -- x )  SOURCE-ID LOADLINE @ + ;
[THEN]

: SAVE-INPUT ( -- x1 ... x5 5 )
\G Note the place in the input, for RESTORE-INPUT.
  >IN @  SOURCE  LOADLINE @  INPUT-ID  5 ;

: RESTORE-INPUT ( x1 ... x5 5 -- flag )
\G Go back to a place in this file or string. True if that fails.
  DROP INPUT-ID = IF  LOADLINE !  #TIB 2!  >IN !  0 EXIT  THEN
  2DROP 2DROP -1 ;

\ ---- Looking around

: .S ( -- )
\G Print the stack, with its top on the right.
  DEPTH 0= IF  ." Empty "  THEN
  DEPTH 0 ?DO  DEPTH I - 1- PICK .  LOOP ;

| : NEWEST-HEAD ( addr size -- a-addr )
  OVER -ROT BOUNDS DO  DUP @ I @ U< IF  DROP I  THEN  2 +LOOP ;

\ The heads of the chains go on the stack, where they are merged by age.
: WORDS ( -- )
\G List the first wordlist, newest first. Esc stops; other keys pause.
  SP@  CONTEXT @ CELL+ DUP CELL+ SWAP @ CELLS  ROT OVER 2>R
  BOUNDS DO  I @  2 +LOOP  SP@  CR
  BEGIN  DUP R@ NEWEST-HEAD  DUP @  ?TERMINAL 0= AND  ?DUP WHILE
    DUP ID.  2- @ SWAP !
  REPEAT  2R> DROP SP! ;

| : .BYTE ( char -- )  0 <# # # #> TYPE ;

: DUMP ( addr u -- )
\G Show memory in hex and as text. Esc stops; other keys pause.
  BASE @ -ROT HEX  BOUNDS ?DO
    CR I 8 RSHIFT .BYTE I .BYTE SPACE
    I I' I - DUP 8 U> IF DROP 8 THEN  2DUP BOUNDS DO  I C@ .BYTE SPACE  LOOP
    TUCK  8 OVER - 3 * SPACES
    BOUNDS DO  I C@  DUP BL 127 WITHIN 0= IF  DROP '.'  THEN EMIT  LOOP
    ?TERMINAL IF  DROP LEAVE  THEN
  +LOOP  BASE ! CR ;

\ ---- Words from the Double and String sets, and from older standards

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
