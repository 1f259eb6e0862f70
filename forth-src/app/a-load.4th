\ Loading a program so that it can be compiled. It is loaded twice, the second
\ time with a gap before each header. A cell that differs between the two is
\ an address, and the difference says which definition it belongs to.

| VARIABLE HEADER-GAP ( -- a-addr )
| VARIABLE HEADER-AT ( -- a-addr )  \ while a header is made, its address

| VARIABLE HEADERS ( -- a-addr )  \ how many were made, forgotten or not
| VARIABLE GAPS ( -- a-addr )     \ the newest gap, which holds the one before

| : GAP, ( -- )
  HEADER-GAP @ IF  HERE  HEADER-GAP @ ALLOT  GAPS @ OVER !  GAPS !  THEN ;

| DEFER USUAL-FORGETTING ( addr -- )
| : FORGET-GAPS ( addr -- )  DUP GAPS TRIM  USUAL-FORGETTING ;

\ The assembler's labels lie just under the ROOF, outside the program.
| : SPACED-HEADER ( "name" -- )
  HERE 64 + ROOF @ U> IF  (HEADER) EXIT  THEN
  1 HEADERS +!  GAP,  HERE HEADER-AT !  (HEADER)  HEADER-AT OFF ;

\ A program may size a buffer by UNUSED, as the heap does. The size must be the
\ same in both loads, though one has lost room to its shift and its gaps.
| CREATE SHIFT ( -- a-addr )  APP-SHIFT ,
512 EQU MOST-SHIFT

| : ROOM-LOST ( -- u )
  SHIFT @  GAPS BEGIN  @ ?DUP WHILE  SWAP HEADER-GAP @ + SWAP  REPEAT ;

: (ROOM-IN-BOTH) ( u -- u' )
\G For build app: how much of u free bytes both loads are sure to have.
  ROOM-LOST +  HEADERS @ CELLS MOST-SHIFT +  2DUP U> >R - R> AND ;

\ Free memory has another byte in it each time. What still differs in that way
\ was never written, and needs no room in the application's file.
| VARIABLE FILLER ( -- a-addr )
| DEFER USUAL-MORE-ROOM ( addr -- )

| : FILL-TO-ROOF ( addr -- )
  ROOF @  2DUP U< IF  OVER - FILLER @ FILL EXIT  THEN  2DROP ;

\ On the Cerberus, reading a file may use all the free memory.
| : FILLED-MORE-ROOM ( addr -- )
  ROOF @ >R  USUAL-MORE-ROOM  R>
  [DEFINED] FILESTART [IF]  LINE# @ 0= FILE @ AND IF DROP PAD-END THEN  [THEN]
  FILL-TO-ROOF ;

: (BEFORE-LOADING) ( filler gap -- )
\G For build app: get ready to load a program.
  HEADER-GAP !  FILLER !  HERE FILL-TO-ROOF  FUSING OFF
  ['] SPACED-HEADER IS HEADER
  ACTION-OF FORGETTING IS USUAL-FORGETTING  ['] FORGET-GAPS IS FORGETTING
  ACTION-OF MORE-ROOM IS USUAL-MORE-ROOM  ['] FILLED-MORE-ROOM IS MORE-ROOM ;

| VARIABLE ENTRY-XT ( -- a-addr )
| VARIABLE DEPTH-LEFT ( -- a-addr )

: (AFTER-LOADING) ( "name" -- )
\G For build app: note the entry word, or 0, and the depth of the stack.
  DEPTH DEPTH-LEFT !  PARSE-NAME FIND-NAME  DUP IF NAME> THEN  ENTRY-XT ! ;
