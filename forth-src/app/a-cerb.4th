\ An application for the Cerberus. The mailboxes, the line buffers and the data
\ stack are where the threaded Forth has them:
\
\   0205 program | data | free memory ... | E7FE calls | F000 glyphs

$0800 EQU /CALLS
TEXT-LIMIT /CALLS - EQU FREE-END

IMAGE-START  FREE-END /ABOVE-ROOF - 1- PROGRAM-AREA

\ Glyphs that were drawn while the program loaded: where to, from, how many.
| CREATE KEPT-GLYPHS ( -- a-addr )  0 , 0 , 0 ,

: (KEEP-GLYPHS) ( addr u -- )
\G For build app: have the application put these bytes of the font back.
  2DUP KEPT-GLYPHS 2!  HERE KEPT-GLYPHS 4 + !  HERE SWAP DUP ALLOT MOVE ;

| : START-PROGRAM ( -- )
  TEXT-LIMIT (CALL-STACK!)  [ S0 @ ] LITERAL DUP FREE-END - PLACE-DATA-STACK
  FREE-END FILELIMIT !  FILESTART FILEEND !  PAGE INVERT-FONT
  KEPT-GLYPHS 4 + @  KEPT-GLYPHS 2@ CMOVE ;

| : APP-KEY? ( -- flag )  KEY-FLAG C@ 0<> ;

| : APP-BYE ( -- )  #RESET BIOS-CALL C!  BEGIN AGAIN ;

\ The BIOS's prompt would wipe the screen before it could be read.
| : END-PROGRAM ( -- )  KEY DROP BYE ;

\ ---- Files. There is no dictionary to protect, and no text to keep.

| : APP-FILESTART ( -- addr )
  PAD 1024 +  DUP TEXT-START U< IF  DROP TEXT-START  THEN ;

| : APP-FENCE ( -- a-addr )  DP ;
| : APP-LOAD-AT-END ( addr room c-addr u -- )  LOAD-LISTED ;

| : APP-OPENED ( c-addr u -- )
  FILESTART FILELIMIT @ OVER -  2OVER LOAD-LISTED
  FILE-SIZE DROP  FILESTART SWAP -PADDING FILEEND ! ;
