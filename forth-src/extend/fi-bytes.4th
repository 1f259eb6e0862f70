\ Files of bytes, on top of CP/M's files of 128-byte records. file.4th loads
\ it. These words throw, and those of fi-words.4th turn that into an ior.
\
\ CP/M does not know where in its last record a file ends. A text file ends at
\ a ^Z there, and a file opened with BIN has the whole record.

 -36 MESS" Bad file position"
-512 MESS" Bad file name"
-513 MESS" File not open"
-514 MESS" Too many open files: see CLOSE-FILES"
-515 MESS" Disk full"
-516 MESS" File not open for that"
-517 MESS" File is read-only"
-518 MESS" File exists"

128 CONSTANT /RECORD   26 CONSTANT END-OF-TEXT   $80 CONSTANT USUAL-DMA
1 CONSTANT READING   2 CONSTANT WRITING   4 CONSTANT BINARY

15 CONSTANT #OPEN    16 CONSTANT #CLOSE     19 CONSTANT #DELETE
22 CONSTANT #MAKE    23 CONSTANT #RENAME    25 CONSTANT #DRIVE
26 CONSTANT #SET-DMA 33 CONSTANT #READ      34 CONSTANT #WRITE
35 CONSTANT #SIZE

\ ---- The open files. A file's id is the address of its slot.

0 VALUE FCB  \ the slot in use, which starts with CP/M's file control block

: SLOT-FIELD ( n size "name" -- n' )
  CREATE OVER , +  DOES> ( -- addr )  @ FCB + ;

33
3 SLOT-FIELD RECORD#    \ the FCB's last field: the record to read or write
2 SLOT-FIELD METHOD     \ of access, or 0 if the slot is free
4 SLOT-FIELD POSITION
4 SLOT-FIELD SIZE
2 SLOT-FIELD HELD?      \ true if the buffer has the record RECORD#
2 SLOT-FIELD CHANGED?   \ and that is still to be written
2 SLOT-FIELD WRITTEN?   \ true if the directory is still to be told
/RECORD SLOT-FIELD BUFFER
CONSTANT /SLOT

8 CONSTANT MAX-FILES
CREATE SLOTS  MAX-FILES /SLOT * ALLOT   SLOTS MAX-FILES /SLOT * ERASE
CREATE SPARE-SLOT  /SLOT ALLOT  \ for a file that is only named

: ALL-SLOTS ( -- end start )  SLOTS MAX-FILES /SLOT * BOUNDS ;

: OPEN-SLOT? ( -- flag )
  FCB SLOTS - 0 /SLOT UM/MOD MAX-FILES U< SWAP 0= AND  METHOD @ AND ;
: CHOOSE ( fileid -- )  TO FCB  OPEN-SLOT? 0= -513 ?THROW ;
: CHOOSE-FOR ( fileid method -- )  SWAP CHOOSE  METHOD @ AND 0= -516 ?THROW ;

: CHOOSE-FREE ( -- )
  ALL-SLOTS DO  I TO FCB  METHOD @ 0= IF  UNLOOP EXIT  THEN  /SLOT +LOOP
  -514 THROW ;

\ ---- Names

: UPPER ( char -- char' )  DUP 'a' '{' WITHIN BL AND - ;

\ A wildcard could delete many files at once.
: NAME-CHAR ( char -- char' )
  DUP '!' 127 WITHIN 0=  S" <>.,;:=?*[]/\|" 3 PICK SCAN NIP OR -512 ?THROW
  UPPER ;

: NAME-PART! ( c-addr u dest room -- )
  2DUP BLANK  2 PICK U< -512 ?THROW
  SWAP BOUNDS ?DO  COUNT NAME-CHAR I C!  LOOP DROP ;

\ The drive is always spelt out, so the file stays put if the default changes.
: -DRIVE ( c-addr u -- c-addr' u' drive )
  OVER 1+ C@ ':' = OVER 2 > AND 0= IF  0 #DRIVE BDOS 1+ EXIT  THEN
  OVER C@ UPPER 'A' -  DUP 15 U> -512 ?THROW  >R 2 /STRING R> 1+ ;

: NAME! ( c-addr u -- )
  FCB BUFFER OVER - ERASE  -TRAILING -DRIVE FCB C!
  2DUP '.' SCAN  TUCK DUP IF  1 /STRING  THEN  FCB 9 + 3 NAME-PART!
  -  DUP 0= -512 ?THROW  FCB 1+ 8 NAME-PART! ;

: SPARE-NAME! ( c-addr u -- )  SPARE-SLOT TO FCB  NAME! ;

\ The high bits of a name are the file's attributes.
: NAME-TEXT ( -- c-addr u )
  <#  1 11 DO  FCB I + C@ 127 AND  DUP BL = IF DROP ELSE HOLD THEN
    I 9 = IF  '.' HOLD  THEN
  -1 +LOOP  ':' HOLD  FCB C@ '@' + HOLD  0 0 #> ;

\ ---- The directory

: DOES? ( function -- flag )  FCB SWAP BDOS $FF <> ;
: EXISTS? ( -- flag )  FCB 12 + 4 ERASE  #OPEN DOES? ;
: ?EXISTS ( -- )  EXISTS? 0= -38 ?THROW ;

\ The BDOS would end the program, and not just say no.
: ?WRITABLE ( -- )  FCB 9 + C@ 127 > -517 ?THROW ;

: REMOVE ( -- )  ?WRITABLE  #DELETE DOES? 0= -37 ?THROW ;
: MAKE ( -- )
  EXISTS? IF REMOVE THEN  FCB 1+ 11 BOUNDS DO  I C@ 127 AND I C!  LOOP
  FCB 12 + 24 ERASE  #MAKE DOES? 0= -515 ?THROW ;

: RENAME ( fcb -- )  \ the file gets the name that is in another FCB
  FCB 16 + 16 MOVE  #RENAME DOES? 0= -37 ?THROW ;

\ ---- Records

: UD< ( ud1 ud2 -- flag )  D- NIP 0< ;  \ no file is near two gigabytes
: >RECORD ( ud -- offset record )  /RECORD UM/MOD ;
: #RECORDS ( ud -- ud' )  127 0 D+ /RECORD MU/MOD ROT DROP ;
: ?PLACE ( ud -- ud )  DUP $7F U> -36 ?THROW ;  \ a file has under 8 MB

: TRANSFER ( function -- error )
  BUFFER #SET-DMA BDOS DROP  FCB SWAP BDOS  USUAL-DMA #SET-DMA BDOS DROP ;

: PADDING ( -- char )  METHOD @ BINARY AND 0= END-OF-TEXT AND ;

: PUT-BACK ( -- )
  CHANGED? @ IF
    WRITTEN? ON  #WRITE TRANSFER -515 ?THROW  CHANGED? OFF
  THEN ;

\ Whatever lies past the end of the file becomes padding.
: PAD-RECORD ( -- )
  SIZE 2@ >RECORD RECORD# @ = IF
    BUFFER /RECORD ROT /STRING PADDING FILL EXIT
  THEN DROP ;

\ A record that was never written reads as zeros.
: HOLD-RECORD ( record -- )
  DUP RECORD# @ = HELD? @ AND IF  DROP EXIT  THEN
  PUT-BACK  DUP RECORD# !  0 RECORD# 2 + C!  HELD? ON
  /RECORD UM* SIZE 2@ UD< IF  #READ TRANSFER  ELSE  TRUE  THEN
  IF  BUFFER /RECORD ERASE  THEN  PAD-RECORD ;

: MEASURE ( -- )
  #SIZE DOES? DROP  RECORD# 2 + C@ -36 ?THROW  RECORD# @ /RECORD UM* SIZE 2!
  RECORD# @ 0<> PADDING AND IF
    RECORD# @ 1- HOLD-RECORD
    SIZE 2@  BUFFER /RECORD END-OF-TEXT SCAN NIP 0 D-  SIZE 2!  PAD-RECORD
  THEN ;

: FLUSH-SLOT ( -- )
  PUT-BACK  WRITTEN? @ IF  #CLOSE DOES? 0= -37 ?THROW  WRITTEN? OFF  THEN ;

\ The slot is free afterwards even if the disk is full.
: CLOSE-SLOT ( -- )
  ['] PUT-BACK CATCH  CHANGED? OFF  METHOD OFF  FLUSH-SLOT THROW ;

\ ---- Bytes

: UMIN ( u1 u2 -- u )  2DUP U> IF SWAP THEN DROP ;
: STEP ( u -- )  0 POSITION 2@ D+ POSITION 2! ;

\ The buffer, from the file's position to the end of the record.
: WINDOW ( -- addr u )
  POSITION 2@ ?PLACE >RECORD HOLD-RECORD  BUFFER /RECORD ROT /STRING ;

: UNREAD ( -- addr u )  \ as much of that as the file has
  SIZE 2@ POSITION 2@ D-  2DUP OR 0= OVER 0< OR IF  2DROP BUFFER 0 EXIT  THEN
  0<> OR >R  WINDOW R> UMIN ;

: GET-BYTES ( addr u -- u' )
  OVER >R  BEGIN  DUP WHILE  UNREAD 2 PICK UMIN  DUP WHILE
    >R 2 PICK R@ MOVE  R@ STEP  R> /STRING
  REPEAT 2DROP THEN  DROP R> - ;

: ROOM ( u -- addr u' )  \ for up to u bytes, which count as written
  WINDOW ROT UMIN  DUP STEP  CHANGED? ON
  SIZE 2@ POSITION 2@ UD< IF  POSITION 2@ SIZE 2!  THEN ;

: EXTEND ( ud -- )  \ the file with zeros, if it is shorter
  POSITION 2@ 2>R
  BEGIN  SIZE 2@ 2OVER UD< WHILE
    SIZE 2@ POSITION 2!  2DUP SIZE 2@ D- 0<> OR ROOM ERASE
  REPEAT 2DROP  2R> POSITION 2! ;

: PUT-BYTES ( addr u -- )
  SIZE 2@ POSITION 2@ UD< OVER AND IF  POSITION 2@ EXTEND  THEN
  BEGIN  DUP WHILE  2DUP ROOM DUP >R MOVE  R> /STRING  REPEAT 2DROP ;

\ ---- Lines. They end in CR LF, LF or CR.

: PEEK ( -- char )  \ the end of the file reads as a ^Z
  UNREAD IF  C@ EXIT  THEN  DROP END-OF-TEXT ;

: BEFORE ( c-addr u char -- c-addr u' )  >R 2DUP R> SCAN NIP - ;
: IN-LINE ( c-addr u -- c-addr u' )  10 BEFORE 13 BEFORE END-OF-TEXT BEFORE ;

\ A line that fills the room keeps its end, so the caller can tell.
: GET-LINE ( addr u -- u' flag )
  PEEK END-OF-TEXT = IF  2DROP 0 FALSE EXIT  THEN
  OVER >R  BEGIN  DUP WHILE  UNREAD 2 PICK UMIN IN-LINE  DUP WHILE
    >R 2 PICK R@ MOVE  R@ STEP  R> /STRING
  REPEAT  2DROP  PEEK 13 = IF  1 STEP  THEN  PEEK 10 = IF  1 STEP  THEN
  THEN  DROP R> - TRUE ;

\ ---- Copies

\ Makes a file of the bytes from the position up to ud, in the spare slot. It
\ is on the same drive, and its type is the number of this slot and $$.
: COPY-OUT ( ud -- )
  FCB >R  S" FORTH.0$$" SPARE-NAME!
  R@ C@ FCB C!  R@ SLOTS - /SLOT / FCB 9 + +!
  MAKE  R@ TO FCB  METHOD @  SPARE-SLOT TO FCB  METHOD !
  BEGIN  R@ TO FCB  2DUP POSITION 2@ D-  2DUP OR 0<> OVER 0< 0= AND WHILE
    0<> OR >R UNREAD R> UMIN  DUP STEP  SPARE-SLOT TO FCB  PUT-BYTES
  REPEAT 2DROP 2DROP
  SPARE-SLOT TO FCB  CLOSE-SLOT  R> TO FCB ;

\ CP/M 2.2 cannot take records off a file, so a shorter copy replaces it.
: SHORTEN ( ud -- )
  2DUP #RECORDS SIZE 2@ #RECORDS D= IF
    2DUP >RECORD HOLD-RECORD DROP  SIZE 2!  PAD-RECORD  CHANGED? ON EXIT
  THEN
  FLUSH-SLOT  POSITION 2@ 2>R  0 0 POSITION 2!  2DUP COPY-OUT  2R> POSITION 2!
  SIZE 2!  HELD? OFF  REMOVE
  FCB DUP SPARE-SLOT TO FCB RENAME TO FCB  ?EXISTS ;
