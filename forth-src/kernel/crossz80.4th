\ Builds kernel80.bin, the Cerberus kernel, on a desktop Forth. From a folder
\ that holds all the sources:   gforth crossz80.4th

WARNINGS OFF
INCLUDE metaz80.4th
INCLUDE kernl80a.4th
INCLUDE kernl80b.4th
INCLUDE kernl80c.4th
S" kernel80.sym" SAVE-SYMBOLS
BYE
