\ Primitives that do the work of a test and of the branch of IF, WHILE or
\ UNTIL. No flag is ever made. Each is followed by the operand of its test, if
\ that has one, and then by the address to go to.

MACRO: OPERAND>HL ( -- )
  EX DE, HL  LD E, (HL)  INC HL  LD D, (HL)  INC HL  EX DE, HL ;

| CODE (LIT@<IF) ( n -- )
  OPERAND>HL  LD A, C  SUB (HL)  INC HL  LD A, B  SBC A, (HL)
LABEL IF-LESS
  POP BC  PO? IF  JP P, TAKE-BRANCH  INC DE  INC DE  NEXT  THEN
  JP M, TAKE-BRANCH  JP SKIP-BRANCH
END-CODE

| CODE (LIT<IF) ( n -- )
  EX DE, HL  LD A, C  SUB (HL)  INC HL  LD A, B  SBC A, (HL)  INC HL
  EX DE, HL  JP IF-LESS
END-CODE

| CODE (<IF) ( n1 n2 -- )
  POP HL  OR A  SBC HL, BC  JR IF-LESS
END-CODE

| CODE (>IF) ( n1 n2 -- )
  POP HL  LD A, C  SUB L  LD A, B  SBC A, H  JR IF-LESS
END-CODE

| CODE (LIT=IF) ( x -- )
  OPERAND>HL
LABEL IF-EQUALS-HL
  OR A  SBC HL, BC
LABEL IF-ZERO
  POP BC  JP NZ, TAKE-BRANCH  JP SKIP-BRANCH
END-CODE

| CODE (=IF) ( x1 x2 -- )
  POP HL  JR IF-EQUALS-HL
END-CODE

| CODE (0=IF) ( x -- )
  LD A, B  OR C  JR IF-ZERO
END-CODE

| CODE (DUP0<IF) ( n -- n )
  BIT 7 B
LABEL IF-NONZERO
  JP Z, TAKE-BRANCH  JP SKIP-BRANCH
END-CODE

| CODE (DUP-IF) ( x -- x )
  LD A, B  OR C  JR IF-NONZERO
END-CODE

| CODE (?DUP-IF) ( x -- x | )
  LD A, B  OR C  JP NZ, SKIP-BRANCH  POP BC  JP TAKE-BRANCH
END-CODE

\ Adds a row to a target's FUSIONS table, and tells the metacompiler.
HOST COMMANDS SET-CURRENT
: FUSE ( "first" "second" "fused" -- )
  3 0 DO  PARSE-NAME SYMBOL DUP T,  LOOP  FUSES ;
TARGET
