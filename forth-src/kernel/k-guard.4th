\ How the stacks are guarded while a word runs.
\
\ A check has a quick test, laid down by a macro, and a subroutine that looks
\ closer when the test fails. That throws only for a pointer just beyond an
\ end of its stack. One that is far away belongs to a stack of the program's
\ own, as in a multitasker.

TRUE EQU CHECKED
TRUE EQU EXACT-DEPTH  \ tells s-inner.4th that there is a CHECK-DEPTH

[UNDEFINED] DATA-FLOOR [IF]  /DATA-STACK 32 +  [ELSE]  $FFF0 DATA-FLOOR -
[THEN] EQU DATA-LIMIT  \ in bytes; what is over /DATA-STACK is on loan

VARIABLE S0 ( -- a-addr )
\G What SP@ gives when the stack is empty.
VARIABLE R0 ( -- a-addr )
\G What RP@ gives when the return stack is empty.
2 RESERVE EQU DATA-WINDOW  \ added to an empty stack's SP, this gives $FFFF
2 RESERVE EQU HANDLER      \ the frame of the innermost CATCH, or 0

ASSEMBLE
LABEL RETURN-USED  \ HL = the bytes on the return stack; changes A
  PUSH IX  POP HL  LD A, R0 ()  SUB L  LD L, A
  LD A, R0 1+ ()  SBC A, H  LD H, A  RET

LABEL INSPECT-RETURN  \ changes A and HL
  CALL RETURN-USED  INC A  LD A, -6  JR Z, STACK-FAULT
  PUSH DE  LD DE, /RETURN-STACK NEGATE  ADD HL, DE  POP DE
  LD A, H  OR A  RET NZ  LD A, -5  JR STACK-FAULT

LABEL INSPECT-DATA  \ changes A and HL
  LD HL, S0 ()  OR A  SBC HL, SP  LD A, H  INC A  LD A, -4  JR Z, STACK-FAULT
  PUSH DE  LD DE, DATA-LIMIT NEGATE  ADD HL, DE  POP DE
  LD A, H  OR A  RET NZ  LD A, -3

\ Throws the negative code in A. THROW needs both stacks, so they are first
\ cut back to the innermost CATCH, or else to the interpreter.
LABEL STACK-FAULT
  LD C, A  LD B, -1  LD HL, HANDLER ()  LD A, H  OR L
  0= IF  LD IX, FRAME ()  LD SP, S0 ()  JP ' THROW  THEN
  LD IX, HANDLER ()  LD DE, /INPUT 2 +  ADD HL, DE
  LD E, (HL)  INC HL  LD D, (HL)  EX DE, HL  LD SP, HL  JP ' THROW
ENDASM

\ This notices even one missing cell. Every loop on a serial board passes here,
\ so it is also where a polled port is watched for Ctrl-C.
[UNDEFINED] SERIAL-PUT [IF]  MACRO: SERIAL-WATCH ( -- ) ;  [THEN]
MACRO: CHECK-DEPTH ( -- )
  LD HL, DATA-WINDOW ()  ADD HL, SP  INC H  CALL NZ, INSPECT-DATA
  SERIAL-WATCH ;

\ At the top of memory one addition tests both ends, as an SP that has run
\ some cells under has wrapped round to a small number.
[DEFINED] DATA-FLOOR [IF]
MACRO: CHECK-DATA ( -- )
  LD HL, $FFFF DATA-FLOOR - 1+  ADD HL, SP  CALL NC, INSPECT-DATA ;
[ELSE]
MACRO: CHECK-DATA ( -- )  CHECK-DEPTH ;
[THEN]

\ The prefix $DD makes H the high byte of IX: on a Z80, but not on a Z180.
[DEFINED] RETURN-IN-PAGE-1 [IF]
MACRO: CHECK-RETURN ( -- )
  A; $DD C,  LD A, H  DEC A  CALL NZ, INSPECT-RETURN ;
[ELSE] /RETURN-STACK 256 < [IF]
MACRO: CHECK-RETURN ( -- )  CALL INSPECT-RETURN ;
[ELSE]
MACRO: CHECK-RETURN ( -- )
  PUSH IX  POP HL  LD A, R0 ()  SUB L  LD A, R0 1+ ()  SBC A, H
  CALL NZ, INSPECT-RETURN ;
[THEN] [THEN]
