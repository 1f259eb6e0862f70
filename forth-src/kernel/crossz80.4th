\ Builds kernel80.bin, the Cerberus kernel, on a desktop Forth. From a folder
\ that holds all the sources:   gforth crossz80.4th

WARNINGS OFF
INCLUDE metaz80.4th   \ the metacompiler
INCLUDE kernl80a.4th  \ the board and the primitives
INCLUDE kernl80b.4th  \ the compiler and the interpreter
INCLUDE kernl80c.4th  \ start-up; then the image is saved
S" kernel80.sym" SAVE-SYMBOLS
BYE
