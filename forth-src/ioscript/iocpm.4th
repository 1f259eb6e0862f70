\ All that the I/O scripting language knows of CP/M. A file for a bare board
\ gives the same: an origin with a jump to MAIN (after setting up the stack
\ and the UART), PUT-CHAR, GET-LINE, FINISH, /LINE-BUFFER and WORKSPACE.

5 CONSTANT BDOS
0 CONSTANT SYSTEM-RESET
2 CONSTANT CONSOLE-OUTPUT
10 CONSTANT READ-BUFFER

\ The BDOS's buffer is   | capacity | length | text |
200 CONSTANT LONGEST-LINE
LONGEST-LINE 2 + CONSTANT /LINE-BUFFER

\ Moves to where the variables go. A ROM would ORG to its RAM here.
: WORKSPACE ( -- ) ;

$0100 ORG  JP MAIN

\ Prints A. Keeps BC, DE and HL.
LABEL PUT-CHAR
  PUSH BC  PUSH DE  PUSH HL
  LD E, A  LD C, CONSOLE-OUTPUT  CALL BDOS
  POP HL  POP DE  POP BC  RET

\ Reads a line, which then runs from DE up to HL. Keeps BC.
LABEL GET-LINE
  PUSH BC
  LD DE, LINE-BUFFER  LD A, LONGEST-LINE  LD (DE), A
  LD C, READ-BUFFER  CALL BDOS
  POP BC
  LD HL, LINE-BUFFER 1 + ()  LD H, 0
  LD DE, LINE-BUFFER 2 +  ADD HL, DE  RET

\ Leaves the program.
LABEL FINISH  LD C, SYSTEM-RESET  JP BDOS
