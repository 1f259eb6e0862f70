\ The system's constants and variables. Reset clears all but two variables.

1 CONSTANT VERSION ( -- n )
\G The version of Firth.
1 CONSTANT TRUE ( -- flag )
\G One.
0 CONSTANT FALSE ( -- flag )
\G Zero.
\ As a word, a number compiles to two bytes and not three.
' FALSE ALIAS 0

32 CONSTANT BL ( -- char )
\G The code of a space.

IMMEDIATE-BIT CONSTANT IMMED ( -- mask )
\G The bit of a header's third byte that makes a word immediate.
HIDDEN-BIT CONSTANT HIDE ( -- mask )
\G The bit of that byte that hides a word.
LENGTH-BITS CONSTANT LENMASK ( -- mask )
\G The bits of that byte that hold the length of the name.

RETURN-BASE CONSTANT R0 ( -- addr )
\G The return stack pointer when that stack is empty.
PAD-FIRST CONSTANT PAD ( -- addr )
\G 256 bytes for a program's own use.

VARIABLE SP0 ( -- addr )
\G Holds the data stack pointer of an empty stack.
KEPT CONSTANT DP ( -- addr )
\G Holds the address of the dictionary's next free byte.
KEPT 2 + CONSTANT LATEST ( -- addr )
\G Holds the address of the newest header.
VARIABLE STATE ( -- addr )
\G Holds 1 while compiling, and 0 while interpreting.
VARIABLE BASE ( -- addr )
\G Holds the radix of numbers, from 2 to 36.
VARIABLE INTP_STOP ( -- addr )
\G Set this to have the interpreter leave the line after the current token.

| VARIABLE UNFINISHED  \ the header of the colon definition in hand, or 0
ROOMY? [IF]
| VARIABLE LEAVES  \ the newest branch that waits for the end of its loop, or 0
[THEN]

: DECIMAL ( -- )
\G Read and print numbers in base ten.
  10 BASE ! ;

: HEX ( -- )
\G Read and print numbers in base sixteen.
  16 BASE ! ;
