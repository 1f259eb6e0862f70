\ The prefix Z80 assembler.
\
\ The same source gives CODE words on the Z80 and, on any standard Forth,
\ the back end of the metacompiler and of "forthsmith asm".

BASE @ DECIMAL

[DEFINED] ROOF [IF]  INCLUDE asmself.4th   \ running on the Z80 it serves
[ELSE]               INCLUDE asmguest.4th  \ running on another Forth
[THEN]

INCLUDE asmlabel.4th  \ errors, labels and forward references
INCLUDE asmcore.4th   \ operands, and how an instruction becomes bytes
INCLUDE asmforms.4th  \ the instruction set, as a table
INCLUDE asmflow.4th   \ IF, BEGIN and their kin; data; NEXT

[DEFINED] ROOF [IF]  INCLUDE asmcode.4th  [THEN]  \ CODE and END-CODE

ASSEMBLER-LOADED
BASE !
