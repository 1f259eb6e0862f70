\ The CP/M Forth's files. A source file is read through a window, so it may
\ be of any size. A name may start with a drive, as in B:GAME.4TH.

15 EQU #OPEN    16 EQU #CLOSE   19 EQU #DELETE   20 EQU #READ
21 EQU #WRITE   22 EQU #MAKE    23 EQU #RENAME   26 EQU #SET-DMA
26 EQU END-OF-TEXT

| : UPPER ( char -- char' )  DUP 'a' '{' WITHIN BL AND - ;

\ A wildcard could delete many files at once.
| : FIELD! ( c-addr u dest room -- )
  2DUP BL FILL  2 PICK U< -19 ?THROW  SWAP 0 ?DO
    OVER I + C@ UPPER  DUP '?' = OVER '*' = OR -38 ?THROW  OVER I + C!
  LOOP 2DROP ;

| : FCB! ( c-addr u fcb -- )
  DUP >R /FCB 0 FILL
  DUP 2 > IF  OVER 1+ C@ ':' = IF
    OVER C@ UPPER  DUP 'A' 'Q' WITHIN 0= -38 ?THROW  31 AND R@ C!  2 /STRING
  THEN THEN
  2DUP '.' SCAN  TUCK '.' -CHAR DROP R@ 9 + 3 FIELD!  - R> 1+ 8 FIELD! ;

| : ?DISK ( fcb function -- )  BDOS $FF = -37 ?THROW ;
| : OPEN-FCB ( c-addr u fcb -- )  DUP >R FCB!  R> #OPEN BDOS $FF = -38 ?THROW ;
| : RECORD ( addr fcb function -- error )  ROT #SET-DMA BDOS DROP  BDOS ;

\ The room for each depth of loading comes off the dictionary when it is first
\ needed. The assembler's labels under the ROOF stay where they are.
| : TAKE-ROOM ( -- file )
  ROOF @  DUP DICTIONARY-END = 168 AND +  /FILE -
  DUP 168 - DP @ U< -8 ?THROW
  DUP LOWEST-FILE !  DICTIONARY-END ROOF !  DUP +INNER + OFF ;

| : OPEN-SOURCE ( c-addr u -- text file )
  FILE @ ?DUP IF  +INNER +  ELSE  OUTER-FILE  THEN
  DUP @ 0= IF  TAKE-ROOM OVER !  THEN  @ >R
  2DUP R@ +FCB + OPEN-FCB  R@ +NAME + PLACE  R@ +MORE + ON
  R@ +WINDOW +  DUP R@ !  R> ;

| : READ-RECORD ( -- )
  FILE @ >R  R@ @ R@ +FCB + #READ RECORD IF  0 ELSE
    R@ @ /RECORD END-OF-TEXT SCAN  SWAP R@ !  0=
  THEN  R> +MORE + ! ;

| : MORE? ( -- flag )  FILE @ +MORE + @ ;

| : SLIDE ( text u -- text' )
  FILE @ +WINDOW + >R  R@ SWAP  2DUP + FILE @ !  MOVE
  BEGIN  READ-RECORD
    FILE @ @ R@ - [ /WINDOW /RECORD - ] LITERAL >  MORE? 0= OR
  UNTIL  R> DUP 0 #SOURCE 2! ;

| : UNREAD ( text -- text' u )  FILE @ @  2DUP U> IF  NIP DUP  THEN  OVER - ;
| : WHOLE-LINE? ( text -- flag )
  UNREAD 2 /STRING  DUP 0> IF  TUCK FIRST-LINE NIP >  ELSE  2DROP 0  THEN ;

\ Slides the window along the file, until the next line is all in it.
| : TOP-UP ( text -- text' )
  MORE? IF  DUP WHOLE-LINE? 0= IF
    UNREAD  DUP [ /WINDOW /RECORD - ] LITERAL > 0= IF  SLIDE  ELSE  DROP  THEN
    MORE? IF  DUP WHOLE-LINE? 0= IF  LINE# @ 1+ BLAME -18 THROW  THEN THEN
  THEN THEN  UNREAD DROP ;

: FLOAD ( i*x "name" -- j*x )
\G Load a file: the same as INCLUDE.
  INCLUDE ;

| : ONE-RECORD ( u -- u' )  DUP /RECORD U> IF  DROP /RECORD  THEN ;

/FCB RESERVE EQU FCB
/FCB RESERVE EQU DRAFT

\ The file is written under another name first, so a failure loses nothing.
| : SAVE-FILE ( addr u c-addr u -- )
  FCB FCB!  S" FORTH.$$$" DRAFT FCB!  FCB C@ DRAFT C!
  DRAFT #DELETE BDOS DROP  DRAFT #MAKE ?DISK
  BEGIN  DUP WHILE
    DMA /RECORD 0 FILL  DUP ONE-RECORD >R
    OVER DMA R@ MOVE  DMA DRAFT #WRITE RECORD -37 ?THROW  R> /STRING
  REPEAT 2DROP
  DRAFT #CLOSE ?DISK  FCB #DELETE BDOS DROP
  FCB [ DRAFT 16 + ] LITERAL 16 MOVE  DRAFT #RENAME ?DISK ;

: BSAVE ( addr u "name" -- )
\G Save u bytes at addr as a file, replacing any old one.
  NEED-NAME SAVE-FILE ;

: BLOAD ( addr u "name" -- )
\G Load the first u bytes of a file to addr.
  NEED-NAME FCB OPEN-FCB
  BEGIN  DUP WHILE  DMA FCB #READ RECORD 0= WHILE
    DUP ONE-RECORD >R  DMA 2 PICK R@ MOVE  R> /STRING
  REPEAT THEN 2DROP ;

: DELETE ( "name" -- )
\G Delete a file.
  NEED-NAME FCB FCB!  FCB #DELETE BDOS $FF = -38 ?THROW ;
