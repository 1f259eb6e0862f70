\ What restit.4th and serpent.4th share: glyphs, chance, the score, and the
\ course of a game from its title to "Play again?".
\ A game fills in the four deferred words, and runs ARCADE.

DEFER SHOW-TITLE ( -- )  \ define the glyphs, and draw the title page
DEFER SET-UP ( -- )      \ draw a new game on the cleared screen
DEFER STEER ( char -- )  \ act on a key; letters are in upper case
DEFER ADVANCE ( -- )     \ move on by a step, once every DELAY ticks

\ ---- The screen. The games use it as their board, and keep what matters
\ in the top 23 rows, which is all that a small terminal window shows.

$F800 CONSTANT VIDEO   40 CONSTANT COLUMNS   1 CONSTANT MESSAGE-ROW

: SPOT ( column row -- addr )  COLUMNS * + VIDEO + ;
: CENTRE ( u row -- )  COLUMNS ROT - 2/ SWAP AT-XY ;
: CENTRED ( c-addr u row -- )  OVER SWAP CENTRE TYPE ;

: MESSAGE ( c-addr u -- )
  0 MESSAGE-ROW SPOT COLUMNS BLANK  MESSAGE-ROW CENTRED ;

: BOX ( addr width height code -- )
  SWAP 0 DO  2 PICK I COLUMNS * +  2 PICK 2 PICK FILL  LOOP  DROP 2DROP ;

\ ---- Glyphs. On the 2100 a code has a colour, and every sixth has the same.

 7 CONSTANT WHITE    8 CONSTANT GREEN   9 CONSTANT RED   10 CONSTANT BLUE
11 CONSTANT YELLOW  12 CONSTANT CYAN   13 CONSTANT PURPLE
 6 CONSTANT #COLOURS

$F000 CONSTANT GLYPHS   8 CONSTANT /GLYPH   0 CONSTANT CURSOR-GLYPH
BL /GLYPH * CONSTANT /BORROWED  \ the codes below the space
/BORROWED BUFFER: OLD-GLYPHS

: GLYPH: ( top-row ... bottom-row "name" -- )
  CREATE  /GLYPH ALLOT  /GLYPH 0 DO  HERE I - 1- C!  LOOP ;

: GLYPH! ( glyph code -- )  /GLYPH * GLYPHS + /GLYPH MOVE ;

\ A row of a picture, in which 0 is WHITE, 1 is GREEN, and so on.
: PICTURE ( c-addr u row -- )
  OVER SWAP CENTRE  BOUNDS DO
    I C@  DUP BL <> IF  '0' - WHITE +  THEN  EMIT
  LOOP ;

\ ---- Chance and keys

VARIABLE SEED  0 SEED !

: RANDOM ( n -- 0..n-1 )  SEED @ 31421 * 6927 +  DUP SEED !  UM* NIP ;

 8 CONSTANT LEFT-KEY   21 CONSTANT RIGHT-KEY   27 CONSTANT ESCAPE
11 CONSTANT UP-KEY     10 CONSTANT DOWN-KEY

: UPPER ( char -- char' )  DUP 'a' 'z' 1+ WITHIN IF  BL -  THEN ;

\ How long the player takes makes each game different.
: AWAIT ( -- char )  BEGIN  KEY? 0= WHILE  HALT 1 SEED +!  REPEAT  KEY UPPER ;

: QUIT-KEY? ( char -- flag )  DUP ESCAPE =  SWAP 'Q' = OR ;

\ ---- The score

VARIABLE SCORE   VARIABLE LEVEL   VARIABLE BEST  0 BEST !
10 CONSTANT TOP-LEVEL

: .SCORES ( -- )
  1 0 AT-XY  ." Score " SCORE @ 5 U.R  ."    Level " LEVEL @ 2 .R
  ."     Best " BEST @ 5 U.R ;

\ The score stops at the most that a cell holds.
: POINTS ( u -- )
  0 SCORE @ 0 D+ NEGATE OR  DUP SCORE !
  BEST @ OVER U< IF  BEST !  ELSE  DROP  THEN  .SCORES ;

: LEVEL-UP ( -- )  LEVEL @ 1+ TOP-LEVEL MIN LEVEL !  .SCORES ;

\ ---- The course of a game

VARIABLE DELAY   \ the ticks of 20 ms from one step to the next
VARIABLE WAITED  \ the ticks since the last step
VARIABLE LOST    VARIABLE LEAVING

: .HINT ( -- )  S" P pause   Esc quit" MESSAGE ;

: PAUSE ( -- )
  S" PAUSED - press a key" MESSAGE  AWAIT QUIT-KEY? LEAVING !  .HINT ;

: OBEY ( char -- )
  DUP QUIT-KEY? IF  DROP LEAVING ON EXIT  THEN
  DUP 'P' = IF  DROP PAUSE  ELSE  STEER  THEN ;

: PLAYING? ( -- flag )  LOST @ LEAVING @ OR 0= ;

: TICK ( -- )
  HALT  1 WAITED +!  KEY? IF  KEY UPPER OBEY  THEN
  WAITED @ DELAY @ >=  PLAYING? AND IF  WAITED OFF  ADVANCE  THEN ;

: GAME ( -- )
  PAGE  SCORE OFF  1 LEVEL !  LOST OFF  LEAVING OFF  WAITED OFF
  .SCORES .HINT SET-UP
  BEGIN  PLAYING? WHILE  TICK  REPEAT ;

\ Keys that were meant for the game may still be coming, so most do nothing.
: AGAIN? ( -- flag )
  LEAVING @ IF  FALSE EXIT  THEN
  S" GAME OVER - play again? Y/N" MESSAGE
  BEGIN
    AWAIT  DUP 'Y' = IF  DROP TRUE EXIT  THEN
    DUP 'N' =  SWAP QUIT-KEY? OR
  UNTIL  FALSE ;

: ARCADE ( -- )
  BASE @ DECIMAL  GLYPHS OLD-GLYPHS /BORROWED MOVE
  PAGE SHOW-TITLE  S" Press a key to start " 0 CENTRED  CURSOR-GLYPH EMIT
  AWAIT QUIT-KEY? 0= IF  BEGIN  GAME AGAIN? 0= UNTIL  THEN
  PAGE  OLD-GLYPHS GLYPHS /BORROWED MOVE  BASE ! ;
