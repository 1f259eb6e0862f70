\ The words of the File-Access word set. file.4th loads it.

\ Runs xt, which takes two or three cells and gives none.
: IOR2 ( x1 x2 xt -- ior )  CATCH DUP IF  NIP NIP  THEN ;
: IOR3 ( x1 x2 x3 xt -- ior )  CATCH DUP IF  NIP NIP NIP  THEN ;
: IOR1 ( x xt -- ior )  CATCH DUP IF  NIP  THEN ;

: CHOOSE-NAMED ( c-addr u method -- method )
  DUP READING WRITING OR AND 0= -516 ?THROW  CHOOSE-FREE  -ROT NAME! ;

: (OPEN) ( c-addr u method -- )
  CHOOSE-NAMED  ?EXISTS  DUP WRITING AND IF ?WRITABLE THEN  METHOD !
  ['] MEASURE CATCH  DUP IF  METHOD OFF  THEN  THROW ;

: (CREATE) ( c-addr u method -- )  CHOOSE-NAMED  MAKE  METHOD ! ;
: OPENED-ID ( ior -- fileid ior )  DUP 0= FCB AND SWAP ;

: (CLOSE) ( fileid -- )  CHOOSE CLOSE-SLOT ;
: (FLUSH) ( fileid -- )  CHOOSE FLUSH-SLOT ;
: (DELETE) ( c-addr u -- )  SPARE-NAME! ?EXISTS REMOVE ;
: (STATUS) ( c-addr u -- )  SPARE-NAME! ?EXISTS ;
: (READ) ( addr u fileid -- u' )  READING CHOOSE-FOR GET-BYTES ;
: (READ-LINE) ( addr u fileid -- u' flag )  READING CHOOSE-FOR GET-LINE ;
: (WRITE) ( addr u fileid -- )  WRITING CHOOSE-FOR PUT-BYTES ;
: (WRITE-LINE) ( addr u fileid -- )  (WRITE)  S\" \r\l" PUT-BYTES ;
: (REPOSITION) ( ud fileid -- )  CHOOSE ?PLACE POSITION 2! ;

: (RESIZE) ( ud fileid -- )
  WRITING CHOOSE-FOR ?PLACE  2DUP SIZE 2@ UD< IF  SHORTEN EXIT  THEN  EXTEND ;

\ CP/M would let two files have one name, and keeps a file on its drive.
: (RENAME) ( c-addr1 u1 c-addr2 u2 -- )
  OVER 1+ C@ ':' = >R  SPARE-NAME!  FCB BUFFER 16 MOVE
  NAME!  ?EXISTS ?WRITABLE  FCB C@ BUFFER C@ <> R> AND -512 ?THROW
  FCB C@ BUFFER C!  BUFFER 16 + 20 ERASE  BUFFER 12 + 4 ERASE
  BUFFER #OPEN BDOS $FF <> -518 ?THROW  BUFFER RENAME ;

: LOAD-CHOSEN ( i*x -- j*x )  NAME-TEXT INCLUDED ;

PUBLIC

READING CONSTANT R/O ( -- fam )
\G Open a file for reading.
WRITING CONSTANT W/O ( -- fam )
\G Open a file for writing.
READING WRITING OR CONSTANT R/W ( -- fam )
\G Open a file for reading and writing.

: BIN ( fam -- fam' )
\G Open the file as data, in which a ^Z does not mark the end.
  BINARY OR ;

: OPEN-FILE ( c-addr u fam -- fileid ior )
\G Open the file of this name, such as B:NOTES.TXT.
  ['] (OPEN) IOR3 OPENED-ID ;

: CREATE-FILE ( c-addr u fam -- fileid ior )
\G Make an empty file, in place of any old one, and open it.
  ['] (CREATE) IOR3 OPENED-ID ;

: CLOSE-FILE ( fileid -- ior )
\G Close a file. Until then, what was written may not be on the disk.
  ['] (CLOSE) IOR1 ;

: FLUSH-FILE ( fileid -- ior )
\G Put all that was written to a file on the disk.
  ['] (FLUSH) IOR1 ;

: CLOSE-FILES ( -- )
\G Close all open files, such as those that an error has left open.
  0 ALL-SLOTS DO
    I TO FCB  METHOD @ IF  I CLOSE-FILE MIN  THEN
  /SLOT +LOOP THROW ;

QUIETLY
: BYE ( -- )  CLOSE-FILES BYE ;

: DELETE-FILE ( c-addr u -- ior )
\G Delete the file of this name.
  ['] (DELETE) IOR2 ;

: RENAME-FILE ( c-addr1 u1 c-addr2 u2 -- ior )
\G Give a file the second name, which no file on its drive may have.
  ['] (RENAME) CATCH DUP IF  >R 2DROP 2DROP R>  THEN ;

: FILE-STATUS ( c-addr u -- fam ior )
\G The ior is zero if the file is there. Then fam is R/W, or R/O if it is
\G marked read-only.
  ['] (STATUS) IOR2  FCB 9 + C@ 127 > IF R/O ELSE R/W THEN  SWAP ;

: READ-FILE ( addr u fileid -- u' ior )
\G Read up to u bytes. There are fewer only at the end of the file.
  ['] (READ) CATCH DUP IF  NIP NIP NIP 0 SWAP  THEN ;

: READ-LINE ( c-addr u fileid -- u' flag ior )
\G Read a line, without its end. The flag is false if no line was left. If u'
\G is u, the rest of the line is still to come.
  ['] (READ-LINE) CATCH DUP IF  NIP NIP NIP 0 0 ROT  THEN ;

: WRITE-FILE ( addr u fileid -- ior )
\G Write u bytes.
  ['] (WRITE) IOR3 ;

: WRITE-LINE ( c-addr u fileid -- ior )
\G Write a string, and CR LF.
  ['] (WRITE-LINE) IOR3 ;

: FILE-POSITION ( fileid -- ud ior )
\G The number of bytes before the next that will be read or written.
  ['] CHOOSE IOR1  POSITION 2@ ROT ;

: REPOSITION-FILE ( ud fileid -- ior )
\G Go to a byte of a file. Writing past its end fills the gap with zeros.
  ['] (REPOSITION) IOR3 ;

: FILE-SIZE ( fileid -- ud ior )
\G The number of bytes in a file.
  ['] CHOOSE IOR1  SIZE 2@ ROT ;

: RESIZE-FILE ( ud fileid -- ior )
\G Cut a file short, or add zeros to it, so that it has ud bytes.
  ['] (RESIZE) IOR3 ;

\ The interpreter reads whole files by name, so a part of one is copied first.
: INCLUDE-FILE ( i*x fileid -- j*x )
\G Load the rest of an open file, and close it.
  READING CHOOSE-FOR
  POSITION 2@ OR 0= IF  CLOSE-SLOT LOAD-CHOSEN EXIT  THEN
  SIZE 2@ COPY-OUT CLOSE-SLOT
  SPARE-SLOT TO FCB  FCB C@ FCB 9 + C@ 2>R  LOAD-CHOSEN
  S" FORTH.0$$" SPARE-NAME!  2R> FCB 9 + C! FCB C!  #DELETE DOES? DROP ;

PRIVATE
