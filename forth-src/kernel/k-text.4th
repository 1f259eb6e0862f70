\ Source files, for a board that can only load a file whole. The board gives
\ TEXT-START, TEXT-LIMIT, LOAD-FILE and REPLACE-FILE.
\
\ The open file, which the editor works on, is at the start of the buffer.
\ Files that it loads are stacked after it, so it is never disturbed:
\
\   | open file | end | name | text | end | name | text |     ...     |
\   ^ FILESTART ^ FILEEND @                                FILELIMIT @ ^

37 EQU MAX-PATH
MAX-PATH 3 + EQU /FILE  \ the end of the text and a counted name

TEXT-START VALUE FILESTART ( -- addr )
\G The address of the open file's text. It moves up as the dictionary grows.

\ A dictionary that ends at the buffer follows it, when x-room.4th moves that.
HOST S" DICTIONARY-END" VALUES IN? TARGET [IF]
DICTIONARY-END 168 + TEXT-START = [IF]
| : DICTIONARY-END ( -- addr )  FILESTART 168 - ;
[THEN] [THEN]

/FILE BUFFER: FILEEND ( -- a-addr )
\G The address after the open file's text. Its counted name follows.
FILEEND CELL+ EQU OPEN-NAME

VARIABLE FILELIMIT ( -- a-addr )
\G The address after the file buffer.

VARIABLE EDITED ( -- a-addr )
\G True if the open file has changes that are not saved.

VARIABLE SHELVED ( -- a-addr )
\G True if the open file has given up its room, and must be read again.

| : RESET-BOARD ( -- )  TEXT-LIMIT FILELIMIT ! ;
' NOOP ALIAS TOP-UP

: TEXT-TOP ( -- addr )
\G The address after the last of the files in the buffer.
  FILE @ ?DUP 0= IF FILEEND THEN @ ;

26 EQU END-OF-TEXT
| : -PADDING ( c-addr u -- end )
  OVER SWAP END-OF-TEXT SCAN DROP
  BEGIN  2DUP <> WHILE  DUP 1- C@ 0= WHILE  1-  REPEAT THEN  NIP ;

\ With no room at all, even an empty file is too big: its name has no place.
| : READ-TEXT ( c-addr u text file -- )
  >R  FILELIMIT @ OVER -  DUP 0< ABORT" File too big"
  2OVER 2OVER 2SWAP LOAD-FILE NIP -PADDING  R@ !  R> CELL+ PLACE  FAULT OFF ;

| : OPEN-SOURCE ( c-addr u -- text file )
  TEXT-TOP  DUP /FILE + SWAP  2DUP 2>R READ-TEXT 2R> ;

INCLUDE k-open.4th  \ OPEN, SAVE and the other words for the open file
