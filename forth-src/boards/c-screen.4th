\ The Cerberus's screen and keyboard. The screen has no control codes: every
\ byte is a glyph.

$F000 EQU GLYPHS   $F800 EQU VIDEO   40 EQU COLUMNS   30 EQU ROWS
ROWS 1- COLUMNS * EQU /UPPER-ROWS

VARIABLE COL ( -- a-addr )
\G The column of the cursor. At 40, the next character starts a new row.
VARIABLE LINESTART ( -- a-addr )
\G The address of the cursor's row on the screen.

SUBROUTINE NEW-ROW  \ changes BC, DE and HL, so callers use the shadow set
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

128 8 * EQU /HALF-FONT  \ the upper half is the inverse of the lower

| : INVERT-FONT ( -- )
  GLYPHS /HALF-FONT BOUNDS DO  I C@ INVERT  I /HALF-FONT + C!  LOOP ;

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
