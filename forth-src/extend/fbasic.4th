\ Floating point without the exponentials, logarithms and trigonometry that
\ float.4th adds. Load it when you need floats and are short of room.

[UNDEFINED] F.RDP [IF]
[UNDEFINED] <WORD-SET [IF]  INCLUDE wordset.4th  [THEN]
[UNDEFINED] CODE [IF]  INCLUDE asmz80.4th  [THEN]
<WORD-SET
INCLUDE fl-core.4th   \ the float stack; packing and unpacking
INCLUDE fl-arith.4th  \ F+ F- F* F/ FSQRT, in machine code
INCLUDE fl-words.4th  \ comparing, rounding, memory and defining words
INCLUDE fl-text.4th   \ literals, reading and printing
WORD-SET>
[THEN]
