\ An application for a serial board. The port is polled, with interrupts off.
\
\   in ROM   head | program          RAM: data | free ... | data stack | calls
\   loaded   head | program | data | free memory ...      | data stack | calls

INCLUDE d-board.4th   \ which of those it is
INCLUDE d-serial.4th  \ the driver

FREE-LAST 1+  LOADED? [IF] IMAGE-FIRST [ELSE] RAM-FIRST [THEN] - EQU /RAM
/RAM 4 / $0800 MIN EQU /CALLS   /CALLS 2/ EQU /CELLS
FREE-LAST /CALLS - /CELLS - /ABOVE-ROOF - EQU DATA-LAST

\ These bytes start the image. A high ROM starts in its shadow at 0, and
\ leaves that by the jump. A TEC-1's keypad pulls /NMI.
ASSEMBLE
LABEL PROGRAM-HEAD
  DI
IN-ROM? [IF]
  JP IMAGE-FIRST $68 +  ENDASM  $66 4 - ALLOT  ASSEMBLE  RETN
[THEN]
LABEL PROGRAM-HEAD-END
  RET
ENDASM

IMAGE-FIRST PROGRAM-HEAD-END + PROGRAM-HEAD -
IN-ROM? [IF]  ROM-LAST PROGRAM-AREA  RAM-FIRST DATA-LAST DATA-AREA
[ELSE]  DATA-LAST PROGRAM-AREA  [THEN]

CPU-HZ 1000 / CPU-KHZ !

| CODE START-PORT ( -- )
  PUSH BC  CALL SERIAL-INIT  JP POP-TOS
END-CODE

| : START-PROGRAM ( -- )
  [ FREE-LAST 1+ $FFFF AND ] LITERAL  DUP (CALL-STACK!)
  /CALLS - /CELLS PLACE-DATA-STACK  START-PORT ;

SUBROUTINE APP-PUT-CHAR
  JP SERIAL-PUT
END-CODE

| CODE APP-KEY? ( -- flag )
  PUSH BC  CALL SERIAL-READY?  LD A, 0  0<> IF  DEC A  THEN  JP NONZERO>TOS
END-CODE

| CODE APP-KEY ( -- char )
  PUSH BC  CALL SERIAL-GET  JP A>TOS
END-CODE

\ A monitor starts again at 0. A ROM has nothing to go back to.
IN-ROM? [IF]  | : APP-BYE ( -- )  BEGIN HALT AGAIN ;  [THEN]

| : END-PROGRAM ( -- )  BYE ;
