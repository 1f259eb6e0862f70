\ Words for looking around: the stack, the dictionary and memory.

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
