\ Counted loops. A loop keeps its index on the return stack, over its limit.

| CODE (DO) ( limit n -- ) ( R: -- limit n )
  POP HL
LABEL ENTER-LOOP  \ HL is the limit, and BC the index
  DEC IX  LD 0 (IX+), H  DEC IX  LD 0 (IX+), L  JP ' >R
END-CODE

| CODE (LOOP) ( -- ) ( R: limit n -- limit n+1 | )
  INC 0 (IX+)  JR Z, CARRY-INDEX
LABEL TEST-INDEX
  LD A, 0 (IX+)  CP 2 (IX+)
  0<> IF
LABEL LOOP-AGAIN  \ DE points at the address to go to
    [DEFINED] CHECKED [IF]  CHECK-DATA  [THEN]
    EX DE, HL  (HL)>HL  NEXTHL
  THEN
  LD A, 1 (IX+)  CP 3 (IX+)  JR NZ, LOOP-AGAIN
LABEL LOOP-DONE  \ DE points at the address that is not gone to
  INC DE  INC DE
LABEL DROP-LOOP  \ drops two cells from the return stack
  INC IX  INC IX  INC IX  INC IX  JP GO-ON
LABEL CARRY-INDEX
  INC 1 (IX+)  JR TEST-INDEX
END-CODE

CODE UNLOOP ( -- ) ( R: limit n -- )
\G Drop the innermost loop's index and limit, as before EXIT.
  JR DROP-LOOP
END-CODE

CODE I ( -- n )
\G The index of the innermost loop.
LABEL COPY-R  \ pushes BC, and copies the return stack's top to it
  PUSH BC  LD C, 0 (IX+)  LD B, 1 (IX+)  NEXT
END-CODE

CODE R@ ( -- x ) ( R: x -- x )
\G Copy the top of the return stack.
  JR COPY-R
END-CODE
