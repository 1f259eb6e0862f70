\ The part of the kernel that a board's drivers are built on. A board file
\ loads this once it has started the image; docs/porting.md has the rules.

$CD EQU CALL-OPCODE

\ True has every bit set.
MACRO: CARRY>BC ( -- )  SBC A, A  LD B, A  LD C, A ;

\ A file named s- is shared with Firth. One named k- is the kernel's alone.
INCLUDE k-header.4th  \ the layout of a header
INCLUDE k-guard.4th   \ the tests that guard the stacks
INCLUDE s-inner.4th   \ NEXT, calls, literals and branches
INCLUDE s-stack.4th   \ DUP, SWAP, >R and their kin
INCLUDE s-checks.4th  \ the stack checks that get compiled into loops
INCLUDE s-loops.4th   \ DO ... LOOP at run time
INCLUDE k-step.4th    \ +LOOP, ?DO and J
INCLUDE k-rpairs.4th  \ pairs of cells on the return stack
INCLUDE s-memory.4th  \ @ and !
INCLUDE k-pick.4th    \ reaching below the top of a stack
INCLUDE k-consts.4th  \ 0, -1, TRUE and FALSE
INCLUDE s-alu.4th     \ addition, logic and shifts
INCLUDE s-flags.4th   \ comparisons
INCLUDE s-fuseif.4th  \ a test and its branch, in one primitive
INCLUDE k-fused.4th   \ other pairs of words, in one primitive
INCLUDE k-pairs.4th   \ the table of those pairs, for the compiler
INCLUDE s-muldiv.4th  \ unsigned multiplication and division
INCLUDE k-divide.4th  \ UM/MOD, with a quick way for small divisors
INCLUDE k-addr.4th    \ stepping back through memory
INCLUDE k-signed.4th  \ signed and double arithmetic
INCLUDE k-range.4th   \ WITHIN, MIN and MAX
INCLUDE k-string.4th  \ blocks of memory, and strings
INCLUDE k-state.4th   \ the system's variables
INCLUDE k-output.4th  \ printing text and numbers
INCLUDE k-report.4th  \ the messages of errors
INCLUDE k-errors.4th  \ CATCH and THROW
INCLUDE k-parse.4th   \ cutting a line into names
INCLUDE k-room.4th    \ HERE, ALLOT and PAD
