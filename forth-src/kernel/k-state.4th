\ The variables of the interpreter and the compiler. They lie in the image,
\ so a saved or restarted system remembers them.

32 CONSTANT BL ( -- char )
\G The code of a space.

VARIABLE BASE ( -- a-addr )
\G The radix of numbers, read and printed.
VARIABLE DPL ( -- a-addr )
\G The digits after the point in the last number read, or -1 for no point.
VARIABLE STATE ( -- a-addr )
\G True while compiling.
VARIABLE DP ( -- a-addr )
\G The dictionary pointer: HERE.
VARIABLE FENCE ( -- a-addr )
\G The lowest address that may be forgotten.
VARIABLE ROOF ( -- a-addr )
\G The highest address that HERE may reach.
2 RESERVE EQU HIGH-WATER  \ a little above the highest HERE since a FORGET
VARIABLE LAST ( -- a-addr )
\G The name field of the newest word.
VARIABLE UNFINISHED ( -- a-addr )
\G Where the definition in progress starts, or 0. An error forgets it.
VARIABLE CURRENT ( -- a-addr )
\G The wordlist that gets new words.
VARIABLE VOC-LINK ( -- a-addr )
\G The newest wordlist. Each starts with a link to the one before.
VARIABLE CAPS ( -- a-addr )
\G True if the case of names is ignored.
VARIABLE FUSING ( -- a-addr )
\G True if the compiler may fuse two words into one. See FUSIONS.
CAPS ON  FUSING ON

8 EQU MAX-ORDER
MAX-ORDER 1+ CELLS BUFFER: CONTEXT ( -- a-addr )
\G The search order: up to eight wordlists, the first one first, then a zero.

\ The input source is one block, so that it is easy to save and restore.
\ x-frames.4th knows its layout, and that SEEN follows it.
\ A file in memory is known by the address of   | end of text | name |
VARIABLE >IN ( -- a-addr )
\G How much of the input line has been parsed.
2 RESERVE EQU #SOURCE     2 RESERVE EQU 'SOURCE
2 RESERVE EQU SOURCE-KIND  \ SOURCE-ID
2 RESERVE EQU LINE#
2 RESERVE EQU FILE         \ the innermost file being loaded, or 0
2 RESERVE EQU FRAME        \ the block before, on the return stack, or R0
FRAME CELL+ >IN - EQU /INPUT
4 RESERVE EQU SEEN         \ the name that was parsed last, for 2@

2 RESERVE EQU LAST-OP      \ the cell that the next word may fuse with, or 0
2 RESERVE EQU HLD          \ the start of the pictured number

DEFER TURNKEY ( -- )
\G What a system saved by SAVE-SYSTEM runs in place of the prompt, before it
\G ends. Set it with IS . NOOP means the prompt.
' NOOP IS TURNKEY
2 RESERVE EQU START-WORD   \ what COLD runs, or 0 for a banner and a prompt

#SOURCE CONSTANT #TIB ( -- a-addr )
\G The length of the input line.
LINE# CONSTANT LOADLINE ( -- a-addr )
\G The number of the line that is being loaded.
