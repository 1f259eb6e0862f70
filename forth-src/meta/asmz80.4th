\ The prefix Z80 assembler.
\
\ The same source gives CODE words on the Z80 and, on any standard Forth,
\ the back end of the metacompiler and of "forthsmith asm".
\ Only the Z80's own Forth has ROOF, so that word tells the two cases apart.
\
\ Read the files in the order of this list. asmfile.4th and asmscan.4th are
\ not in it: they load this file, and make it into "forthsmith asm".

BASE @ DECIMAL

\ 1. What differs between Forths. Both files give the words that keep the
\    assembler small on the Z80, which scaffold.4th explains: | EQU ASIDE BACK.
\    A word defined after EXPORTED is for users; after INTERNAL, it is not.
[DEFINED] ROOF [IF]  INCLUDE asmself.4th   \ running on the Z80 it serves
[ELSE]               INCLUDE asmguest.4th  \ running on another Forth
[THEN]

\ 2. Where the bytes go, how errors are told, and how a label can be used
\    before it is defined.
INCLUDE asmlabel.4th

\ 3. The heart: operands, and how A; turns an instruction into bytes.
INCLUDE asmcore.4th

\ 4. The instruction set, as the table that A; searches.
INCLUDE asmforms.4th

\ 5. The rest of what a user writes: IF, BEGIN and their kin; data; NEXT.
INCLUDE asmflow.4th

\ 6. CODE and END-CODE, which assemble into the Z80's own dictionary.
[DEFINED] ROOF [IF]  INCLUDE asmcode.4th  [THEN]

ASSEMBLER-LOADED
BASE !
