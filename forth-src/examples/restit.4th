\ Restit: fit the falling pieces into full rows. Type RESTIT to play.

FORGET RESTIT-WORDS  DECIMAL
VOCABULARY RESTIT-WORDS  ALSO RESTIT-WORDS DEFINITIONS
INCLUDE arcade.4th

\ ---- The well

10 CONSTANT WIDTH   20 CONSTANT HEIGHT
15 2 SPOT CONSTANT WELL      \ its top left corner
30 7 SPOT CONSTANT PREVIEW   \ where the next piece is shown

BLUE #COLOURS + CONSTANT EMPTY
CYAN #COLOURS + CONSTANT WALL
WHITE 1- CONSTANT FLASH

$FE $FE $FE $EE $FE $FE $FE $00 GLYPH: TILE
$00 $00 $00 $18 $18 $00 $00 $00 GLYPH: DOT
$AA $55 $AA $55 $AA $55 $AA $55 GLYPH: MESH
$FF $FF $FF $FF $FF $FF $FF $FF GLYPH: SOLID

: WELL-ROW ( row -- addr )  COLUMNS * WELL + ;

\ ---- The pieces. A shape is   | colour | 4 offsets | for each of 4 turns

4 CONSTANT #TILES   4 CONSTANT #TURNS   7 CONSTANT #SHAPES
#TILES #TURNS * 1+ CONSTANT /SHAPE

0 VALUE SIDE  \ of the square in which the shape turns

: TURNED ( x y turns -- x' y' )  0 ?DO  SIDE 1- SWAP - SWAP  LOOP ;

\ The picture gives the top rows of the square, each ended by a bar.
: SHAPE, ( colour "picture" -- )
  C,  PARSE-NAME  2DUP '|' SCAN DROP 2 PICK - TO SIDE
  #TURNS 0 DO
    DUP 0 DO
      OVER I + C@ '#' = IF  I SIDE 1+ /MOD  J TURNED  COLUMNS * + C,  THEN
    LOOP
  LOOP 2DROP ;

CREATE SHAPES
  CYAN SHAPE, ....|####|   YELLOW SHAPE, ##|##|   PURPLE SHAPE, .#.|###|
  GREEN SHAPE, .##|##.|    RED SHAPE, ##.|.##|
  BLUE SHAPE, #..|###|     WHITE SHAPE, ..#|###|

: TILES ( shape turn -- end start )  #TILES * + 1+ #TILES BOUNDS ;

: PAINT ( code addr shape turn -- )
  TILES DO  2DUP I C@ + C!  LOOP 2DROP ;

\ Each seven pieces hold every shape once, so no wait for one is long.
VARIABLE DEALT  \ a bit for each shape

: DEAL ( -- shape )
  DEALT @  1 #SHAPES LSHIFT 1- = IF  DEALT OFF  THEN
  BEGIN  #SHAPES RANDOM  1 OVER LSHIFT  DUP DEALT @ AND WHILE  2DROP  REPEAT
  DEALT +!  /SHAPE * SHAPES + ;

\ ---- The falling piece

0 VALUE SHAPE   0 VALUE TURN   0 VALUE CORNER   0 VALUE COMING

: SHOW-PIECE ( -- )  SHAPE C@ CORNER SHAPE TURN PAINT ;
: HIDE-PIECE ( -- )  EMPTY CORNER SHAPE TURN PAINT ;

: FITS? ( addr turn -- flag )
  SHAPE SWAP TILES DO
    DUP I C@ + C@ EMPTY <> IF  DROP FALSE UNLOOP EXIT  THEN
  LOOP  DROP TRUE ;

: MOVED? ( offset turn -- flag )
  HIDE-PIECE  SWAP CORNER + SWAP
  2DUP FITS? IF  TO TURN  TO CORNER  TRUE  ELSE  2DROP FALSE  THEN
  SHOW-PIECE ;

: SLIDE ( offset -- )  TURN MOVED? DROP ;
: FELL? ( -- flag )  COLUMNS TURN MOVED? ;

\ With no room to turn, a piece tries a little to either side.
5 CONSTANT #NUDGES
CREATE NUDGES  0 , -1 , 1 , -2 , 2 ,

: SPIN ( turns -- )
  TURN + #TURNS MOD
  NUDGES #NUDGES CELLS BOUNDS DO
    I @ OVER MOVED? IF LEAVE THEN
  1 CELLS +LOOP DROP ;

: PREPARE ( -- )
  DEAL TO COMING
  PREVIEW #TILES 2 BL BOX  COMING C@ PREVIEW COMING 0 PAINT ;

: LAUNCH ( -- )
  COMING TO SHAPE  0 TO TURN  WELL 3 + TO CORNER  WAITED OFF
  CORNER TURN FITS? 0= LOST !  SHOW-PIECE  PREPARE ;

\ ---- Full rows

VARIABLE #ROWS   10 CONSTANT ROWS/LEVEL

CREATE REWARDS  0 C, 10 C, 30 C, 50 C, 80 C,  \ for so many rows at once
CREATE DELAYS   \ for each level
  35 C, 28 C, 22 C, 17 C, 13 C, 10 C, 8 C, 6 C, 5 C, 4 C,

: PACE ( -- )  DELAYS LEVEL @ + 1- C@ DELAY ! ;
: .ROWS ( -- )  30 13 AT-XY  #ROWS @ U. ;

: FULL? ( row -- flag )  WELL-ROW WIDTH EMPTY SCAN NIP 0= ;

: FLASH-ROWS ( -- n )
  0  HEIGHT 0 DO  I FULL? IF  I WELL-ROW WIDTH FLASH FILL  1+  THEN  LOOP ;

: REMOVE ( row -- )
  BEGIN  ?DUP WHILE  DUP 1- WELL-ROW OVER WELL-ROW WIDTH MOVE  1-  REPEAT
  WELL WIDTH EMPTY FILL
  1 #ROWS +!  #ROWS @ ROWS/LEVEL MOD 0= IF  LEVEL-UP PACE  THEN ;

: LAND ( -- )
  FLASH-ROWS ?DUP IF
    REWARDS + C@ LEVEL @ * POINTS  200 MS
    HEIGHT 0 DO  I FULL? IF  I REMOVE  THEN  LOOP  .ROWS
  THEN  LAUNCH ;

\ ---- The game

: FALL ( -- )  FELL? 0= IF LAND THEN ;
: PLUNGE ( -- )  BEGIN  FELL? 0= UNTIL  1 POINTS  LAND ;

: .KEYS ( column row -- )
  2DUP AT-XY      ." Left  move"
  2DUP 1+ AT-XY   ." Right move"
  2DUP 3 + AT-XY  ." Up    turn"
  2DUP 4 + AT-XY  ." Z     back"
  2DUP 6 + AT-XY  ." Down  lower"
  7 + AT-XY       ." Space drop" ;

:NONAME ( -- )
  PURPLE 1+ WHITE DO  TILE I GLYPH!  LOOP
  DOT EMPTY GLYPH!  MESH WALL GLYPH!  SOLID FLASH GLYPH!
  S" 22  444 111 555 333 666" 4 PICTURE
  S" 2 2 4   1    5   3   6 " 5 PICTURE
  S" 22  44  111  5   3   6 " 6 PICTURE
  S" 2 2 4     1  5   3   6 " 7 PICTURE
  S" 2 2 444 111  5  333  6 " 8 PICTURE
  S" Restit: fill rows to clear them" 11 CENTRED
  15 14 .KEYS ; IS SHOW-TITLE

:NONAME ( -- )
  WELL 1- WIDTH 2 + HEIGHT 1+ WALL BOX  WELL WIDTH HEIGHT EMPTY BOX
  1 5 .KEYS  30 5 AT-XY ." Next"  30 11 AT-XY ." Rows"
  #ROWS OFF  .ROWS PACE  DEALT OFF  PREPARE LAUNCH ; IS SET-UP

:NONAME ( char -- )
  CASE
    LEFT-KEY OF  -1 SLIDE  ENDOF   RIGHT-KEY OF  1 SLIDE  ENDOF
    UP-KEY OF  1 SPIN  ENDOF       'Z' OF  -1 SPIN  ENDOF
    DOWN-KEY OF  WAITED OFF FALL  ENDOF
    BL OF  PLUNGE  ENDOF
  ENDCASE ; IS STEER

' FALL IS ADVANCE

FORTH-WORDLIST SET-CURRENT
: RESTIT ( -- )
\G Play the game of falling blocks.
  ARCADE ;

PREVIOUS  CR .( Type RESTIT to play. )
