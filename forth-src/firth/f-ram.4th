\ The map of the system's RAM, from its lowest address. Both stacks grow down.
\
\   receive ring | return stack | line | variables | tokens | data stack | pad
\
\ Each stack lies between things that an error may throw away, so running some
\ way off either end of it does no lasting harm.
\
\ In the ROM form all this comes first, and the dictionary follows it. In the
\ loaded form it comes last, and the dictionary follows the image.

HOST COMMANDS SET-CURRENT
: AREA ( addr u "name" -- addr+u )  OVER PARSE-NAME ['] CONSTANT VALUE!  + ;

\ Adding this to a register pair subtracts u, with a carry if it was no less.
: MINUS ( u -- u' )  NEGATE $FFFF AND ;
TARGET

26 EQU /VARIABLES   128 EQU /LINE   65 EQU /TOKEN

\ The ring and the return stack each fill one page.
LOADED? [IF]  FREE-LAST 1+ $600 -  [ELSE]  RAM-FIRST $FF +  [THEN]
$FF INVERT AND
256        AREA SERIAL-RING
128 CELLS  AREA RETURN-LIMIT
1 CELLS    AREA RETURN-BASE  \ QUIT keeps its own address here
/LINE      AREA LINE
1          AREA LINE-LIMIT   \ for the character that ends the read
3 CELLS    AREA KEPT         \ the variables that a reset leaves alone
/VARIABLES AREA VARIABLES    \ and those that it clears
/TOKEN     AREA WORD-TEXT    \ the token being interpreted, counted
/TOKEN     AREA TOKEN-TEXT   \ the token that a program asked for
32 CELLS   AREA STACK-SPARE  \ for interrupts and the interpreter
128 CELLS  AREA STACK-LIMIT
8 CELLS    AREA STACK-BASE   \ a small underflow stays clear of the pad
256        AREA PAD-FIRST
EQU SYSTEM-END

LOADED? [IF]
  SERIAL-RING EQU DICTIONARY-END   FREE-LAST 1+ SERIAL-RING - EQU /SYSTEM
[ELSE]
  SYSTEM-END RAM-FIRST - 1+  RAM-LAST 1+ RAM-FIRST -
  S" The board has too little RAM for Firth" ?ENOUGH
  RAM-LAST 1+ EQU DICTIONARY-END
[THEN]

VARIABLES /VARIABLES RAM
