\ The Cerberus 2080 and 2100: memory map, screen, keyboard and BIOS.
\
\   0000-007F reset and NMI vectors   8000-EFFD file buffer
\   0080-00FF TIB                     F000-F7FF glyphs
\   0100-01FF return stack            F800-FCAF screen
\   0200-0204 BIOS mailboxes          FCB0-FE2F LINEBUF, then the pocket
\   0205-7FFF dictionary              FE30-FFFF data stack

$0205 EQU IMAGE-START
$8000 168 - EQU DICTIONARY-END  \ less room for PAD
$0100 EQU /RETURN-STACK   $01A0 EQU /DATA-STACK
$0080 EQU /TIB   $FCB0 EQU LONG-LINE   $FD30 EQU POCKET
$FD30 EQU DATA-FLOOR  \ a running word may push on into the pocket
TRUE EQU RETURN-IN-PAGE-1

HOST  : IMAGE-NAME ( -- c-addr u )  S" kernel80.bin" ;  TARGET
IMAGE-START DICTIONARY-END OVER - IMAGE
ASSEMBLE  JP ' COLD  JP ' WARM  ENDASM
INCLUDE k-prims.4th

$0200 R0 !
$FFEE S0 !  \ a few cells of underflow stay clear of the vectors

$0080 CONSTANT TIB ( -- addr )
\G The buffer for typed lines.
LONG-LINE CONSTANT LINEBUF ( -- addr )
\G A buffer of 128 bytes, in which lines are typed.

\ ---- The screen has no control codes: every byte is a glyph.

$F000 EQU GLYPHS   $F800 EQU VIDEO   40 EQU COLUMNS   30 EQU ROWS
ROWS 1- COLUMNS * EQU /UPPER-ROWS

VARIABLE COL ( -- a-addr )
\G The column of the cursor. At 40, the next character starts a new row.
VARIABLE LINESTART ( -- a-addr )
\G The address of the cursor's row on the screen.

| CODE NEW-ROW ( -- )  \ a subroutine, for the shadow registers
  LD HL, 0  LD COL (), HL
  LD HL, LINESTART ()  LD DE, VIDEO /UPPER-ROWS +  OR A  SBC HL, DE
  U< IF  LD DE, VIDEO /UPPER-ROWS + COLUMNS +  ADD HL, DE
    LD LINESTART (), HL  RET
  THEN
  LD HL, VIDEO COLUMNS +  LD DE, VIDEO  LD BC, /UPPER-ROWS  LDIR
  EX DE, HL  LD B, COLUMNS  BEGIN  LD (HL), BL  INC HL  B--0= UNTIL  RET
END-CODE

ASSEMBLE
LABEL PUT-CHAR  \ prints A, and keeps BC, DE and HL
  EXX  PUSH AF  LD A, COL ()  CP COLUMNS  CALL NC, ' NEW-ROW  POP AF
  LD HL, COL  LD E, (HL)  INC (HL)  LD D, 0
  LD HL, LINESTART ()  ADD HL, DE  LD (HL), A  EXX  RET
ENDASM

\ After a full row the cursor shows for an instant on the next, if that is
\ blank. Whatever watches the screen can then tell a new line from a wrap.
CODE CR ( -- )
\G Start a new line.
  EXX  LD A, COL ()  PUSH AF  CALL ' NEW-ROW  POP AF  SUB COLUMNS
  0= IF
    LD HL, LINESTART ()  LD B, (HL)  LD A, BL  SUB B
    0= IF  LD (HL), A  LD (HL), B  THEN
  THEN  EXX  JP GO-ON
END-CODE

: AT-XY ( column row -- )
\G Move the cursor. A coordinate that is off the screen is ignored.
  DUP ROWS U< IF  DUP COLUMNS * VIDEO + LINESTART !  THEN DROP
  DUP COLUMNS U< IF  DUP COL !  THEN DROP ;

: ROW@ ( -- row )
\G The row of the cursor.
  LINESTART @ VIDEO - COLUMNS / ;

: PAGE ( -- )
\G Clear the screen, and put the cursor at its top left.
  VIDEO [ ROWS COLUMNS * ] LITERAL BL FILL  0 0 AT-XY ;

: BACKSPACE ( -- )
\G Move the cursor back by one character.
  COL @ IF  -1 COL +! EXIT  THEN
  ROW@ ?DUP IF  [ COLUMNS 1- ] LITERAL SWAP 1- AT-XY  THEN ;

\ ---- The keyboard, and the tick that comes every 20 ms

$0200 EQU KEY-FLAG   $0201 EQU KEY-CODE

CODE KEY? ( -- flag )
\G True if a key is waiting.
  PUSH BC  LD A, KEY-FLAG ()  JP NONZERO>TOS
END-CODE

: KEY ( -- char )
\G Wait for a key.
  BEGIN KEY? UNTIL  KEY-CODE C@  0 KEY-FLAG C! ;

| : LINE-KEY ( -- char )  0 EMIT BACKSPACE KEY ;  \ glyph 0 is the cursor
| : RUBOUT ( -- )  SPACE BACKSPACE BACKSPACE ;

CODE HALT ( -- )
\G Wait for the next tick.
  HALT  JP GO-ON
END-CODE

: MS ( u -- )
\G Wait u milliseconds, rounded up to whole ticks.
  0 20 UM/MOD  SWAP 0<> -  0 ?DO HALT LOOP ;

\ ---- The BIOS. A file's block is   | address | length | name, then a zero |

$0202 EQU BIOS-CALL   $0203 EQU BIOS-BLOCK
2 EQU #LOAD   3 EQU #SAVE   4 EQU #DELETE   5 EQU #CATALOGUE   6 EQU #ENTRY
$7F EQU #RESET   $84 EQU NO-FILE   $88 EQU FILE-EXISTS

36 BUFFER: PARAMBLK ( -- addr )
\G The block of parameters for BIOSCALL.
PARAMBLK 4 + EQU BLOCK-NAME

: BIOSCALL ( call -- status )
\G Have the BIOS do a job with PARAMBLK. The status is 0 or an error.
  DUP #SAVE = IF  CARD-CHANGED  THEN  PARAMBLK BIOS-BLOCK !  BIOS-CALL C!
  BEGIN  BIOS-CALL C@  DUP 1- $7F U< WHILE  DROP  REPEAT ;

: BYE ( -- )
\G Go back to the BIOS prompt, from which "run" starts Forth again.
  #RESET BIOSCALL DROP ;

| : ?IO ( status -- )  DUP NO-FILE = -38 ?THROW  -37 ?THROW ;

| : NAME! ( c-addr u dest -- )
  OVER 12 U> -19 ?THROW  DUP 32 0 FILL  SWAP MOVE ;

| : FILE-CALL ( c-addr u call -- status )  -ROT BLOCK-NAME NAME!  BIOSCALL ;

| : NEXT-ENTRY? ( -- flag )  #ENTRY BIOSCALL 0= ;
| : ENTRY-NAME ( -- c-addr u )  BLOCK-NAME DUP 32 0 SCAN DROP OVER - ;

| : ENTRY-IS? ( c-addr u -- flag )
  DUP BLOCK-NAME + C@ 0= -ROT
  0 ?DO  COUNT I BLOCK-NAME + C@ XOR $DF AND IF  2DROP 0 DUP LEAVE  THEN
  LOOP DROP ;

\ A load ignores the length that it is given, so the size must come from the
\ catalogue, before any harm is done. That takes a tick for each file on the
\ card. CEILINGS remembers the largest size seen for each hash of a name,
\ which is mostly enough to know that a file fits. It is laid out like a
\ wordlist, to borrow the hash.
16 EQU #CEILINGS
| CREATE CEILINGS  0 , #CEILINGS , #CEILINGS CELLS ALLOT

| : CEILING ( c-addr u -- a-addr )  CEILINGS CHAIN ;
| : CEILINGS! ( char -- )  CEILINGS 4 + [ #CEILINGS CELLS ] LITERAL ROT FILL ;
| : CARD-CHANGED ( -- )  $FF CEILINGS! ;

| : ENTRY-SIZE ( -- u )  PARAMBLK 2@ SWAP 0<> OR ;  \ 65535 if it is more

\ Reading on to the end lets the BIOS close the folder.
| : FILE-SIZE ( c-addr u -- size )
  #CATALOGUE BIOSCALL ?IO  0 CEILINGS!  0 0 2>R
  BEGIN  NEXT-ENTRY? WHILE
    ENTRY-SIZE ENTRY-NAME CEILING  2DUP @ U> IF  !  ELSE  2DROP  THEN
    2DUP ENTRY-IS? IF  2R> 2DROP  ENTRY-SIZE -1 2>R  THEN
  REPEAT  2DROP  2R> 0= -38 ?THROW ;

| : ?FITS ( room size -- room size )  2DUP U< ABORT" File too big" ;

\ Only the 2100 puts the length that it read into the block.
| : LOAD-FILE ( addr room c-addr u -- size )
  2DUP 2>R CEILING @ OVER U> IF  2R@ FILE-SIZE ?FITS  ELSE  0  THEN
  ROT PARAMBLK 2!  2R> 2DUP #LOAD FILE-CALL ?IO
  PARAMBLK CELL+ @ ?DUP IF  NIP NIP  ELSE  FILE-SIZE  THEN  ?FITS NIP ;

| : WRITE-FILE ( addr u c-addr u -- status )
  2SWAP SWAP PARAMBLK 2!  #SAVE FILE-CALL ;

| : DELETE-FILE ( c-addr u -- status )  PARAMBLK NAME!  #DELETE BIOSCALL ;
| : SPARE-NAME ( -- c-addr u )  S" FORTH.BAK" ;

\ The BIOS can neither overwrite nor rename. So that a failure half way
\ loses nothing, the spare bytes are kept in another file meanwhile.
| : REPLACE-FILE ( addr u spare-addr spare-u c-addr u -- )
  2>R 2OVER 2R@ WRITE-FILE  DUP FILE-EXISTS = IF
    DROP  SPARE-NAME DELETE-FILE DROP  SPARE-NAME WRITE-FILE ?IO
    2R> 2DUP DELETE-FILE ?IO  WRITE-FILE ?IO  SPARE-NAME DELETE-FILE
  ELSE  >R 2DROP 2DROP R>  2R> 2DROP  THEN  ?IO ;

| : SAVE-FILE ( addr u c-addr u -- )  2OVER 2SWAP REPLACE-FILE ;

: BLOAD ( addr u "name" -- )
\G Load a file of at most u bytes to addr.
  NEED-NAME LOAD-FILE DROP ;

: BSAVE ( addr u "name" -- )
\G Save u bytes at addr as a file, replacing any old one.
  NEED-NAME SAVE-FILE ;

: DELETE ( "name" -- )
\G Delete a file.
  NEED-NAME DELETE-FILE ?IO ;

: CAT ( -- )
\G List the files with their sizes. Esc stops, and any other key pauses.
  #CATALOGUE BIOSCALL ?IO  CR -1
  BEGIN  NEXT-ENTRY? WHILE
    DUP IF  DROP  ENTRY-NAME TUCK TYPE  PARAMBLK 2@ SWAP  20 3 PICK - D.R
      DROP CR  ?TERMINAL 0=  THEN
  REPEAT DROP ;

\ ---- Source files, and starting up

$8000 EQU TEXT-START   $EFFE EQU TEXT-LIMIT
INCLUDE k-text.4th

\ An image holds no text, so it has a FILEEND of zero. Memory that has run
\ before has not, and keeps its open file.
| : SAVE-PROGRAM ( addr u c-addr u -- )
  FILEEND @ >R  FILEEND OFF  ['] SAVE-FILE CATCH  R> FILEEND !  THROW ;

128 8 * EQU /HALF-FONT  \ the upper half is the inverse of the lower

| : START-BOARD ( -- )
  FILEEND @ 0= IF  EMPTY-TEXT  THEN  CARD-CHANGED  PAGE
  GLYPHS /HALF-FONT BOUNDS DO  I C@ INVERT  I /HALF-FONT + C!  LOOP
  START-WORD @ 0= IF  ." Cerberus Z80 Forth (forthsmith)" CR  THEN ;
