\ The part of the kernel that a board's drivers are built on. A board file
\ loads this once it has started the image; docs/porting.md has the rules.

$CD EQU CALL-OPCODE

\ True has every bit set.
MACRO: CARRY>BC ( -- )  SBC A, A  LD B, A  LD C, A ;

INCLUDE headers.4th  \ the layout of a header
INCLUDE inner.4th    \ NEXT, calls, literals and branches
INCLUDE stack.4th
INCLUDE loops.4th
INCLUDE loops2.4th
INCLUDE memory.4th
INCLUDE stack2.4th
INCLUDE alu.4th
INCLUDE compare.4th
INCLUDE fusedif.4th  \ pairs of the words above, each in one primitive
INCLUDE fused.4th
INCLUDE muldiv.4th
INCLUDE divide.4th
INCLUDE signed.4th
INCLUDE strings.4th
INCLUDE state.4th    \ the system's variables
INCLUDE output.4th
INCLUDE errors.4th
INCLUDE parse.4th
INCLUDE room.4th     \ HERE, ALLOT and PAD
