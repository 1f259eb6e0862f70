\ A serial port with no chip: the program times every bit. The line idles
\ high. A byte is a low start bit, eight bits from the lowest, and a high stop.
\
\ Nothing can be received while a byte is being sent. So the buffered form
\ goes on taking in bytes until the sender pauses, and only then gives the
\ first of them to the program, which may echo it.

CPU-HZ BAUD / EQU BIT-TIME  \ in T-states; at least 300
1 TX-BIT LSHIFT EQU TX-MASK   1 RX-BIT LSHIFT EQU RX-MASK

\ Lays code that takes u T-states, to within 2. It changes AF and HL. With its
\ call, DELAY takes 32 T-states and 26 for each count; NOPs make up the rest.
MACRO: SPEND ( u -- )
  30 - >R  LD HL, R@ 26 /  CALL [LATER] DELAY  A;
  R> 26 MOD 4 / 0 ?DO  NOP A;  LOOP ;

MACRO: LOOK ( -- )  IN A, RX-PORT  AND RX-MASK ;  \ Z if the line is low
MACRO: CARRY>LINE ( -- )  SBC A, A  AND TX-MASK  OUT TX-PORT A ;

[BOARD] RTS-PORT EQU HAS-RTS?
HAS-RTS? [IF]
  1 RTS-BIT LSHIFT EQU RTS-MASK
  MACRO: LOWER-RTS ( -- )  XOR A  OUT RTS-PORT A ;
  MACRO: PAUSE-SENDER ( -- )  LD A, RTS-MASK  OUT RTS-PORT A ;
[ELSE]
  MACRO: LOWER-RTS ( -- ) ;
  MACRO: PAUSE-SENDER ( -- ) ;
[THEN]

\ RTS is low only while the driver listens, and that takes all its attention.
MACRO: RESUME-SENDER ( -- ) ;
MACRO: SERIAL-WATCH ( -- ) ;

\ The rest of SERIAL-INIT. A reset leaves the line low, so the terminal needs
\ the time of a byte to recover.
ASSEMBLE
  PAUSE-SENDER  SCF  CARRY>LINE
  LD B, 10  BEGIN  BIT-TIME SPEND  B--0= UNTIL  RET

LABEL DELAY  \ counts HL down to zero. Changes AF.
  BEGIN  DEC HL  LD A, H  OR L  0= UNTIL  RET

\ The stop bits of one byte are timed before the next, so that the program is
\ already listening when the other end sees its prompt.
LABEL SERIAL-PUT
  PUSH AF  PUSH BC  PUSH HL  LD C, A
  LD B, STOP-BITS  BEGIN  BIT-TIME 13 - SPEND  B--0= UNTIL
  LD B, 9  OR A  \ no carry: the start bit
  BEGIN  CARRY>LINE  BIT-TIME 47 - SPEND  SCF  RR C  B--0= UNTIL
  CARRY>LINE  POP HL  POP BC  POP AF  RET

\ It is called some 65 T-states after the line falls, and returns in the
\ middle of the last bit.
LABEL READ-BITS  \ gives the byte in C. Changes AF, B and HL.
  BIT-TIME 2/ 37 - SPEND  LD B, 8
  BEGIN  BIT-TIME 46 - SPEND  LOOK  ADD A, 255  RR C  B--0= UNTIL  RET
ENDASM

BUFFERED? [IF]
\ WATCH-LINE looks every 49 T-states. A pause is a sixtieth of a second, which
\ is too short for a typist to notice, or else four bytes' time.
CPU-HZ 60 /  BIT-TIME 40 * MAX  49 / $FFFF MIN EQU PAUSE-LOOKS
BIT-TIME 2* 49 / EQU GLANCE-LOOKS

\ What is left of 0.8 bits once the byte is kept; SPEND can do no less than 58.
BIT-TIME 4 * 5 / 230 - 58 MAX EQU TO-STOP-BIT

MACRO: CHECK-LINE ( -- )  CALL [LATER] BYTES-KEPT  CALL Z, [LATER] GLANCE ;
MACRO: AWAIT-LINE ( -- )  CALL [LATER] BYTES-KEPT  CALL Z, [LATER] LISTEN ;

ASSEMBLE
LABEL WATCH-LINE  \ looks HL times, and sets Z as soon as the line is low
  BEGIN  LOOK  RET Z  DEC HL  LD A, H  OR L  0= UNTIL  INC A  RET

LABEL GATHER  \ if a byte starts within HL looks, keeps all up to a pause
  CALL WATCH-LINE  RET NZ
LABEL GATHER-NOW  \ the same, when one has just started
  CALL READ-BITS  LD A, C  CALL KEEP-BYTE
  TO-STOP-BIT SPEND  LOOK  RET Z  \ no stop bit: a dead line
  LD HL, PAUSE-LOOKS  JR GATHER

LABEL GLANCE  \ keeps whatever starts within two bits' time. Changes AF.
  PUSH BC  PUSH HL  LOWER-RTS  LD HL, GLANCE-LOOKS  CALL GATHER  JR STOP-SENDER

LABEL LISTEN  \ waits for bytes, and keeps them. Changes AF.
  PUSH BC  PUSH HL  LOWER-RTS  BEGIN  LOOK  0= UNTIL  CALL GATHER-NOW
LABEL STOP-SENDER  \ who may start one more byte as RTS rises
  HAS-RTS? [IF]  PAUSE-SENDER  LD HL, GLANCE-LOOKS  CALL GATHER  [THEN]
  POP HL  POP BC  RET
ENDASM

[ELSE]
ASSEMBLE
\ With no buffer, a byte has come if the line is low, and SERIAL-GET must
\ follow at once.
LABEL SERIAL-READY?
  LOWER-RTS  LOOK  XOR RX-MASK  RET

LABEL SERIAL-GET  \ returns early in the stop bit
  PUSH BC  PUSH HL  LOWER-RTS  BEGIN  LOOK  0= UNTIL
  CALL READ-BITS  PAUSE-SENDER  BIT-TIME 2/ 30 - SPEND
  LD A, C  POP HL  POP BC  RET
ENDASM
[THEN]
