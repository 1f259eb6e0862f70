\ Builds kernel.com, the CP/M kernel: crossz80.4th with another board.

WARNINGS OFF
INCLUDE metaz80.4th   \ the metacompiler
INCLUDE cpm.4th       \ the board and the primitives
INCLUDE kernl80b.4th  \ the compiler and the interpreter
INCLUDE kernl80c.4th  \ start-up; then the image is saved
S" kernel.sym" SAVE-SYMBOLS
BYE
