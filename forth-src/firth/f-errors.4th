\ Errors. Each empties the stacks, and abandons the line and any unfinished
\ definition.

| : REPORT ( c-addr -- )
  ." Error: " PRINT  ." : " WORD-TEXT PRINT
  UNFINISHED @ ?DUP IF  DUP DP !  @ LATEST !  THEN
  STOP-COMPILING  SKIP-LINE  QUIT ;

\ The cell under the bottom of the stack holds the address of UNDERFLOW. So
\ EXECUTE on an empty stack reports the error, a store goes to the ROM, and
\ taking one cell too many shows even when another is put in its place.
| CODE UNDERFLOW ( -- )
  LD BC, UNDERFLOW-TEXT
LABEL COMPLAIN  \ with the counted message in BC
  LD HL, ' REPORT
LABEL WITH-EMPTY-STACKS  \ runs the word in HL, with BC as the only item
  LD SP, STACK-BASE 2 +  LD DE, ' UNDERFLOW  PUSH DE
  LD IX, RETURN-BASE  EI  JP (HL)
END-CODE

LABEL UNDERFLOW-TEXT  ," stack underflow"
LABEL OVERFLOW-TEXT   ," stack overflow"

\ A word that would do harm with rubbish calls this once it has all its
\ arguments in registers. It keeps BC, DE and HL.
ASSEMBLE
LABEL CHECK-DEPTH
  EXX  LD HL, STACK-BASE 1- MINUS  ADD HL, SP  JR C, ' UNDERFLOW
  LD HL, STACK-BASE ()  LD BC, ' UNDERFLOW  SBC HL, BC  JR NZ, ' UNDERFLOW
  EXX  RET
ENDASM

| CODE ?STACKS ( -- )
  PUSH BC  CALL CHECK-DEPTH
  PUSH IX  POP BC  LD HL, RETURN-BASE  SBC HL, BC  JR C, ' UNDERFLOW
  LD HL, STACK-LIMIT MINUS  ADD HL, SP  JP C, POP-TOS
  LD BC, OVERFLOW-TEXT  JR COMPLAIN
END-CODE

| CODE (ABORT") ( flag -- )
  LD A, B  OR C  LD B, D  LD C, E  JR NZ, COMPLAIN
  LD A, (DE)  LD L, A  LD H, 0  ADD HL, DE  INC HL  POP BC  NEXTHL
END-CODE
