\ Loading a program so that it can be compiled. It is loaded twice, the second
\ time with a gap before each header. A cell that differs between the two is
\ an address, and the difference says which definition it belongs to.

| VARIABLE HEADER-GAP ( -- a-addr )
| VARIABLE HEADER-AT ( -- a-addr )  \ while a header is made, its address

\ The assembler's labels lie just under the ROOF, outside the program.
| : SPACED-HEADER ( "name" -- )
  HERE 64 + ROOF @ U> IF  (HEADER) EXIT  THEN
  HEADER-GAP @ ALLOT  HERE HEADER-AT !  (HEADER)  HEADER-AT OFF ;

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
  ACTION-OF MORE-ROOM IS USUAL-MORE-ROOM  ['] FILLED-MORE-ROOM IS MORE-ROOM ;

| VARIABLE ENTRY-XT ( -- a-addr )
| VARIABLE DEPTH-LEFT ( -- a-addr )

: (AFTER-LOADING) ( "name" -- )
\G For build app: note the entry word, or 0, and the depth of the stack.
  DEPTH DEPTH-LEFT !  PARSE-NAME FIND-NAME  DUP IF NAME> THEN  ENTRY-XT ! ;
