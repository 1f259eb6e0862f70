\ Any Z80 that runs CP/M 2.2 or later: memory, console, files and ports.
\
\ The dictionary grows from $0100 towards the buffers and stacks, which are
\ placed under the BDOS each time the program starts:
\
\   ... PAD | open files | pocket | typed line | TIB | return | data | BDOS

$0100 EQU IMAGE-START
$0100 EQU /RETURN-STACK   $0200 EQU /DATA-STACK   $0100 EQU /TIB
$0005 EQU BDOS-ENTRY      $0080 EQU DMA           $0080 EQU /RECORD

HOST  : IMAGE-NAME ( -- c-addr u )  S" kernel.com" ;  TARGET
IMAGE-START $A000 IMAGE
ASSEMBLE  JP PLACE-STACKS  ENDASM
INCLUDE k-prims.4th

\ An open file is   | end of text | name | more to read? | FCB | window |
 2 EQU +NAME   18 EQU +MORE   20 EQU +FCB   56 EQU +WINDOW
36 EQU /FCB    640 EQU /WINDOW   +WINDOW /WINDOW + EQU /FILE
8 EQU MAX-FILES

2 RESERVE EQU BUFFERS  \ the bottom of the return stack

ASSEMBLE
LABEL PLACE-STACKS  \ with margins for underflow and overflow
  LD HL, BDOS-ENTRY 1+ ()  LD DE, -64  ADD HL, DE  LD S0 (), HL
  LD DE, /DATA-STACK 64 + NEGATE  ADD HL, DE  LD R0 (), HL
  DEC H  LD BUFFERS (), HL  JP ' COLD
ENDASM

: TIB ( -- addr )
\G The buffer for typed lines.
  BUFFERS @ $100 - ;

| : LONG-LINE ( -- addr )  BUFFERS @ $200 - ;
| : POCKET ( -- addr )  BUFFERS @ $300 - ;
| : DICTIONARY-END ( -- addr )  POCKET [ MAX-FILES /FILE * 168 + ] LITERAL - ;

\ ---- The BDOS and the ports

| CODE CALL-BDOS ( -- )  \ a subroutine
  PUSH IX  CALL BDOS-ENTRY  POP IX  RET
END-CODE

CODE BDOS ( x function -- char )
\G Call the BDOS with x in DE, and give what it leaves in A.
  POP HL  PUSH DE  EX DE, HL  CALL ' CALL-BDOS  POP DE  JP A>TOS
END-CODE

CODE BYE ( -- )
\G Go back to CP/M.
  RST 0
END-CODE

CODE P@ ( port -- char )
\G Read a port.
  IN A, (C)  JP A>TOS
END-CODE

CODE P! ( char port -- )
\G Write to a port.
  POP HL  OUT (C), L  JP POP-TOS
END-CODE

CODE HALT ( -- )
\G Wait for an interrupt.
  HALT  JP GO-ON
END-CODE

\ ---- The console. Only direct I/O leaves typed-ahead keys alone.

2 EQU #WRITE-CONSOLE   6 EQU #DIRECT-CONSOLE

ASSEMBLE
LABEL PUT-CHAR  \ prints A, and keeps BC, DE and HL
  PUSH BC  PUSH DE  PUSH HL  LD E, A  LD C, #DIRECT-CONSOLE
  CP $FD  U>= IF  LD C, #WRITE-CONSOLE  THEN  \ these would ask for input
  CALL ' CALL-BDOS  POP HL  POP DE  POP BC  RET
ENDASM

: CR ( -- )
\G Start a new line.
  13 EMIT 10 EMIT ;

2 RESERVE EQU NEXT-KEY

: KEY? ( -- flag )
\G True if a key is waiting.
  NEXT-KEY @ 0= IF  $FF #DIRECT-CONSOLE BDOS NEXT-KEY !  THEN  NEXT-KEY @ 0<> ;

: KEY ( -- char )
\G Wait for a key.
  BEGIN KEY? UNTIL  NEXT-KEY @  NEXT-KEY OFF ;

' KEY ALIAS LINE-KEY
| : RUBOUT ( -- )  8 EMIT SPACE 8 EMIT ;

\ CP/M does not know its terminal, so these two assume an ANSI one.
| : .CSI ( -- )  27 EMIT '[' EMIT ;

: AT-XY ( column row -- )
\G Move the cursor.
  .CSI  1+ .DECIMAL ';' EMIT  1+ .DECIMAL 'H' EMIT ;

: PAGE ( -- )
\G Clear the screen, and put the cursor at its top left.
  .CSI ." 2J"  0 0 AT-XY ;

\ ---- Files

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
  DUP 2 > IF  OVER 1+ C@ ':' = IF  OVER C@ 31 AND R@ C!  2 /STRING  THEN THEN
  2DUP '.' SCAN  TUCK '.' -CHAR DROP R@ 9 + 3 FIELD!  - R> 1+ 8 FIELD! ;

| : ?DISK ( fcb function -- )  BDOS $FF = -37 ?THROW ;
| : OPEN-FCB ( c-addr u fcb -- )  DUP >R FCB!  R> #OPEN BDOS $FF = -38 ?THROW ;
| : RECORD ( addr fcb function -- error )  ROT #SET-DMA BDOS DROP  BDOS ;

| : OPEN-SOURCE ( c-addr u -- text file )
  FILE @ ?DUP 0= IF POCKET THEN  /FILE -
  DUP DICTIONARY-END U< -5 ?THROW  >R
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

\ ---- Starting up

' NOOP ALIAS RESET-BOARD
' SAVE-FILE ALIAS SAVE-PROGRAM

| : START-BOARD ( -- )
  NEXT-KEY OFF
  START-WORD @ 0= IF  ." Z80 Forth for CP/M (forthsmith)" CR  THEN ;
