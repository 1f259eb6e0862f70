\ How a running word tests its stacks: the two macros that s-checks.4th asks
\ for. Each makes a quick test, and calls an exact one only if that fails.

TRUE EQU CHECKED

STACK-BASE 2 + 511 - MINUS EQU DEPTH-OFFSET
RETURN-LIMIT 8 RSHIFT EQU RETURN-PAGE

ASSEMBLE
\ A word may go 8 cells over, since the interpreter's own are counted here.
LABEL JUDGE-DATA  \ returns only if SP is in its stack. Changes HL.
  LD HL, STACK-BASE 128 - MINUS  ADD HL, SP  JP C, UNDERFLOW
  LD HL, STACK-LIMIT 8 CELLS - MINUS  ADD HL, SP  RET C
  LD BC, OVERFLOW-TEXT  JP COMPLAIN

\ An empty return stack is the one good case outside its page.
LABEL JUDGE-RETURN  \ with IX in HL, and H compared in A with RETURN-PAGE
  U< IF  LD BC, RETURN-OVER-TEXT  JP COMPLAIN  THEN
  SUB RETURN-PAGE 1+  OR L  RET Z  LD BC, RETURN-UNDER-TEXT  JP COMPLAIN
ENDASM

LABEL RETURN-OVER-TEXT   ," return stack overflow"
LABEL RETURN-UNDER-TEXT  ," return stack underflow"

\ H comes to 1 just when the stack holds from 0 to 127 cells, so one test does
\ for both ends.
MACRO: CHECK-DATA ( -- )
  SERIAL-WATCH  LD HL, DEPTH-OFFSET  ADD HL, SP  DEC H  CALL NZ, JUDGE-DATA ;

MACRO: CHECK-RETURN ( -- )
  PUSH IX  POP HL  LD A, H  CP RETURN-PAGE  CALL NZ, JUDGE-RETURN ;
