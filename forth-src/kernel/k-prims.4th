\ The part of the kernel that a board's drivers are built on. A board file
\ loads this once it has started the image; docs/porting.md has the rules.

$CD EQU CALL-OPCODE

\ True has every bit set.
MACRO: CARRY>BC ( -- )  SBC A, A  LD B, A  LD C, A ;

\ A file named s- is shared with Firth. One named k- is the kernel's alone.
INCLUDE k-header.4th  \ the layout of a header
INCLUDE k-guard.4th   \ the tests that guard the stacks
INCLUDE s-inner.4th   \ NEXT, calls, literals and branches
INCLUDE s-stack.4th
INCLUDE s-checks.4th
INCLUDE s-loops.4th
INCLUDE k-step.4th
INCLUDE k-rpairs.4th
INCLUDE s-memory.4th
INCLUDE k-pick.4th
INCLUDE k-consts.4th
INCLUDE s-alu.4th
INCLUDE s-flags.4th
INCLUDE s-fuseif.4th  \ a test and its branch, in one primitive
INCLUDE k-fused.4th
INCLUDE k-pairs.4th
INCLUDE s-muldiv.4th
INCLUDE k-divide.4th
INCLUDE k-addr.4th
INCLUDE k-signed.4th
INCLUDE k-range.4th
INCLUDE k-string.4th
INCLUDE k-state.4th   \ the system's variables
INCLUDE k-output.4th
INCLUDE k-errors.4th
INCLUDE k-parse.4th
INCLUDE k-room.4th    \ HERE, ALLOT and PAD
