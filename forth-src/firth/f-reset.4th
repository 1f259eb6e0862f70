\ The start of the image: reset, the vectors and the serial driver. Small parts
\ of the console fill the gaps between the vectors, where a 4K ROM needs them.

$0D EQU RETURN   $0A EQU LINE-FEED   $08 EQU BACKSPACE

ASSEMBLE
\ A high ROM starts in its shadow at 0, and leaves that by the final jump.
LABEL RESET
  DI  LD SP, STACK-BASE  LD HL, VARIABLES  LD B, /VARIABLES
  BEGIN  LD (HL), 0  INC HL  B--0= UNTIL
  CALL SERIAL-INIT  CALL RECOVER  LD HL, ' START  JP WITH-EMPTY-STACKS

LABEL ENTER?  \ sets Z if A ends a line
  CP RETURN  RET Z  CP LINE-FEED  RET

LABEL STORE-KEY  \ stores A at HL, steps HL on, and echoes A if it is ASCII
  LD (HL), A  INC HL  OR A  RET M  JR ECHO-KEY

LABEL RUB-OUT  \ steps HL back, and erases a character. Changes A.
  DEC HL  CALL STEP-BACK  LD A, $20  CALL SERIAL-PUT
LABEL STEP-BACK
  LD A, BACKSPACE
LABEL ECHO-KEY
  JP SERIAL-PUT
ENDASM

$38 VECTOR  ASSEMBLE
  CAN-INTERRUPT? [IF]  JP SERIAL-INTERRUPT  [THEN]

LABEL NEW-LINE  \ changes A
  LD A, RETURN  CALL SERIAL-PUT  LD A, LINE-FEED  JR ECHO-KEY
ENDASM

LABEL UNDERFLOW-TEXT  ," stack underflow"
LABEL OVERFLOW-TEXT   ," stack overflow"

\ A TEC-1's keypad pulls /NMI.
$66 VECTOR  ASSEMBLE  IN-ROM? [IF]  LABEL NMI  RETN  [THEN]  ENDASM

3 RESERVE EQU SERIAL-STATE
CAN-INTERRUPT? EQU SERIAL-INTERRUPTS?
TRUE EQU SERIAL-JOINS?   ROOMY? EQU SERIAL-BREAKS?
INCLUDE f-acia.4th

CODE KEY? ( -- flag )
\G True if a received byte is waiting. The current line does not count.
  PUSH BC  CALL SERIAL-READY?  JP NONZERO>TOS  \ which finds their number in A
END-CODE
