\ Exceptions. k-report.4th has what the user sees of one that nothing catches.

\ The input source goes on the return stack while another is in use.
| CODE INPUT>R ( -- ) ( R: -- i*x )
  EXX  LD BC, /INPUT NEGATE  ADD IX, BC  PUSH IX  POP DE  LD HL, >IN
  LD BC, /INPUT  LDIR  LD FRAME (), IX  EXX  JP GO-ON
END-CODE

| CODE R>INPUT ( -- ) ( R: i*x -- )
  EXX  PUSH IX  POP HL  LD DE, >IN  LD BC, /INPUT  ADD IX, BC  LDIR  EXX
  JP GO-ON
END-CODE

\ Drops the saved source, and goes on with the present one.
| CODE RDROP-INPUT ( -- ) ( R: i*x -- )
  PUSH BC  LD BC, /INPUT  ADD IX, BC
  LD L, -2 (IX+)  LD H, -1 (IX+)  LD FRAME (), HL  JP POP-TOS
END-CODE

\ A CATCH leaves a frame on the return stack, and HANDLER points at it:
\
\   | the HANDLER before | the input source | the data stack pointer |
: CATCH ( i*x xt -- j*x 0 | i*x n )
\G Run xt. If it throws n, put the stacks' depths and the input back.
  SP@ >R  INPUT>R  HANDLER @ >R  RP@ HANDLER !
  EXECUTE
  R> HANDLER !  RDROP-INPUT RDROP  0 ;

\ The end of THROW takes the frame apart. n waits on the return stack while
\ SP! puts the data stack back, and DROP takes off the xt that CATCH had.
\ The next cell on the return stack then leads to CATCH's caller.
: THROW ( n -- )
\G Unless n is zero, go back to the innermost CATCH, or report an error.
  ?DUP IF
    HANDLER @ 0= IF  REPORT CR WARM  THEN
    HANDLER @ RP!  R> HANDLER !  R>INPUT  R> SWAP >R SP! DROP R>
  THEN ;

CODE ?THROW ( flag n -- )
\G Throw n if the flag is true.
  POP HL  LD A, H  OR L  JP Z, POP-TOS  JP ' THROW
END-CODE

: ABORT ( -- )
\G Throw -1: with no CATCH, empty the stacks and wait for input.
  -1 THROW ;

: FAIL ( c-addr u -- )
\G Throw -2, with the string as the message.
  FAILURE 2!  -2 THROW ;

| : (ABORT") ( flag -- )  INLINE-STRING ROT IF FAIL THEN 2DROP ;

: BLAME ( line -- )
\G Have the next error name this line of the file, and no word.
  LINE# !  SEEN OFF ;

: DEPTH ( -- n )
\G The number of cells on the stack.
  SP@ S0 @ SWAP - 2/ ;

\ Between words the limits are tighter, to leave the next word some room.
36 EQU RETURN-MARGIN

CODE ?STACK ( -- )
\G Throw if a stack has run over or under.
  EXX  CALL RETURN-USED  LD DE, RETURN-MARGIN /RETURN-STACK -  ADD HL, DE
  LD A, -5  JP C, STACK-FAULT
  LD HL, S0 ()  INC HL  INC HL  OR A  SBC HL, SP
  LD DE, /DATA-STACK NEGATE  LD A, H  ADD HL, DE  EXX  JP NC, GO-ON
  RLA  LD A, -3  SBC A, 0  JP STACK-FAULT  \ -3 if it ran over, -4 if under
END-CODE
