\ Builds firth.bin on a desktop Forth. The board comes first.
\ From a folder that holds all the sources:   gforth rc2014.4th crossfir.4th
\
\ Firth has the kernel's registers and threading, so most of its primitives
\ are the kernel's own. Its headers, flags, console and compiler are not.

WARNINGS OFF
[UNDEFINED] ROM-LAST [IF]  INCLUDE searle56.4th  [THEN]
INCLUDE metaz80.4th   \ the assembler and the metacompiler
INCLUDE d-board.4th   \ where the image goes: into the ROM, or into RAM

\ A 4K ROM holds just the manual's Firth, with few checks.
LOADED? IMAGE-ROOM $1800 < 0= OR EQU ROOMY?
LOADED? $1800 AND START-IMAGE

INCLUDE f-header.4th  \ the layout of a header, and the names in it
INCLUDE f-ram.4th     \ the map of the RAM
INCLUDE f-reset.4th   \ reset, the vectors and the serial driver

\ In Firth, true is 1.
MACRO: CARRY>BC ( -- )  LD BC, 0  RL C ;

ROOMY? [IF]
INCLUDE f-guard.4th   \ how a running word tests its stacks
[THEN]

\ These are shared with the kernel.
INCLUDE s-inner.4th   \ the inner interpreter, literals and branches
INCLUDE s-stack.4th   \ DUP and its kin
INCLUDE s-loops.4th   \ what DO and LOOP compile
INCLUDE s-memory.4th  \ fetching and storing
INCLUDE s-alu.4th     \ addition and logic
INCLUDE s-flags.4th   \ comparisons
INCLUDE s-fuseif.4th  \ a comparison and a branch in one
INCLUDE s-muldiv.4th  \ unsigned multiplication and division
ROOMY? [IF]
INCLUDE s-checks.4th  \ the checks that go into loops and recursion
[THEN]

INCLUDE f-fused.4th   \ what the compiler fuses
INCLUDE f-system.4th  \ the system's constants and variables
INCLUDE f-keep.4th    \ keeping the definitions through a reset
INCLUDE f-math.4th    \ signed division
INCLUDE f-errors.4th  \ reporting an error, and checking the stacks
INCLUDE f-output.4th  \ printing text and numbers
INCLUDE f-line.4th    \ editing a line, and handing out its characters
INCLUDE f-token.4th   \ tokens, comments and numbers
INCLUDE f-dict.4th    \ searching the dictionary, and adding to it
ROOMY? [IF]
INCLUDE f-checks.4th  \ where the checks go, and Ctrl-C
INCLUDE f-recall.4th  \ bringing back the last line
[THEN]
INCLUDE f-define.4th  \ : CREATE and the other defining words
INCLUDE f-flow.4th    \ control structures
ROOMY? [IF]
INCLUDE f-extra.4th   \ everyday words that the manual lacks
[THEN]
INCLUDE f-interp.4th  \ the interpreter, and start-up

LOADED? [IF]  /SYSTEM ?IMAGE-FITS  HERE  [ELSE]  0 ?IMAGE-FITS  SYSTEM-END
[THEN]  EQU DICTIONARY-FIRST
DICTIONARY-FIRST MINUS EQU -DICTIONARY-FIRST
DICTIONARY-END DICTIONARY-FIRST - MINUS EQU -/DICTIONARY
LAST-HEADER EQU OWN-LATEST

END-IMAGE
S" firth.bin" SAVE-IMAGE
S" firth.sym" SAVE-SYMBOLS
BYE
