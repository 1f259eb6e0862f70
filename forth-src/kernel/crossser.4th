\ Builds kernel.bin, the kernel for a serial board. The board comes first.
\ From a folder that holds all the sources:   gforth sc114.4th crossser.4th

WARNINGS OFF
INCLUDE metaz80.4th   \ the metacompiler
INCLUDE serial.4th    \ the memory map, the primitives and the drivers
INCLUDE kernl80b.4th  \ the compiler and the interpreter
INCLUDE kernl80c.4th  \ start-up; then the image is saved
S" kernel.sym" SAVE-SYMBOLS

TARGET
IN-ROM? [IF]
  HERE IMAGE-START -  IMAGE-ROOM
  S" Even the Forth's kernel is too big for the ROM" ?ENOUGH
[THEN]

\ scaffold.4th reaches this far above HERE, while the kernel extends itself.
HERE IMAGE-START -  9600 +  RAM-TOP DICTIONARY-END - +  RAM-TOP RUN-AT -
S" There is too little RAM for the Forth" ?ENOUGH

BYE
