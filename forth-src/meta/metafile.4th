\ Where the metacompiler keeps the image, and how it hands it over, on a
\ Forth with files. metaself.4th does this on the Z80.

:NONAME ( u -- addr u )  DUP ALLOCATE THROW SWAP ; IS IMAGE-BUFFER
' CONSTANT IS SYMBOL:  ' CONSTANT IS ADDRESS:  ' EXECUTE IS ADDRESS@

\ A note is   | link to the next | address | name |
VARIABLE NOTES  0 NOTES !
NOTES VALUE LAST-NOTE

:NONAME ( taddr c-addr u -- )
  ALIGN HERE DUP LAST-NOTE ! TO LAST-NOTE  0 ,  ROT , COUNTED, ;
IS NOTE-SYMBOL

: NEW-FILE ( c-addr u -- fileid )  W/O BIN CREATE-FILE THROW ;

: SAVE-IMAGE ( c-addr u -- )
\G Metacompiler: write the image to a file. On a Z80, print the BSAVE
\G command that does so.
  NEW-FILE >R  BUFFER #LAID R@ WRITE-FILE THROW  R> CLOSE-FILE THROW ;

: WRITE-NOTE ( note fileid -- )
  >R  CELL+ DUP @ 0 <# BL HOLD # # # # #> R@ WRITE-FILE THROW
  CELL+ COUNT R> WRITE-LINE THROW ;

: SAVE-SYMBOLS ( c-addr u -- )
\G Metacompiler: write a line "ADDR NAME", in hex, for each word and label.
  NEW-FILE  BASE @ >R HEX
  NOTES BEGIN  @ ?DUP WHILE  2DUP SWAP WRITE-NOTE  REPEAT
  R> BASE !  CLOSE-FILE THROW ;
