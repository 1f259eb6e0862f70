\ What the compiler notes about a definition, to put in the stack checks of
\ s-checks.4th only where they are needed:
\
\   (?DATA)     at the end of a BEGIN loop, and at an exit after a RECURSE
\   (?STACKS)   before a RECURSE, and in a loop whose >R and R> do not pair
\   (?RETURN)   at an exit where they do not, or where UNLOOP is missing

2 RESERVE EQU R-BALANCE  \ low byte: the cells that >R and its kin leave here
2 RESERVE EQU RECURSED   \ true once the definition has called itself
2 RESERVE EQU GUARDED    \ true if every way to HERE passes a (?STACKS)
2 RESERVE EQU LEAVES     \ a chain through the LEAVEs of this loop; -1 outside

| : START-WATCH ( -- )  R-BALANCE OFF  RECURSED OFF  GUARDED OFF  LEAVES ON ;

\ A row is   | word | the cells that it adds to the return stack |
LABEL R-EFFECTS
  ' >R , 1 C,   ' R> , -1 C,   ' RDROP , -1 C,   ' 2>R , 2 C,   ' 2R> , -2 C,

| CODE NOTE-R-EFFECT ( xt -- xt )
  PUSH BC  EXX  POP DE  LD HL, R-EFFECTS  LD B, 5
  BEGIN
    LD A, (HL)  INC HL  CP E  0= IF  LD A, (HL)  CP D  THEN  INC HL
    0= IF  LD A, R-BALANCE ()  ADD A, (HL)  LD R-BALANCE (), A  THEN
    INC HL
  B--0= UNTIL  EXX  JP GO-ON
END-CODE

| : LAST-XT ( -- xt | 0 )  LAST-OP @ DUP IF @ THEN ;

| : EXIT-CHECKS, ( -- )
  LEAVES @ 1+ 0<>  LAST-XT ['] UNLOOP <> AND  R-BALANCE @ OR
  IF  ['] (?RETURN) COMPILE,  THEN
  RECURSED @ IF  ['] (?DATA) COMPILE,  THEN  R-BALANCE OFF ;

\ Leaving a cell for EXIT is an old trick and no fault, if the cell points
\ at a word in a definition.
CODE (?RETURN) ( -- )
\G Compiled before a doubtful EXIT: throw unless there is a place to return to.
  CALL INSPECT-RETURN  EXX  LD E, 0 (IX+)  LD D, 1 (IX+)  LD B, 2
  BEGIN
    LD HL, ' DOCOL  SCF  SBC HL, DE  JR NC, UNBALANCED-RETURN
    LD HL, ROOF ()  SBC HL, DE  JR C, UNBALANCED-RETURN
    EX DE, HL  LD E, (HL)  INC HL  LD D, (HL)
  B--0= UNTIL  EXX  JP GO-ON
LABEL UNBALANCED-RETURN  \ throws; no register matters
  LD A, -25  JP STACK-FAULT
END-CODE
