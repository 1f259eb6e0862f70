\ Any Z80 that runs CP/M 2.2 or later: memory, console, files and ports.
\
\ The dictionary grows from $0100 towards the buffers and stacks, which are
\ placed under the BDOS each time the program starts:
\
\   ... PAD | open files | pocket | typed line | TIB | return | data | BDOS
\
\ The first instructions leave the CCP's stack, and BYE does not return to it.

$0100 EQU IMAGE-START
$0200 EQU /RETURN-STACK   $0200 EQU /DATA-STACK   $0100 EQU /TIB
$0005 EQU BDOS-ENTRY      $0080 EQU /RECORD

HOST  : IMAGE-NAME ( -- c-addr u )  S" kernel.com" ;  TARGET
IMAGE-START $A000 IMAGE
ASSEMBLE  JP PLACE-STACKS  ENDASM
INCLUDE k-prims.4th   \ the primitives, numbers, strings and exceptions

\ An open file is   | end of text | name | more to read? | inner | FCB |
\ and then its window. Inner is the room for a file that it loads, or 0.
 2 EQU +NAME   18 EQU +MORE   20 EQU +INNER   22 EQU +FCB   58 EQU +WINDOW
36 EQU /FCB    640 EQU /WINDOW   +WINDOW /WINDOW + EQU /FILE

2 RESERVE EQU BUFFERS      \ the bottom of the return stack
2 RESERVE EQU LOWEST-FILE  \ of those that have had room
2 RESERVE EQU OUTER-FILE   \ the room for a file loaded from the prompt, or 0

ASSEMBLE
LABEL PLACE-STACKS  \ with margins for underflow and overflow
  LD HL, BDOS-ENTRY 1+ ()  LD DE, -64  ADD HL, DE  LD S0 (), HL
  LD DE, /DATA-STACK 64 + NEGATE  ADD HL, DE  LD R0 (), HL
  DEC H  DEC H  LD BUFFERS (), HL
  LD DE, $300 NEGATE  ADD HL, DE  LD LOWEST-FILE (), HL
  LD HL, 0  LD OUTER-FILE (), HL  JP ' COLD
ENDASM

: TIB ( -- addr )
\G The buffer for typed lines.
  BUFFERS @ $100 - ;

| : LONG-LINE ( -- addr )  BUFFERS @ $200 - ;
| : POCKET ( -- addr )  BUFFERS @ $300 - ;
' LONG-LINE ALIAS DMA  \ idle between lines; $80 has the command tail
| : DICTIONARY-END ( -- addr )  LOWEST-FILE @ 168 - ;

\ ---- The BDOS and the ports

SUBROUTINE CALL-BDOS  \ function C with DE; keeps only IX
  PUSH IX  CALL BDOS-ENTRY  POP IX  RET
END-CODE

CODE BDOS ( x function -- char )
\G Call the BDOS with x in DE, and give what it leaves in A.
  POP HL  PUSH DE  EX DE, HL  CALL ' CALL-BDOS  POP DE  JP A>TOS
END-CODE

CODE BYE ( -- )
\G Go back to CP/M.
  RST 0
END-CODE

INCLUDE b-ports.4th   \ P@ and P! , and MS

CODE HALT ( -- )
\G Wait for an interrupt.
  HALT  JP GO-ON
END-CODE

\ ---- The console. Only direct I/O leaves typed-ahead keys alone.

2 EQU #WRITE-CONSOLE   6 EQU #DIRECT-CONSOLE

ASSEMBLE
LABEL PUT-CHAR  \ prints A, and keeps BC, DE and HL
  PUSH BC  PUSH DE  PUSH HL  LD E, A  LD C, #DIRECT-CONSOLE
  CP $FD  U>= IF  LD C, #WRITE-CONSOLE  THEN  \ these would ask for input
  CALL ' CALL-BDOS  POP HL  POP DE  POP BC  RET
ENDASM

: CR ( -- )
\G Start a new line.
  13 EMIT 10 EMIT ;

2 RESERVE EQU NEXT-KEY

: KEY? ( -- flag )
\G True if a key is waiting.
  NEXT-KEY @ 0= IF  $FF #DIRECT-CONSOLE BDOS NEXT-KEY !  THEN  NEXT-KEY @ 0<> ;

: KEY ( -- char )
\G Wait for a key.
  BEGIN KEY? UNTIL  NEXT-KEY @  NEXT-KEY OFF ;

INCLUDE b-ansi.4th    \ the terminal's arrows and cursor
' TERMINAL-KEY ALIAS LINE-KEY

INCLUDE cpmfiles.4th  \ source files, loading and saving

\ ---- Starting up

' NOOP ALIAS RESET-BOARD
' SAVE-FILE ALIAS SAVE-PROGRAM

| : START-BOARD ( -- )
  NEXT-KEY OFF
  START-WORD @ 0= IF  ." Z80 Forth for CP/M (forthsmith)" CR  THEN ;
