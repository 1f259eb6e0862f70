\ The part of the kernel that a board's drivers are built on. A board file
\ loads this once it has started the image; docs/porting.md has the rules.

$CD EQU CALL-OPCODE

\ True has every bit set.
MACRO: CARRY>BC ( -- )  SBC A, A  LD B, A  LD C, A ;

INCLUDE k-header.4th  \ the layout of a header
INCLUDE k-inner.4th   \ NEXT, calls, literals and branches
INCLUDE k-stack.4th
INCLUDE k-loops.4th
INCLUDE k-loops2.4th
INCLUDE k-memory.4th
INCLUDE k-stack2.4th
INCLUDE k-alu.4th
INCLUDE k-flags.4th
INCLUDE k-fuseif.4th  \ pairs of the words above, each in one primitive
INCLUDE k-fused.4th
INCLUDE k-muldiv.4th
INCLUDE k-divide.4th
INCLUDE k-signed.4th
INCLUDE k-string.4th
INCLUDE k-state.4th   \ the system's variables
INCLUDE k-output.4th
INCLUDE k-errors.4th
INCLUDE k-parse.4th
INCLUDE k-room.4th    \ HERE, ALLOT and PAD
