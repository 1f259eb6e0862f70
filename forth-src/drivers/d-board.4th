\ Starts an image for a serial board, in either of its two forms. The board's
\ file and the metacompiler are loaded before this.
\
\ The image is a ROM, unless the host has a constant LOAD-AT. Then the board's
\ monitor puts it into RAM at that address, and jumps to it. Such a program
\ has no vectors, and must leave interrupts off.
\
\   IN-ROM? LOADED?    which form this is
\   IMAGE-FIRST        the address of the image
\   IMAGE-ROOM         the bytes that it may take
\   FREE-LAST          the last byte of RAM that the program may use
\   CAN-INTERRUPT?     whether the serial port can interrupt this program
\   PAGING-PORT        the port that takes the ROM out, or -1
\   /PAGING-SCRATCH    the RAM that d-paging.4th borrows

HOST
: DIGITS, ( u -- )  BASE @ >R DECIMAL  0 <# #S #> TEXT,  R> BASE ! ;

: [COMMAND] ( "name" -- )  \ compiles a word that HOST cannot see
  PARSE-NAME COMMANDS SEARCH-WORDLIST DROP COMPILE, ; IMMEDIATE

: LABEL-VALUE ( c-addr u -- x )
  2DUP VALUES SEARCH-WORDLIST IF  NIP NIP EXECUTE  ELSE  LATER-VALUE  THEN ;

COMMANDS SET-CURRENT
: [LATER] ( "name" -- )
\G Drivers: in a macro, a label that may not be defined yet.
  PARSE-NAME POSTPONE SLITERAL  POSTPONE LABEL-VALUE ; IMMEDIATE

: [BOARD] ( "name" -- flag )
\G Drivers: true if the board's file defines the name.
  PARSE-NAME FORTH-WORDLIST IN? ;

: BOARD-OR ( x "name" -- x' )
\G Drivers: the board's constant of that name if it has one, or else x.
  PARSE-NAME FORTH-WORDLIST SEARCH-WORDLIST IF  NIP EXECUTE  THEN ;

: ?ENOUGH ( needed room c-addr u -- )
\G Drivers: if room is too small, fail with the string and both sizes.
  2OVER > 0= IF  2DROP 2DROP EXIT  THEN
  HERE >R  TEXT,  SWAP S" : it needs " TEXT, DIGITS,
  S"  bytes, and there are " TEXT, DIGITS,  R> HERE OVER - FAIL ;

: VECTOR ( u -- )
\G Drivers: skip to byte u of the ROM. A loaded program has no vectors.
  S" LOAD-AT" FORTH-WORDLIST IN? IF  DROP EXIT  THEN
  #LAID -  DUP 0< ABORT" The code before this vector is too long"  TALLOT ;
TARGET

[BOARD] LOAD-AT EQU LOADED?   LOADED? 0= EQU IN-ROM?

LOADED? [IF]
  LOAD-AT EQU IMAGE-FIRST
  RAM-LAST 1024 - BOARD-OR LOAD-LAST EQU FREE-LAST
  FREE-LAST 1+ IMAGE-FIRST - EQU IMAGE-ROOM
[ELSE]
  0 BOARD-OR ROM-FIRST EQU IMAGE-FIRST
  RAM-LAST EQU FREE-LAST
  ROM-LAST 1+ IMAGE-FIRST - EQU IMAGE-ROOM
[THEN]

[BOARD] ACIA-DATA [BOARD] SIO-A-DATA OR EQU HAS-CHIP?
HAS-CHIP? IN-ROM? AND EQU CAN-INTERRUPT?

-1 BOARD-OR ROM-TOGGLE-PORT BOARD-OR ROM-OFF-PORT BOARD-OR ROM-LATCH-PORT
EQU PAGING-PORT

\ A ROM that cannot come back is copied in one piece.
[BOARD] ROM-OFF-PORT [IF] ROM-LAST 1+ [ELSE] 128 [THEN] 16 +
EQU /PAGING-SCRATCH

HOST COMMANDS SET-CURRENT  GET-ORDER VALUES SWAP 1+ SET-ORDER
: START-IMAGE ( least -- )
\G Drivers: start an image that is known to need at least so many bytes.
  \ The buffer is not the limit, so that ?IMAGE-FITS can give the whole size.
  \ An image that has no chance is made at 0, lest it pass the top of memory.
  IMAGE-ROOM > IF 0 ELSE IMAGE-FIRST THEN  $10000 [COMMAND] IMAGE ;

: ?IMAGE-FITS ( u -- )
\G Drivers: fail unless there is room for the image and u bytes after it.
  #LAID +  IMAGE-ROOM  S" The image has outgrown its room"  [COMMAND] ?ENOUGH ;
TARGET
