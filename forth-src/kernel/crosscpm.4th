\ Builds kernel.com, the CP/M kernel: crossz80.4th with another board.

WARNINGS OFF
INCLUDE metaz80.4th
INCLUDE cpm.4th
INCLUDE kernl80b.4th
INCLUDE kernl80c.4th
S" kernel.sym" SAVE-SYMBOLS
BYE
