\ A program that uses the drivers and knows nothing of Firth. It pages the ROM
\ out, sends W if its own image can be written to or else R, and then echoes.
\ The host's constant FORM is 0 for no RAM, 1 for a buffer, 2 for interrupts.

INCLUDE metaz80.4th
INCLUDE d-board.4th
0 START-IMAGE

FREE-LAST 1+ $FF INVERT AND $100 - EQU TOP
TOP 64 - /PAGING-SCRATCH - EQU PAGING-SCRATCH
FORM [IF]  TOP EQU SERIAL-RING   TOP 3 - EQU SERIAL-STATE  [THEN]
FORM 2 = CAN-INTERRUPT? AND EQU SERIAL-INTERRUPTS?

ASSEMBLE  JP BEGINNING  ENDASM
$38 VECTOR  ASSEMBLE  SERIAL-INTERRUPTS? [IF]  JP SERIAL-INTERRUPT  [THEN]  ENDASM
INCLUDE d-serial.4th
INCLUDE d-paging.4th

300 ALLOT  \ so that the image is copied in several pieces

\ The echo goes wrong unless the driver keeps B, C, D, E, H and L.
ASSEMBLE
LABEL BEGINNING
  DI  LD SP, TOP 4 -  CALL PAGE-OUT  CALL SERIAL-INIT
  SERIAL-INTERRUPTS? [IF]  EI  [THEN]
  LD HL, LETTER  LD (HL), 'W'  LD A, (HL)  CALL SERIAL-PUT
  LD BC, $0102  LD DE, $0304  LD HL, $0506
  BEGIN
    BEGIN  CALL SERIAL-READY?  0<> UNTIL  CALL SERIAL-GET
    ADD A, B  ADD A, C  ADD A, D  ADD A, E  ADD A, H  ADD A, L  SUB 21
    CALL SERIAL-PUT
  AGAIN
ENDASM
LABEL LETTER  'R' C,
LABEL IMAGE-END

0 ?IMAGE-FITS  END-IMAGE  S" firth.bin" SAVE-IMAGE
