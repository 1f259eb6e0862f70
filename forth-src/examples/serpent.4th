\ Serpent: eat the apples, and bite nothing else. Type SERPENT to play.

FORGET SERPENT-WORDS  DECIMAL
VOCABULARY SERPENT-WORDS  ALSO SERPENT-WORDS DEFINITIONS
INCLUDE arcade.4th

\ ---- The garden

21 CONSTANT HEIGHT  \ with its walls
0 2 SPOT CONSTANT GARDEN   HEIGHT COLUMNS * CONSTANT /GARDEN

RED CONSTANT APPLE   CYAN CONSTANT WALL   PURPLE CONSTANT ROCK

$08 $10 $7E $FF $FF $FF $7E $3C GLYPH: FRUIT
$FB $FB $FB $00 $DF $DF $DF $00 GLYPH: BRICKS
$00 $3C $7E $FF $FF $FF $FF $FF GLYPH: STONE
$7E $FF $FF $E7 $E7 $FF $FF $7E GLYPH: SCALES

\ ---- The serpent. A direction is 0 to 3, clockwise from north.
\ The code of each piece of the body says which way it goes on, so the tail
\ can follow the head with no list of where it has been.

0 CONSTANT NORTH   1 CONSTANT EAST   2 CONSTANT SOUTH   3 CONSTANT WEST
CREATE STRIDES  COLUMNS NEGATE ,  1 ,  COLUMNS ,  -1 ,

$3C $7E $DB $DB $FF $FF $FF $7E GLYPH: NORTH-FACE
$78 $FE $F3 $FF $FF $F3 $FE $78 GLYPH: EAST-FACE
$7E $FF $FF $FF $DB $DB $7E $3C GLYPH: SOUTH-FACE
$1E $7F $CF $FF $FF $CF $7F $1E GLYPH: WEST-FACE

: AHEAD-OF ( addr direction -- addr' )  CELLS STRIDES + @ + ;
: BODY ( direction -- code )  #COLOURS * GREEN + ;
: FACE ( direction -- code )  #COLOURS * YELLOW + ;
: ONWARD ( addr -- addr' )  DUP C@ GREEN - #COLOURS / AHEAD-OF ;

0 VALUE HEAD   0 VALUE TAIL   0 VALUE HEADING
VARIABLE GROWTH  \ the steps for which the tail stays where it is

\ A second turn within one step is kept for the next, so U-turns are easy.
VARIABLE TURNING   0 VALUE NEXT-TURN

: TURN ( direction -- )
  TO NEXT-TURN  TURNING @ IF EXIT THEN
  NEXT-TURN HEADING - 1 AND IF  NEXT-TURN TO HEADING  TURNING ON  THEN ;

: DRAG-TAIL ( -- )
  GROWTH @ IF  -1 GROWTH +! EXIT  THEN
  TAIL ONWARD  BL TAIL C!  TO TAIL ;

\ ---- Apples and rocks

VARIABLE #APPLES
5 CONSTANT APPLES/LEVEL   3 CONSTANT GROWTH/APPLE   4 CONSTANT ROCKS/LEVEL

: FULL? ( -- flag )  GARDEN /GARDEN BL SCAN NIP 0= ;

: DROP-APPLE ( -- )
  FULL? IF  LOST ON EXIT  THEN
  BEGIN  /GARDEN RANDOM GARDEN +  DUP C@ BL <> WHILE  DROP  REPEAT
  APPLE SWAP C! ;

: IN-LINE? ( addr -- flag )  \ with the head, across or down
  GARDEN - COLUMNS /MOD  HEAD GARDEN - COLUMNS /MOD  ROT =  -ROT = OR ;

\ Rocks lie on a grid, so they never shut an apple in.
3 CONSTANT GRID
: ON-GRID ( size -- n )  GRID / 1- RANDOM 1+ GRID * ;

: DROP-ROCK ( -- )
  HEIGHT ON-GRID COLUMNS *  COLUMNS ON-GRID +  GARDEN +
  DUP C@ BL <>  OVER IN-LINE? OR IF  DROP  ELSE  ROCK SWAP C!  THEN ;

CREATE DELAYS  \ for each level
  9 C, 8 C, 7 C, 6 C, 6 C, 5 C, 5 C, 4 C, 4 C, 3 C,

: PACE ( -- )  DELAYS LEVEL @ + 1- C@ DELAY ! ;

: EAT ( -- )
  LEVEL @ 10 * POINTS  GROWTH/APPLE GROWTH +!  1 #APPLES +!
  #APPLES @ APPLES/LEVEL MOD 0= IF
    LEVEL-UP PACE  ROCKS/LEVEL 0 DO DROP-ROCK LOOP
  THEN  DROP-APPLE ;

\ ---- The game

\ The tail goes first, so the head may take the place that it leaves.
: SLITHER ( -- )
  HEADING BODY HEAD C!  DRAG-TAIL
  HEAD HEADING AHEAD-OF C@ >R
  R@ BL =  R@ APPLE = OR IF  HEAD HEADING AHEAD-OF TO HEAD  ELSE  LOST ON  THEN
  HEADING FACE HEAD C!
  R> APPLE = IF EAT THEN
  TURNING OFF  NEXT-TURN TURN ;

:NONAME ( -- )
  WEST 1+ NORTH DO  SCALES I BODY GLYPH!  LOOP
  NORTH-FACE NORTH FACE GLYPH!  EAST-FACE EAST FACE GLYPH!
  SOUTH-FACE SOUTH FACE GLYPH!  WEST-FACE WEST FACE GLYPH!
  FRUIT APPLE GLYPH!  BRICKS WALL GLYPH!  STONE ROCK GLYPH!
  S"                        2    " 2 PICTURE
  S" 111 111 11  111 111 1  4 111" 4 PICTURE
  S" 1   1   1 1 1 1 1   11 1  1 " 5 PICTURE
  S" 111 11  11  111 11  1 11  1 " 6 PICTURE
  S"   1 1   1 1 1   1   1  1  1 " 7 PICTURE
  S" 111 111 1 1 1   111 1  1  1 " 8 PICTURE
  S" Serpent: eat the apples, and grow" 12 CENTRED
  S" Keep off walls, rocks and yourself" 14 CENTRED
  S" Steer with the arrows or W A S D" 18 CENTRED ; IS SHOW-TITLE

:NONAME ( -- )
  GARDEN COLUMNS HEIGHT WALL BOX
  GARDEN COLUMNS + 1+  COLUMNS 2 -  HEIGHT 2 -  BL BOX
  S" Arrows or W A S D steer" HEIGHT 3 + CENTRED
  8 12 SPOT  DUP TO HEAD  TO TAIL  EAST FACE HEAD C!  GROWTH/APPLE GROWTH !
  EAST TO HEADING  EAST TO NEXT-TURN  TURNING OFF
  #APPLES OFF  PACE DROP-APPLE ; IS SET-UP

: EITHER? ( char key letter -- char flag )  2 PICK =  SWAP 2 PICK = OR ;

:NONAME ( char -- )
  UP-KEY 'W' EITHER? IF  NORTH TURN  THEN
  RIGHT-KEY 'D' EITHER? IF  EAST TURN  THEN
  DOWN-KEY 'S' EITHER? IF  SOUTH TURN  THEN
  LEFT-KEY 'A' EITHER? IF  WEST TURN  THEN  DROP ; IS STEER

' SLITHER IS ADVANCE

FORTH-WORDLIST SET-CURRENT
: SERPENT ( -- )
\G Play the game of the snake.
  ARCADE ;

PREVIOUS  CR .( Type SERPENT to play. )
