\ Primitives that do the work of a test and of the branch of IF, WHILE or
\ UNTIL. No flag is ever made. Each is followed by the address to go to.

| CODE (<IF) ( n1 n2 -- )
  POP HL  OR A  SBC HL, BC
LABEL IF-LESS  \ the flags are those of a subtraction; BC is still to be popped
  POP BC  PO? IF  JP P, TAKE-BRANCH  INC DE  INC DE  NEXT  THEN
LABEL IF-OVERFLOWED  \ the same, with BC popped and the sign flag wrong
  JP M, TAKE-BRANCH  JP SKIP-BRANCH
END-CODE

| CODE (>IF) ( n1 n2 -- )
  POP HL  LD A, C  SUB L  LD A, B  SBC A, H  JR IF-LESS
END-CODE

| CODE (=IF) ( x1 x2 -- )
  POP HL
LABEL IF-EQUALS-HL  \ compares HL with BC, and pops BC
  OR A  SBC HL, BC
LABEL IF-ZERO
  POP BC  JP NZ, TAKE-BRANCH  JP SKIP-BRANCH
END-CODE

| CODE (0=IF) ( x -- )
  LD A, B  OR C  JR IF-ZERO
END-CODE

| CODE (DUP-IF) ( x -- x )
  LD A, B  OR C
LABEL IF-NONZERO  \ branches if Z is set
  JP Z, TAKE-BRANCH  JP SKIP-BRANCH
END-CODE

| CODE (?DUP-IF) ( x -- x | )
  LD A, B  OR C  JP NZ, SKIP-BRANCH  POP BC  JP TAKE-BRANCH
END-CODE

\ Adds a row to a target's FUSIONS table, and tells the metacompiler.
HOST COMMANDS SET-CURRENT
: FUSE ( "first" "second" "fused" -- )
  3 0 DO  PARSE-NAME SYMBOL DUP T,  LOOP  FUSES ;
TARGET
