\ Sending and receiving through a serial chip. The 6850 and the SIO/2 both say
\ in bit 0 of their status that a byte has come. Sending is always polled.

BUFFERED? SERIAL-INTERRUPTS? 0= AND [IF]
  MACRO: SERIAL-WATCH ( -- )
    IN A, CHIP-CONTROL  RRCA  CALL C, [LATER] TAKE-BYTE ;
[ELSE]
  MACRO: SERIAL-WATCH ( -- ) ;
[THEN]

\ For d-ring.4th. There is nothing to do but look at the chip.
MACRO: CHECK-LINE ( -- )  SERIAL-WATCH ;
MACRO: AWAIT-LINE ( -- )  SERIAL-WATCH ;

ASSEMBLE
LABEL SERIAL-PUT
  PUSH AF
  BEGIN  SERIAL-WATCH  IN A, CHIP-CONTROL  AND CAN-SEND  0<> UNTIL
  POP AF  OUT CHIP-DATA A  RET

SERIAL-INTERRUPTS? [IF]
LABEL SERIAL-INTERRUPT
  PUSH AF  IN A, CHIP-CONTROL  RRCA  CALL C, TAKE-BYTE  END-INTERRUPT
[THEN]

BUFFERED? [IF]
LABEL TAKE-BYTE  \ moves a byte from the chip to the buffer. Changes AF.
  IN A, CHIP-DATA  \ and on into KEEP-BYTE, which starts d-ring.4th
[ELSE]
LABEL SERIAL-READY?
  IN A, CHIP-CONTROL  AND 1  RET
LABEL SERIAL-GET
  BEGIN  CALL SERIAL-READY?  0<> UNTIL  IN A, CHIP-DATA  RET
[THEN]
ENDASM
