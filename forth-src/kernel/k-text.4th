\ Source files, for a board that can only load a file whole. The board gives
\ TEXT-START, TEXT-LIMIT, LOAD-FILE and REPLACE-FILE.
\
\ The open file, which the editor works on, is at the start of the buffer.
\ Files that it loads are stacked after it, so it is never disturbed:
\
\   | open file | end | name | text | end | name | text |     ...     |
\   ^ FILESTART ^ FILEEND @                                FILELIMIT @ ^

16 EQU /FILE  \ the end of the text and a counted 8.3 name

TEXT-START CONSTANT FILESTART ( -- addr )
\G The address of the open file's text.

/FILE BUFFER: FILEEND ( -- a-addr )
\G The address after the open file's text. Its counted name follows.

VARIABLE FILELIMIT ( -- a-addr )
\G The address after the file buffer.

VARIABLE EDITED ( -- a-addr )
\G True if the open file has changes that are not saved.

| : RESET-BOARD ( -- )  TEXT-LIMIT FILELIMIT ! ;
' NOOP ALIAS TOP-UP

26 EQU END-OF-TEXT
| : -PADDING ( c-addr u -- end )
  OVER SWAP END-OF-TEXT SCAN DROP
  BEGIN  2DUP <> WHILE  DUP 1- C@ 0= WHILE  1-  REPEAT THEN  NIP ;

\ With no room at all, even an empty file is too big: its name has no place.
| : READ-TEXT ( c-addr u text file -- )
  >R  FILELIMIT @ OVER -  DUP 0< ABORT" File too big"
  2OVER 2OVER 2SWAP LOAD-FILE NIP -PADDING  R@ !  R> CELL+ PLACE  FAULT OFF ;

| : OPEN-SOURCE ( c-addr u -- text file )
  FILE @ ?DUP 0= IF FILEEND THEN @  DUP /FILE + SWAP
  2DUP 2>R READ-TEXT 2R> ;

: ?IDLE ( -- )
\G Fail if a file is being loaded, as its text must then stay where it is.
  FILE @ ABORT" Not while loading" ;

| : EMPTY-TEXT ( -- )
  FILESTART FILEEND !  [ FILEEND CELL+ ] LITERAL OFF  EDITED OFF  FAULT OFF ;

: NEW ( -- )
\G Start an empty file.
  ?IDLE EMPTY-TEXT ;

: OPENED ( c-addr u -- )
\G Make the file of this name the open file.
  ?IDLE  FILESTART FILEEND READ-TEXT  EDITED OFF ;

: OPEN ( "name" -- )
\G Read a file into the buffer, to edit or run it.
  NEED-NAME OPENED ;

: OK ( i*x -- j*x )
\G Run the open file.
  ?IDLE  FILESTART FILEEND RUN-FILE ;

: FLOAD ( i*x "name" -- j*x )
\G OPEN a file and run it. In a file, the same as INCLUDE.
  FILE @ IF  INCLUDE EXIT  THEN  OPEN OK ;

\ The BIOS cannot write an empty file, so that becomes an empty line.
1 RESERVE EQU EMPTY-LINE  10 EMPTY-LINE C!
| : TEXT ( text file -- c-addr u )
  @ OVER -  DUP 0= IF  2DROP EMPTY-LINE 1  THEN ;

\ The spare copy is the old text if there is room to read it, else the new.
: SAVE ( "name" -- )
\G Save the open file under this name, replacing any old file.
  FILESTART FILEEND TEXT  NEED-NAME 2DUP 2>R
  ['] OPEN-SOURCE CATCH IF  2DROP 2DUP  ELSE  TEXT  THEN
  2R@ REPLACE-FILE  2R> [ FILEEND CELL+ ] LITERAL PLACE  EDITED OFF ;
