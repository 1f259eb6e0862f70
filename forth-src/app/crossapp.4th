\ Builds the kernel in which `forthsmith build app` loads a program. It is the
\ board's own kernel, with the words that an application needs at run time.
\ The native compiler takes from it only what the program reaches.
\
\ The host has two constants: APP-SHIFT, the bytes by which to move the kernel
\ up, and APP-ON-CERBERUS?. For a serial board it has the board's file too,
\ and the program is loaded in the CP/M kernel.
\
\ A word APP-X takes the place of the word X in an application.

WARNINGS OFF
[DEFINED] ROM-LAST CONSTANT APP-ON-SERIAL?
INCLUDE metaz80.4th   \ the metacompiler
INCLUDE a-notes.4th   \ what it must tell the native compiler
APP-ON-CERBERUS? [IF]  INCLUDE kernl80a.4th  [ELSE]  INCLUDE cpm.4th  [THEN]

\ In the dictionary, the pocket is data that an application can take along, as
\ it must after   S" text" 2CONSTANT NAME
| CREATE POCKET ( -- addr )  256 ALLOT

INCLUDE kernl80b.4th  \ the compiler and the interpreter

INCLUDE a-load.4th    \ the two words that are typed around the loading
INCLUDE a-basic.4th   \ operations that the native compiler knows by name
INCLUDE a-math.4th    \ multiplication, division and shifts
INCLUDE a-memory.4th  \ blocks of memory, and the room after the program
INCLUDE a-stacks.4th  \ words that need a stack to be in memory
INCLUDE a-output.4th  \ text and numbers
INCLUDE a-errors.4th  \ CATCH and THROW
APP-ON-CERBERUS? [IF]  INCLUDE a-cerb.4th    \ starting and ending
[ELSE]                 INCLUDE a-lines.4th   \ the buffers for typed lines
APP-ON-SERIAL?   [IF]  INCLUDE a-serial.4th
[ELSE]                 INCLUDE a-cpm.4th  [THEN] [THEN]

INCLUDE kernl80c.4th  \ start-up; then the image is saved
S" app.sym" SAVE-SYMBOLS
BYE
