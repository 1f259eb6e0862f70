\ The Motorola 6850: the rest of SERIAL-INIT, and what d-chip.4th needs.

ACIA-CONTROL EQU CHIP-CONTROL   ACIA-DATA EQU CHIP-DATA
$02 EQU CAN-SEND  \ in the status

$03 EQU MASTER-RESET
\ RTS low, 8N1. The low bits say 1, 16 or 64, and the top one interrupts.
$14  ACIA-DIVISOR 16 / 2 MIN +  SERIAL-INTERRUPTS? $80 AND + EQU LISTENING
LISTENING $40 + EQU PAUSING  \ the same with RTS high

MACRO: PAUSE-SENDER ( -- )  LD A, PAUSING  OUT CHIP-CONTROL A ;
MACRO: RESUME-SENDER ( -- )  LD A, LISTENING  OUT CHIP-CONTROL A ;
MACRO: END-INTERRUPT ( -- )  POP AF  EI  RET ;

\ Under a monitor, a reset would cut short the byte that it sent last.
ASSEMBLE
  IN-ROM? [IF]  LD A, MASTER-RESET  OUT CHIP-CONTROL A  [THEN]
  RESUME-SENDER  RET
ENDASM
