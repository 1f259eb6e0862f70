\ The Floating-Point word set and its extension, in IEEE 754's 32 bits. Load
\ it when you need it. fbasic.4th is the smaller part that has no functions.

[UNDEFINED] FATANH [IF]
[UNDEFINED] F.RDP [IF]  INCLUDE fbasic.4th  [THEN]
<WORD-SET
INCLUDE fl-math.4th  \ powers, logarithms and angles
WORD-SET>
[THEN]
