\ The Forth on any serial board: memory and console. The board's own file of
\ constants is loaded before this.
\
\ The image holds its variables, so it always runs in RAM. There it starts at
\ the lowest address that paging gives, and the buffers are at the top:
\
\   ... PAD | files | pocket | typed line | TIB | return | data | state | ring

INCLUDE d-board.4th   \ the form: a ROM, or loaded by a monitor

HOST COMMANDS SET-CURRENT
: BELOW ( addr u "name" -- addr-u )  -  DUP PARSE-NAME ['] CONSTANT VALUE! ;
TARGET

PAGING-PORT 0< 0= EQU CAN-PAGE?
LOADED? [IF] LOAD-AT [ELSE] CAN-PAGE? [IF] 0 [ELSE] RAM-FIRST [THEN] [THEN]
EQU RUN-AT   FREE-LAST 1+ EQU RAM-TOP

\ With little RAM the stacks are the Cerberus's, and otherwise CP/M's.
RAM-TOP RUN-AT - $8000 > [IF]  $0200 $0200  [ELSE]  $0100 $01A0  [THEN]
EQU /DATA-STACK   EQU /RETURN-STACK   $0080 EQU /TIB

RAM-TOP $FF INVERT AND
256   BELOW SERIAL-RING
3     BELOW SERIAL-STATE
1     BELOW MID-LINE       \ true once a key of this line has been read
2     BELOW SEAL           \ see w-boot.4th
64    BELOW DATA-BASE      \ with margins for underflow and overflow
/DATA-STACK 64 +     BELOW RETURN-BASE
/RETURN-STACK /TIB + BELOW TIB-FIRST
256   BELOW LONG-LINE
256   BELOW POCKET
640   BELOW FILES-FIRST
168   BELOW DICTIONARY-END
DROP

\ An image with no chance is made at 0, so that the error can give its size.
RUN-AT $C000 < RUN-AT AND EQU IMAGE-START

HOST  : IMAGE-NAME ( -- c-addr u )  S" kernel.bin" ;  TARGET
IMAGE-START $4000 IMAGE

IN-ROM? [IF]  INCLUDE w-boot.4th  [THEN]  \ reset, and the copy to RAM

ASSEMBLE
LABEL ENTRY
  DI  LD SP, DATA-BASE  CALL SERIAL-INIT  CAN-INTERRUPT? [IF]  EI  [THEN]
  JP ' COLD
ENDASM

CAN-INTERRUPT? EQU SERIAL-INTERRUPTS?
TRUE EQU SERIAL-JOINS?   TRUE EQU SERIAL-BREAKS?
INCLUDE d-serial.4th  \ the serial port
SERIAL-PUT EQU PUT-CHAR

INCLUDE k-prims.4th   \ the primitives, numbers, strings and exceptions

DATA-BASE S0 !   RETURN-BASE R0 !
IN-ROM? [IF]  DP >ROM + EQU ROM-DP  [THEN]

MESSAGES @  -28 MESS" Interrupted"  MESSAGES !
ASSEMBLE
LABEL ON-BREAK  \ Ctrl-C, which no CATCH may hold up
  LD SP, S0 ()  LD IX, R0 ()  LD HL, 0  LD HANDLER (), HL
  CAN-INTERRUPT? [IF]  EI  [THEN]  LD BC, -28  JP ' THROW
ENDASM

TIB-FIRST CONSTANT TIB ( -- addr )
\G The buffer for typed lines.
IMAGE-START CONSTANT ORIGIN ( -- addr )
\G Where the Forth starts in RAM. SAVE-SYSTEM saves from here to HERE.

INCLUDE b-ports.4th   \ P@ and P! , and MS
CPU-HZ 1000 / $FFFF MIN CPU-KHZ !

\ ---- The console

: CR ( -- )
\G Start a new line.
  13 EMIT 10 EMIT ;

CODE KEY? ( -- flag )
\G True if a key is waiting.
  PUSH BC  CALL SERIAL-READY?  ADD A, 255  CARRY>BC  JP GO-ON
END-CODE

CODE KEY ( -- char )
\G Wait for a key.
  PUSH BC  CALL SERIAL-GET  JP A>TOS
END-CODE

INCLUDE b-ansi.4th    \ the terminal's arrows and cursor
INCLUDE w-files.4th   \ files, which are at the other end of the wire

\ A sender waits for this signal. A terminal shows nothing of it.
| : LINE-KEY ( -- char )
  MID-LINE C@ 0= IF  FILE @ IF #WANT-INPUT ELSE #READY THEN SIGNAL  AWAIT  THEN
  TERMINAL-KEY  DUP 10 = IF  DROP 13  THEN  DUP 13 <> MID-LINE C!
  [ IN-ROM? ] [IF]  SEALED SEAL !  [THEN] ;

\ ---- Starting up

| : RESET-BOARD ( -- )  0 MID-LINE C! ;

| : START-BOARD ( -- )
  START-WORD @ 0= IF  ." Z80 Forth (forthsmith)" CR  THEN ;

CODE BYE ( -- )
\G Go back to the prompt, as the board has nothing else to go back to.
  JP ' WARM
END-CODE
