\ The map of the RAM, from its lowest address. Both stacks grow down.
\
\   receive ring | variables | return stack | line and tokens | data stack |
\   pad | dictionary ...
\
\ The data stack lies between things that an error may throw away, so running
\ some way off either end of it does no lasting harm.

\ The ring fills one page, so its pointers wrap by themselves.
RAM-FIRST $FF + $FF INVERT AND EQU RING

RING 256 +           EQU VARIABLES      32 EQU /VARIABLES
VARIABLES /VARIABLES + 256 + EQU RETURN-BASE

\ A line has 128 characters and its end; a token is a counted string.
RETURN-BASE 2 +      EQU LINE
LINE 128 +           EQU LINE-LIMIT
LINE-LIMIT 1+        EQU WORD-TEXT   \ the token being interpreted
WORD-TEXT 65 +       EQU TOKEN-TEXT  \ the token that a program asked for

\ Interrupts and the interpreter need some stack beyond the user's 128 cells.
TOKEN-TEXT 65 + 64 + EQU STACK-LIMIT
STACK-LIMIT 256 +    EQU STACK-BASE

STACK-BASE 16 +      EQU PAD-FIRST
PAD-FIRST 256 +      EQU DICTIONARY-FIRST
RAM-LAST 1+ DICTIONARY-FIRST - EQU /DICTIONARY

VARIABLES /VARIABLES RAM

HOST COMMANDS SET-CURRENT
: ?FITS ( addr -- )  RAM-LAST > ABORT" The board has too little RAM" ;

\ Adding this to a register pair subtracts u, with a carry if it was no less.
: MINUS ( u -- u' )  NEGATE $FFFF AND ;
TARGET

DICTIONARY-FIRST ?FITS
