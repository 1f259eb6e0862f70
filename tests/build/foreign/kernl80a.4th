\ The smallest thing that answers like a Cerberus Forth. A command that starts
\ with F loads a file; any other saves the system. In a file, a digit adds its
\ value to the image, @ hangs, and anything else is an undefined word.

100 CONSTANT CURSOR  102 CONSTANT ROW  110 CONSTANT PARAMS

0 C3 OP,                                    \ JP to the start, set below
LABEL TOP       0 W,                        \ the end of the image
LABEL OK$       S" OK" TEXT,
LABEL UNKNOWN$  S" Not known in line " TEXT,
LABEL REFUSED$  S" Disk error" TEXT,

LABEL SHOW                                  \ the character in A
  E5 B,  CURSOR 2A OP,  77 B,  23 B,  CURSOR 22 OP,  E1 B,  C9 B,
LABEL SHOW-TEXT                             \ from HL, up to a code below B
  7E B,  B8 B,  D8 B,  SHOW CD OP,  23 B,  SHOW-TEXT 18 JR,
LABEL BIOS                                  \ call A on the memory at HL
  PARAMS 22 OP,  PARAMS 21 OP,  203 22 OP,  202 21 OP,  77 B,
  PC @  BE B,  28 JR,                       \ wait for the answer
  7E B,  B7 B,  C9 B,                       \ Z if it is 0

LABEL SAY                                   \ the text at HL, then a prompt
  20 06 N,
LABEL SAY-WORD
  SHOW-TEXT CD OP,
LABEL PROMPT
  ROW 2A OP,  28 11 OP,  19 B,  ROW 22 OP,  CURSOR 22 OP,
  00 0E N,  PARAMS 4 + 21 OP,
LABEL NEXT-KEY                              \ C is the first; HL takes the name
  PC @  200 3A OP,  B7 B,  28 JR,
  201 3A OP,  47 B,  AF B,  200 32 OP,  77 B,
  B1 B,  20 SKIP,  48 B,  HERE,
  78 B,  0D FE N,  28 SKIP,
    SHOW CD OP,  77 B,  23 B,  20 FE N,  NEXT-KEY 20 JR,
    PARAMS 4 + 21 OP,  NEXT-KEY 18 JR,
  HERE,
  20 3E N,  SHOW CD OP,
  79 B,  CHAR F FE N,  28 SKIP,
    TOP 2A OP,  ORIGIN NEGATE 11 OP,  19 B,  PARAMS 2 + 22 OP,
    ORIGIN 21 OP,  03 3E N,  BIOS CD OP,
    REFUSED$ 21 OP,  SAY C2 OP,
    LABEL SAY-OK  OK$ 21 OP,  SAY C3 OP,
  HERE,
  8000 21 OP,  8001 11 OP,  400 01 OP,  00 36 N,  B0 0ED N,   \ clear the buffer
  8000 21 OP,  02 3E N,  BIOS CD OP,
  7FFF 21 OP,  CHAR 1 0E N,                 \ C is the line number
LABEL NEXT-CHAR
  23 B,  7E B,  B7 B,  SAY-OK CA OP,
  0A FE N,  20 SKIP,  0C B,  HERE,
  21 FE N,  NEXT-CHAR 38 JR,
  CHAR @ FE N,  PC @ 28 JR,
  CHAR 0 D6 N,  0A FE N,  30 SKIP,
    0ED B, TOP 5B OP,  12 B,  13 B,  0ED B, TOP 53 OP,  NEXT-CHAR 18 JR,
  HERE,
  E5 B,  UNKNOWN$ 21 OP,  20 06 N,  SHOW-TEXT CD OP,
  79 B,  SHOW CD OP,  20 3E N,  SHOW CD OP,
  E1 B,  04 B,  SAY-WORD C3 OP,

PC @ ORIGIN 1+ W!
  0 31 OP,  F800 28 - 21 OP,  ROW 22 OP,  PROMPT C3 OP,
PC @ TOP W!
