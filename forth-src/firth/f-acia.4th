\ The first page of the ROM: reset, the interrupts, and the 6850 driver.
\
\ Each byte from the line interrupts, and goes into a ring. While the ring is
\ filling up, RTS asks the other end to pause. Sending is polled.

$02 EQU CAN-SEND  \ in the status, over the bit that says a byte has come

$03 EQU MASTER-RESET
\ Receive interrupt on, RTS low, 8N1. The low bits say 1, 16 or 64.
$94 ACIA-DIVISOR 16 / 2 MIN + EQU LISTENING
LISTENING $40 + EQU PAUSING  \ the same with RTS high

\ The bytes in the ring at which RTS goes high, and below which it goes low.
\ That leaves room for 207 more from a sender that is slow to stop.
48 EQU FILLING   5 EQU DRAINED

$0D EQU RETURN   $0A EQU LINE-FEED

2 RESERVE EQU RING-IN    \ where the next byte from the line goes
2 RESERVE EQU RING-OUT   \ the oldest byte not yet taken
1 RESERVE EQU LAST-BYTE  \ from the line, whether it was kept or not

HOST COMMANDS SET-CURRENT
: VECTOR ( addr -- )
  THERE - DUP 0< ABORT" The code before this vector is too long"  TALLOT ;
TARGET

ASSEMBLE
LABEL RESET
  DI  LD HL, VARIABLES  LD B, /VARIABLES
  BEGIN  LD (HL), 0  INC HL  B--0= UNTIL
  LD HL, RING  LD RING-IN (), HL  LD RING-OUT (), HL
  LD A, MASTER-RESET  OUT ACIA-CONTROL A
  LD A, LISTENING  OUT ACIA-CONTROL A
  IM 1  LD HL, ' START  JP WITH-EMPTY-STACKS

LABEL PUT-CHAR  \ sends A, and keeps every register
  PUSH AF  BEGIN  IN A, ACIA-CONTROL  AND CAN-SEND  0<> UNTIL  POP AF
  OUT ACIA-DATA A  RET

LABEL NEW-LINE
  LD A, RETURN  CALL PUT-CHAR  LD A, LINE-FEED  JR PUT-CHAR
ENDASM

$38 VECTOR  ASSEMBLE
LABEL INTERRUPT
  PUSH AF  PUSH BC  PUSH HL
  IN A, ACIA-CONTROL  RRCA  CALL C, TAKE-BYTE
  POP HL  POP BC  POP AF  EI  RET

\ The LF of a CR LF is dropped here, so that the pair ends one line.
LABEL TAKE-BYTE
  IN A, ACIA-DATA  LD HL, LAST-BYTE  LD C, (HL)  LD (HL), A  LD B, A
  CP LINE-FEED  JR NZ, KEEP-BYTE
  LD A, C  CP RETURN  JR NZ, KEEP-BYTE  RET
ENDASM

\ A TEC-1's keypad pulls /NMI.
$66 VECTOR  ASSEMBLE
LABEL NMI
  RETN

LABEL KEEP-BYTE  \ puts B into the ring, unless that is full
  LD HL, RING-IN ()  LD (HL), B  INC L
  LD A, RING-OUT ()  SUB L  RET Z  LD RING-IN (), HL
  NEG  CP FILLING  RET C
  LD A, PAUSING  OUT ACIA-CONTROL A  RET

LABEL GET-BYTE  \ waits for a byte, gives it in A, and keeps the rest
  PUSH HL  LD HL, RING-OUT ()
  BEGIN  LD A, RING-IN ()  SUB L  0<> UNTIL
  CP DRAINED 1+  U< IF  LD A, LISTENING  OUT ACIA-CONTROL A  THEN
  LD A, (HL)  INC L  LD RING-OUT (), HL  POP HL  RET
ENDASM

CODE KEY? ( -- flag )
\G True if a received byte is waiting. The current line does not count.
  PUSH BC  LD HL, RING-OUT  LD A, RING-IN ()  SUB (HL)  JP NONZERO>TOS
END-CODE
