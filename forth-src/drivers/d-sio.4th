\ The Zilog SIO/2: the rest of SERIAL-INIT, and what d-chip.4th needs.
\ A register is written by sending its number, and then its value.

0 BOARD-OR SIO-CONSOLE
[IF]    SIO-B-CONTROL EQU CHIP-CONTROL   SIO-B-DATA EQU CHIP-DATA
[ELSE]  SIO-A-CONTROL EQU CHIP-CONTROL   SIO-A-DATA EQU CHIP-DATA  [THEN]
$04 EQU CAN-SEND  \ in the status

$18 EQU CHANNEL-RESET   $30 EQU ERROR-RESET
$EA EQU LISTENING  \ for register 5: DTR, 8 bits, transmitter on, RTS low
$E8 EQU PAUSING    \ the same with RTS high

MACRO: >CONTROL ( char -- )  >R  LD A, R>  OUT CHIP-CONTROL A ;
MACRO: PAUSE-SENDER ( -- )  5 >CONTROL  PAUSING >CONTROL ;

\ An interrupt between the two writes would take the register's number.
SERIAL-INTERRUPTS? [IF]
  MACRO: RESUME-SENDER ( -- )  DI  5 >CONTROL  LISTENING >CONTROL  EI ;
[ELSE]
  MACRO: RESUME-SENDER ( -- )  5 >CONTROL  LISTENING >CONTROL ;
[THEN]

\ An overrun would interrupt for ever, and the chip waits to see RETI.
MACRO: END-INTERRUPT ( -- )  ERROR-RESET >CONTROL  POP AF  EI  RETI ;

ASSEMBLE
  LD HL, SIO-SETTINGS  LD B, 9  LD C, CHIP-CONTROL  OTIR  RET
ENDASM

\ Under a monitor, a reset would cut short the byte that it sent last.
LABEL SIO-SETTINGS
IN-ROM? CHANNEL-RESET AND C,
4 C,  SIO-DIVISOR 16 / 3 MIN 6 LSHIFT $04 + C,  \ the divisor, one stop bit
3 C,  $C1 C,                                    \ 8 bits, receiver on
5 C,  LISTENING C,
1 C,  SERIAL-INTERRUPTS? $18 AND C,             \ interrupt at each byte
