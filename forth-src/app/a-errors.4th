\ CATCH and THROW. The compiler turns (THROW) into a call of RETHROW, if the
\ program has a CATCH, and then of the shortest report that will do.

\ Calls HL, and gives 0 in HL. Meanwhile the cell at DE points at a frame:
\
\   | the real data stack's pointer | the way back |
SUBROUTINE CALL-WITH-FRAME
  PUSH IX  PUSH HL  LD HL, 2  ADD HL, SP  EX DE, HL
  LD (HL), E  INC HL  LD (HL), D  POP HL
  CALL ' CALL-HL  POP HL  LD HL, 0  RET
END-CODE

\ Has the CALL-WITH-FRAME whose frame is at HL give DE.
SUBROUTINE UNWIND
  LD SP, HL  POP IX  EX DE, HL  RET
END-CODE

| VARIABLE CATCHER ( -- a-addr )  \ the innermost frame, or 0

| : APP-CATCH ( i*x xt -- j*x 0 | i*x n )
  CATCHER @ >R  PILED @ >R  PILE-MARK @ >R  CATCHER SWAP (CATCH)
  R> PILE-MARK !  R> PILED !  R> CATCHER ! ;

| : APP-THROW ( n -- )  ?DUP IF  (THROW)  THEN ;
| : APP-?THROW ( flag n -- )  SWAP IF  DUP IF (THROW) THEN  THEN  DROP ;
| : THROW-FROM-CODE ( n -- )  (THROW) ;  \ where JP ' THROW goes
| : ?FAIL ( flag c-addr u -- )  ROT IF  FAIL  THEN  2DROP ;  \ for ABORT"

| : RETHROW ( n -- )  CATCHER @ ?DUP IF  (UNWIND)  THEN  DROP ;

| : .ERROR ( -- )  CR ." Error: " ;
| : REPORT-TEXT ( c-addr u -- )  .ERROR TYPE CR  END-PROGRAM ;
| : REPORT-FAILURE ( -- )  FAILURE 2@ REPORT-TEXT ;

| : REPORT-CODE ( n -- )
  DUP 1+ IF  .ERROR .MESSAGE CR  ELSE  DROP  THEN  END-PROGRAM ;

\ For an EXECUTE that no token of the program can reach.
| : NO-TOKEN ( -- )  -32 THROW ;

| : APP-QUIT ( -- )  END-PROGRAM ;
