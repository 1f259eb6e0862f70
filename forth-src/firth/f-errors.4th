\ Errors. Each empties the stacks, and abandons the line and any unfinished
\ definition.

| : REPORT ( c-addr -- )
  ." Error: " PRINT
  [ ROOMY? ] [IF]  WORD-TEXT C@ IF  ." : "  THEN  [ELSE]  ." : "  [THEN]
  WORD-TEXT PRINT  UNFINISHED @ ?DUP IF  DUP DP !  @ LATEST !  THEN
  STOP-COMPILING  SKIP-LINE  QUIT ;

\ The cell under the bottom of the stack holds SENTINEL, the address of code
\ that reports an underflow. So EXECUTE on an empty stack reports the error,
\ and taking one cell too many shows even when another is put in its place.
\ A store there goes to the ROM, or else to a jump that each error writes anew.
LOADED? [IF]  STACK-SPARE EQU SENTINEL  [THEN]

ASSEMBLE
IN-ROM? [IF]  LABEL SENTINEL  [THEN]
LABEL UNDERFLOW
  LD BC, UNDERFLOW-TEXT
LABEL COMPLAIN  \ with the counted message in BC
  LD HL, ' REPORT
LABEL WITH-EMPTY-STACKS  \ runs the word in HL, with BC as the only item
  LOADED? [IF]
    LD A, $C3  LD SENTINEL (), A  LD DE, UNDERFLOW  LD SENTINEL 1+ (), DE
  [THEN]
  LD SP, STACK-BASE 2 +  LD DE, SENTINEL  PUSH DE  LD IX, RETURN-BASE
  SERIAL-INTERRUPTS? [IF]  EI  [THEN]  JP (HL)

\ A word that would do harm with rubbish calls this once it has all its
\ arguments in registers. It keeps BC, DE and HL.
LABEL CHECK-DEPTH
  EXX  LD HL, STACK-BASE 1- MINUS  ADD HL, SP  JR C, UNDERFLOW
  LD HL, STACK-BASE ()  LD BC, SENTINEL  SBC HL, BC  JR NZ, UNDERFLOW
  EXX  RET
ENDASM

| CODE ?STACKS ( -- )
  PUSH BC  CALL CHECK-DEPTH
  ROOMY? [IF]  CHECK-RETURN
  [ELSE]  PUSH IX  POP BC  LD HL, RETURN-BASE  SBC HL, BC  JR C, UNDERFLOW
  [THEN]
  LD HL, STACK-LIMIT MINUS  ADD HL, SP  JP C, POP-TOS
  LD BC, OVERFLOW-TEXT  JR COMPLAIN
END-CODE

| CODE (ABORT") ( flag -- )
  LD A, B  OR C  LD B, D  LD C, E  JR NZ, COMPLAIN
  LD A, (DE)  LD L, A  LD H, 0  ADD HL, DE  INC HL  POP BC  NEXTHL
END-CODE
