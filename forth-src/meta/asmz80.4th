\ The prefix Z80 assembler.
