\ The buffer of received bytes: a ring that fills one page, so that its two
\ pointers wrap by themselves. While it fills, RTS asks the sender to pause.

\ The bytes in the ring at which RTS goes high, and below which it goes low.
\ That leaves room for 207 more from a sender that is slow to stop.
48 EQU FILLING   5 EQU DRAINED

SERIAL-RING 8 RSHIFT EQU RING-PAGE

ASSEMBLE
LABEL KEEP-BYTE  \ puts A into the ring, unless that is full. Changes AF.
  PUSH HL
  SERIAL-BREAKS? [IF]  CP 3  JR Z, BREAK-IN  [THEN]
  SERIAL-JOINS? [IF]
    LD HL, LAST-BYTE ()  LD LAST-BYTE (), A  CP $0A
    0= IF  LD A, $0D  CP L  JR Z, BYTE-KEPT  LD A, $0A  THEN
  [THEN]
  LD HL, RING-IN ()  LD H, RING-PAGE  LD (HL), A  INC L
  LD A, RING-OUT ()  SUB L  \ the room that is left
  0<> IF
    CP 257 FILLING -  LD A, L  LD RING-IN (), A  U< IF  PAUSE-SENDER  THEN
  THEN
LABEL BYTE-KEPT
  POP HL  RET

SERIAL-BREAKS? [IF]
LABEL BREAK-IN  \ leaves by RETI, which an SIO must see
  LD A, RING-IN ()  LD RING-OUT (), A  LD HL, ON-BREAK  PUSH HL  RETI
[THEN]

LABEL SERIAL-READY?
  CHECK-LINE
LABEL BYTES-KEPT  \ gives their number in A, with Z set if it is none
  PUSH HL  LD HL, RING-IN ()  LD A, L  SUB H  POP HL  RET

\ The sender is let go before each wait, since a break may have left it paused.
LABEL SERIAL-GET
  CALL BYTES-KEPT  CP DRAINED 1+  U< IF  RESUME-SENDER  THEN
  BEGIN  AWAIT-LINE  CALL BYTES-KEPT  0<> UNTIL
  PUSH HL  LD HL, RING-OUT  LD A, (HL)  INC (HL)
  LD L, A  LD H, RING-PAGE  LD A, (HL)  POP HL  RET
ENDASM
