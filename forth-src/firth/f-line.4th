\ Editing a line, and handing out its characters. A line that is too long for
\ the buffer is read in parts, which nothing above GET-KEY can tell.

$7F EQU DELETE

2 RESERVE EQU LINE-NEXT  \ the address of the next key
1 RESERVE EQU LINE-STOP  \ the low byte of the address after the last
1 RESERVE EQU LAST-KEY

ASSEMBLE
\ Edits the text from DE up to HL. It returns at Enter, or at a character that
\ would pass the limit in BC. Either is in A, and not yet echoed.
LABEL EDIT
  BEGIN
    ROOMY? [IF]  CALL EDIT-KEY  [ELSE]  CALL SERIAL-GET  [THEN]
    CALL ENTER?  RET Z
    CP BACKSPACE  0<> IF  CP DELETE  THEN
    0= IF  SBC HL, DE  ADD HL, DE  CALL NZ, RUB-OUT
    ELSE  OR A  SBC HL, BC  ADD HL, BC  RET Z  CALL STORE-KEY
    THEN
  AGAIN

\ Gives the line's next character in A, with Z set if it ends the line.
\ It keeps BC, DE and HL.
LABEL GET-KEY
  EXX  LD HL, LINE-NEXT ()  LD A, LINE-STOP ()  CP L
  0= IF
    ROOMY? [IF]  CALL KEEP-LINE  [THEN]
    CALL NEW-LINE  LD A, '>'  CALL SERIAL-PUT  LD A, BL  CALL SERIAL-PUT
    LD HL, LINE  LD D, H  LD E, L  LD BC, LINE-LIMIT  CALL EDIT  CALL STORE-KEY
    LD A, L  LD LINE-STOP (), A  CALL NEW-LINE  EX DE, HL
  THEN
  LD A, (HL)  INC HL  LD LINE-NEXT (), HL  LD LAST-KEY (), A  EXX
  JP ENTER?
ENDASM

CODE KEY ( -- char )
\G The next character of the line. When that is used up, read another.
  PUSH BC  CALL GET-KEY  JP A>TOS
END-CODE

CODE ACCEPT ( c-addr max -- u )
\G Read and edit a line. Characters after the first max are ignored.
  POP HL  CALL CHECK-DEPTH  PUSH DE
  LD D, H  LD E, L  ADD HL, BC  LD B, H  LD C, L  LD H, D  LD L, E
  BEGIN  CALL EDIT  CALL ENTER?  0= UNTIL
  SBC HL, DE  CALL SERIAL-PUT  CALL NEW-LINE  POP DE  JP HL>TOS
END-CODE
