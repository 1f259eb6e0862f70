\ The Up key brings back the last line.
\
\ That line needs no RAM of its own: while the next is being typed, it waits in
\ the far half of the return stack, which is idle then.

RETURN-LIMIT EQU OLD-LINE   1 RESERVE EQU OLD-LENGTH
$1B EQU ESCAPE   LINE $FF AND 1+ EQU EMPTY-STOP

ASSEMBLE
\ HL is LINE-NEXT, at the end of the line. A high byte of 0 there says that the
\ buffer holds nothing to keep.
LABEL KEEP-LINE  \ changes all pairs
  LD A, H  OR A  RET Z  XOR A  LD LINE-NEXT 1+ (), A
  LD A, L  SUB EMPTY-STOP  RET Z  LD C, A  LD B, 0
  PUSH IX  POP HL  LD DE, OLD-LINE /LINE + MINUS  ADD HL, DE
  SBC A, A  AND C  LD OLD-LENGTH (), A  RET Z  \ that half is in use
  LD HL, LINE  LD DE, OLD-LINE  LDIR  RET

\ A cursor key sends Esc, then [ or O, perhaps digits, and then a letter.
\ ACCEPT is given all that as it comes.
LABEL EDIT-KEY  \ gives EDIT its next key in A, and may change its text and HL
  PUSH HL  LD HL, LINE  OR A  SBC HL, DE  POP HL  JP NZ, SERIAL-GET
  CALL SERIAL-GET  CP ESCAPE  RET NZ
  CALL SERIAL-GET  CP '['  0<> IF  CP 'O'  THEN
  0<> IF  \ a plain Esc after all
    PUSH AF  OR A  SBC HL, BC  ADD HL, BC  LD A, ESCAPE  CALL NZ, STORE-KEY
    POP AF  RET
  THEN
  BEGIN  CALL SERIAL-GET  CP '@'  U>= UNTIL  CP 'A'  JR NZ, EDIT-KEY
  BEGIN  OR A  SBC HL, DE  ADD HL, DE  0<> WHILE  CALL RUB-OUT  REPEAT
  PUSH DE  LD DE, OLD-LINE  \ it starts a page, so E counts the characters
  BEGIN  LD A, OLD-LENGTH ()  CP E  0<> WHILE
    LD A, (DE)  INC DE  CALL STORE-KEY
  REPEAT  POP DE  JR EDIT-KEY
ENDASM
