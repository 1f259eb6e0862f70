\ Builds firth.bin, the Firth ROM, on a desktop Forth. The board comes first.
\ From a folder that holds all the sources:   gforth rc2014.4th crossfir.4th
\
\ Firth has the kernel's registers and threading, so most of its primitives
\ are the kernel's own. Its headers, flags, console and compiler are not.

WARNINGS OFF
[UNDEFINED] ROM-LAST [IF]  INCLUDE searle56.4th  [THEN]
INCLUDE metaz80.4th

0 ROM-LAST 1+ IMAGE
INCLUDE f-header.4th  \ the layout of a header, and the names in it
INCLUDE f-ram.4th     \ the map of the RAM
INCLUDE f-acia.4th    \ reset, interrupts and the serial line

\ In Firth, true is 1.
MACRO: CARRY>BC ( -- )  LD BC, 0  RL C ;

INCLUDE s-inner.4th   \ these are the kernel's
INCLUDE s-stack.4th
INCLUDE s-loops.4th
INCLUDE s-memory.4th
INCLUDE s-alu.4th
INCLUDE s-flags.4th
INCLUDE s-fuseif.4th
INCLUDE s-muldiv.4th

INCLUDE f-fused.4th   \ what the compiler fuses
INCLUDE f-system.4th  \ the system's constants and variables
INCLUDE f-math.4th
INCLUDE f-errors.4th
INCLUDE f-output.4th
INCLUDE f-line.4th    \ editing a line, and handing out its characters
INCLUDE f-token.4th   \ tokens, comments and numbers
INCLUDE f-dict.4th    \ searching the dictionary, and adding to it
INCLUDE f-define.4th  \ : CREATE and the other defining words
INCLUDE f-flow.4th    \ control structures
INCLUDE f-interp.4th  \ the interpreter, and start-up

END-IMAGE
S" firth.bin" SAVE-IMAGE
S" firth.sym" SAVE-SYMBOLS
BYE
