\ The inner interpreter.
\
\ A colon definition is a list of addresses of machine code. NEXT fetches one
\ and jumps to it, and each piece of machine code ends with NEXT again.
\
\   DE  the instruction pointer, into such a list
\   BC  the top of the data stack; the rest is on SP
\   IX  the return stack pointer
\
\ Everything else is free. An interrupt may push on SP at any moment, so
\ nothing of value ever lies below it.
\
\ A word that is not machine code starts with a CALL to its handler, which
\ thus finds the address of the word's body on the stack:
\
\   | CALL DOCOL | DUP | * | EXIT |       | CALL DOCON | 42 |

\ NEXT is a macro of the assembler's, in asmflow.4th, as users' CODE words
\ end with it too. It lays down
\
\   EX DE, HL                                   HL = the instruction pointer
\   LD E, (HL)  INC HL  LD D, (HL)  INC HL      DE = the address that is there
\   EX DE, HL  JP (HL)                          go, with DE one cell further
\
\ NEXTHL is the same without the first EX, for a pointer that is in HL.
\
\ NEXT takes 7 bytes and 38 T-states. The less busy words end with a jump to
\ one of the labels here, which takes 3 bytes and 10 T-states more. Unless a
\ label's comment says otherwise, DE, BC, SP and IX are as above there.

MACRO: IP>R ( -- )  DEC IX  LD 0 (IX+), D  DEC IX  LD 0 (IX+), E ;
MACRO: R>HL ( -- )  LD L, 0 (IX+)  INC IX  LD H, 0 (IX+)  INC IX ;
MACRO: (HL)>HL ( -- )  LD A, (HL)  INC HL  LD H, (HL)  LD L, A ;

| CODE DOCOL ( -- ) ( R: -- ip )
  IP>R  POP HL  NEXTHL
END-CODE

CODE EXIT ( -- ) ( R: ip -- )
\G Return from this definition.
  R>HL  NEXTHL
END-CODE

\ A word made by CREATE and DOES> calls the CALL DODOES that DOES> laid down.
| CODE DODOES ( -- addr ) ( R: -- ip )
  IP>R  POP DE  \ and on into DOVAR
END-CODE

| CODE DOVAR ( -- addr )
  POP HL
LABEL PUSH-HL  \ pushes HL as a new top
  PUSH BC
LABEL HL>TOS  \ the top becomes HL
  LD B, H  LD C, L
LABEL GO-ON  \ just NEXT
  NEXT
END-CODE

\ A value differs from a constant only in this address: it runs on into DOCON.
| CODE DOVAL ( -- x )
  NOP
END-CODE

| CODE DOCON ( -- x )
  POP HL  PUSH BC  LD C, (HL)  INC HL  LD B, (HL)  NEXT
END-CODE

| CODE DODEFER ( i*x -- j*x )
  [DEFINED] CHECKED [IF]  CHECK-RETURN  CHECK-DATA  [THEN]
  POP HL  (HL)>HL  JP (HL)
END-CODE

CODE EXECUTE ( i*x xt -- j*x )
\G Run the word whose execution token is xt.
  [DEFINED] EXACT-DEPTH [IF]  \ xt is taken first, so that a missing one shows
    CHECK-RETURN  LD H, B  LD L, C  POP BC  EXX  CHECK-DEPTH  EXX  JP (HL)
  [ELSE] [DEFINED] CHECKED [IF]  CHECK-RETURN  CHECK-DATA  [THEN] [THEN]
LABEL RUN-TOS  \ BC is the word to run, and the next cell is on SP
  LD H, B  LD L, C  POP BC  JP (HL)
END-CODE

| CODE (BYTE) ( -- char )
  PUSH BC  EX DE, HL  LD C, (HL)  INC HL  LD B, 0  NEXTHL
END-CODE

| CODE (LIT) ( -- x )
  PUSH BC  EX DE, HL  LD C, (HL)  INC HL  LD B, (HL)  INC HL  NEXTHL
END-CODE

\ A branch is followed by the address to go to.
| CODE (0BRANCH) ( x -- )
  LD A, B  OR C  POP BC  JR Z, TAKE-BRANCH
LABEL SKIP-BRANCH  \ DE points at an address, and steps over it
  INC DE  INC DE  NEXT
END-CODE

| CODE (BRANCH) ( -- )
LABEL TAKE-BRANCH  \ DE points at the address to go to
  EX DE, HL  (HL)>HL  NEXTHL
END-CODE
