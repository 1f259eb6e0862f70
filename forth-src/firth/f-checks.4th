\ Stopping a running word that misuses a stack. Only a loop or a recursion can
\ run far off one, so the compiler puts the checks of s-checks.4th there.

\ Flipping the sign of index - limit turns a step across the limit, in either
\ direction, into an overflow.
| CODE (+LOOP) ( n -- ) ( R: limit index -- limit index+n | )
  LD L, 0 (IX+)  LD H, 1 (IX+)  PUSH HL
  ADD HL, BC  LD 0 (IX+), L  LD 1 (IX+), H  POP HL
  LD A, L  SUB 2 (IX+)  LD L, A  LD A, H  SBC A, 3 (IX+)  XOR $80  LD H, A
  ADC HL, BC  POP BC  JP PE, LOOP-DONE  JP LOOP-AGAIN
END-CODE

\ No list of words lies below this page, so a small number is no way back.
IMAGE-FIRST $300 + RAM-FIRST MIN 8 RSHIFT EQU FIRST-THREAD-PAGE

| CODE (?EXIT) ( -- ) ( R: ip -- )
  CHECK-RETURN  LD A, 1 (IX+)  CP FIRST-THREAD-PAGE  JP NC, ' EXIT
LABEL UNBALANCED-RETURN
  LD BC, UNBALANCED-TEXT  JP COMPLAIN
END-CODE

LABEL UNBALANCED-TEXT  ," return stack unbalanced"

\ ---- Choosing the checks

\ Lays code that adds n to C if DE holds the xt.
MACRO: TALLY ( xt n -- )
  >R >R  LD A, E  CP R@ 256 MOD
  0= IF  LD A, D  CP R> 256 /  0= IF  LD A, C  ADD A, R>  LD C, A  THEN THEN ;

\ It looks at every byte, so it may be fooled by a number or a string. That
\ costs no more than a check too many.
| CODE LOPSIDED? ( addr -- flag )  \ pushes and pops differ from addr to HERE
  PUSH DE  LD H, B  LD L, C  LD BC, 0
  BEGIN
    LD E, (HL)  INC HL  PUSH DE  LD DE, DP ()  OR A  SBC HL, DE  ADD HL, DE
    POP DE
  U< WHILE
    LD D, (HL)  ' >R 1 TALLY  ' R> -1 TALLY
    ' (DO) 2 TALLY  ' (LOOP) -2 TALLY  ' (+LOOP) -2 TALLY
  REPEAT  POP DE  JP GO-ON
END-CODE

| : GUARDED ( xt -- xt' )
  DUP ['] EXIT = IF
    LATEST @ >CFA LOPSIDED? IF  DROP ['] (?EXIT)  THEN
  THEN ;

\ Before a branch back that checks the data stack for itself.
| : LOOP-CHECK, ( dest -- dest )  DUP LOPSIDED? IF  ['] (?STACKS) ,  THEN ;

\ Slips a check in before the branch just compiled, which may be fused.
| : UNTIL-CHECK, ( dest -- dest )
  DUP LOPSIDED? IF  ['] (?STACKS)  ELSE
    HERE 2 - @ ['] (0BRANCH) = IF  ['] (UNTIL) HERE 2 - ! EXIT  THEN
    ['] (?DATA)
  THEN
  HERE 2 -  DUP @ ,  ! ;

\ ---- At the end of a line

ASSEMBLE
LABEL LINE-ENDED?  \ sets Z if this line has no more tokens. Changes A and HL.
  LD A, LAST-KEY ()  CALL ENTER?  RET Z  LD HL, LINE-NEXT ()
  BEGIN  LD A, LINE-STOP ()  CP L  0<> WHILE
    LD A, (HL)  INC HL  CALL ENTER?  RET Z  CP '\'  RET Z  CP BL 1+
  U>= UNTIL THEN
  OR 1  RET
ENDASM

| CODE ?NAMED ( -- )
  CALL LINE-ENDED?  JP NZ, GO-ON  LD BC, NO-NAME-TEXT  JP COMPLAIN
END-CODE

LABEL NO-NAME-TEXT  ," a name must follow"

\ What a line puts on the return stack, it must take off.
| CODE ?SETTLED ( -- )
  PUSH IX  POP HL  LD A, H  CP RETURN-PAGE  JP NZ, GO-ON
  CALL LINE-ENDED?  JP NZ, GO-ON  JP UNBALANCED-RETURN
END-CODE

\ ---- Ctrl-C

ASSEMBLE
LABEL ON-BREAK  \ the serial driver comes here, from anywhere
  LD SP, STACK-BASE  LD A, LINE-STOP ()  LD LINE-NEXT (), A
  LD A, RETURN  LD LAST-KEY (), A  XOR A  LD WORD-TEXT (), A
  CALL NEW-LINE  LD BC, BREAK-TEXT  JP COMPLAIN
ENDASM

LABEL BREAK-TEXT  ," interrupted"
