\ Scans a text for words, and counts them in a hash table with open
\ addressing. Prints the words, the different ones, and the highest count.
: TEXT, ( "line" -- ) 0 PARSE BOUNDS ?DO I C@ C, LOOP BL C, ;
CREATE TEXT
TEXT, The board came in a bag, with a list of parts and no manual. We laid the
TEXT, chips out on the table, and the table was too small. First the sockets,
TEXT, then the resistors, then the clock; the processor went in last of all.
TEXT, Nothing happened. We checked the power, we checked the clock, and we
TEXT, found one leg of the ROM bent under its body. With the leg put right,
TEXT, the screen said OK, and we sat and looked at it for a long, long time.
HERE TEXT - CONSTANT #TEXT

128 CONSTANT #SLOTS
CREATE STARTS #SLOTS CELLS ALLOT
CREATE LENGTHS #SLOTS ALLOT
CREATE COUNTS #SLOTS CELLS ALLOT
VARIABLE #WORDS  VARIABLE #KINDS

: FOLD ( c -- c' ) 32 OR ;
: LETTER? ( c -- f ) FOLD [CHAR] a - 26 U< ;
: HASH ( a u -- u' ) 0 -ROT BOUNDS ?DO 33 * I C@ FOLD XOR LOOP ;
: ALIKE? ( a1 a2 u -- f )
  0 ?DO
    OVER I + C@ FOLD OVER I + C@ FOLD <> IF 2DROP FALSE UNLOOP EXIT THEN
  LOOP 2DROP TRUE ;
: HOLDS? ( a u slot -- f )
  2DUP LENGTHS + C@ <> IF DROP 2DROP FALSE EXIT THEN
  CELLS STARTS + @ SWAP ALIKE? ;
: CLAIM ( a u slot -- ) TUCK LENGTHS + C!  CELLS STARTS + !  1 #KINDS +! ;
: SLOT ( a u -- slot )
  2DUP HASH BEGIN
    #SLOTS 1- AND >R
    R@ LENGTHS + C@ 0= IF R@ CLAIM R> EXIT THEN
    2DUP R@ HOLDS? IF 2DROP R> EXIT THEN
    R> 1+
  AGAIN ;
: TALLY ( a u -- ) SLOT CELLS COUNTS + 1 SWAP +!  1 #WORDS +! ;
: READ-TEXT ( a u -- )
  0 -ROT BOUNDS DO ( length )
    I C@ LETTER? IF 1+ ELSE ?DUP IF I OVER - SWAP TALLY THEN 0 THEN
  LOOP DROP ;
: MAIN ( -- )
  LENGTHS #SLOTS ERASE  COUNTS #SLOTS CELLS ERASE  0 #WORDS !  0 #KINDS !
  12 0 DO TEXT #TEXT READ-TEXT LOOP  #WORDS @ . #KINDS @ .
  0 #SLOTS 0 DO COUNTS I CELLS + @ MAX LOOP . ;
