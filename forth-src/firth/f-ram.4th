\ The map of the RAM, from its lowest address. Both stacks grow down.
\
\   receive ring | variables | return stack | line and tokens | data stack |
\   pad | dictionary ...
\
\ The data stack lies between things that an error may throw away, so running
\ some way off either end of it does no lasting harm.

HOST COMMANDS SET-CURRENT
: AREA ( addr u "name" -- addr+u )  OVER PARSE-NAME ['] CONSTANT VALUE!  + ;
: ?FITS ( addr -- )  RAM-LAST > ABORT" The board has too little RAM" ;

\ Adding this to a register pair subtracts u, with a carry if it was no less.
: MINUS ( u -- u' )  NEGATE $FFFF AND ;
TARGET

32 EQU /VARIABLES   128 EQU /LINE   65 EQU /TOKEN

\ The ring fills one page, so its pointers wrap by themselves.
RAM-FIRST $FF + $FF INVERT AND
256        AREA RING
/VARIABLES AREA VARIABLES
128 CELLS  AREA RETURN-LIMIT
1 CELLS    AREA RETURN-BASE  \ QUIT keeps its own address here
/LINE      AREA LINE
1          AREA LINE-LIMIT   \ for the character that ends the read
/TOKEN     AREA WORD-TEXT    \ the token being interpreted, counted
/TOKEN     AREA TOKEN-TEXT   \ the token that a program asked for
32 CELLS   AREA STACK-SPARE  \ for interrupts and the interpreter
128 CELLS  AREA STACK-LIMIT
8 CELLS    AREA STACK-BASE   \ a small underflow stays clear of the pad
256        AREA PAD-FIRST
EQU DICTIONARY-FIRST

DICTIONARY-FIRST ?FITS
RAM-LAST 1+ DICTIONARY-FIRST - EQU /DICTIONARY

VARIABLES /VARIABLES RAM
