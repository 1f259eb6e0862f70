\ Tests of the Cerberus screen, keyboard mailbox and card.
\ Load tester.4th first. The file t-board.tmp is written and deleted.

DECIMAL  CREATE FIRST-TEST-WORD

$F800 CONSTANT SCREEN
: AT@ ( column row -- char )  40 * + SCREEN + C@ ;
: CURSOR@ ( -- column row )  COL @ ROW@ ;
\ Whether the cursor's row, up to the cursor, is the text. Starts a new row.
: SHOWS" ( "text<quote>" -- flag )
  [CHAR] " PARSE  LINESTART @ COL @ COMPARE 0=  CR ;

TESTING What the output words show
CR
T{ 0 . -32768 . 32767 . SHOWS" 0 -32768 32767 " -> TRUE }T
T{ -1 U. HEX -1A . -1 U. DECIMAL SHOWS" 65535 -1A FFFF " -> TRUE }T
T{ -5 4 .R 12345 2 .R -1 6 U.R SHOWS"   -512345 65535" -> TRUE }T
T{ -2147483648. D. 70000. 7 D.R SHOWS" -2147483648   70000" -> TRUE }T
T{ 65 EMIT SPACE 0 SPACES 2 SPACES .( b) SHOWS" A   b" -> TRUE }T
T{ S" text" 1- TYPE :NONAME ."  x" ; EXECUTE SHOWS" tex x" -> TRUE }T
T{ ' SCREEN >NAME ID. LINESTART @ 6 S" SCREEN" COMPARE CR -> 0 }T
T{ 1 -2 .S SHOWS" 1 -2 " -> 1 -2 TRUE }T
T{ .( ab) BACKSPACE .( c) SHOWS" ac" -> TRUE }T

TESTING The cursor
T{ PAGE CURSOR@  0 0 AT@  39 29 AT@ -> 0 0 BL BL }T
T{ 7 3 AT-XY CURSOR@ LINESTART @ -> 7 3 SCREEN 120 + }T
T{ 13 EMIT 200 EMIT  7 3 AT@  8 3 AT@  CURSOR@ -> 13 200 9 3 }T
T{ 40 5 AT-XY CURSOR@  2 30 AT-XY CURSOR@ -> 9 5 2 5 }T
T{ 39 6 AT-XY 65 EMIT CURSOR@  66 EMIT CURSOR@  0 7 AT@ -> 40 6 1 7 66 }T
T{ 39 8 AT-XY 65 EMIT CR CURSOR@ -> 0 9 }T
T{ 0 29 AT-XY 67 EMIT CR CURSOR@  0 28 AT@  0 29 AT@ -> 0 29 67 BL }T

TESTING Glyphs 128 to 255 are the inverse of the others
T{ $F000 65 8 * + 2@  $F400 65 8 * + 2@ ROT XOR -ROT XOR -> -1 -1 }T

TESTING The keyboard mailbox and the tick
: PRESS ( char -- )  $201 C!  1 $200 C! ;
T{ KEY? ?TERMINAL -> FALSE FALSE }T
T{ 120 PRESS KEY? KEY KEY?  $200 C@ -> TRUE 120 FALSE 0 }T
T{ 27 PRESS ?TERMINAL KEY? -> TRUE FALSE }T
T{ 1 HALT 0 MS 40 MS -> 1 }T

TESTING Files
CREATE BYTES 1 C, 2 C, 3 C, 4 C,
: BIOS-DELETE ( -- status )
  PARAMBLK 36 ERASE  S" t-board.tmp" PARAMBLK SWAP MOVE  4 BIOSCALL ;
T{ BYTES 3 BSAVE t-board.tmp -> }T
T{ PAD 4 9 FILL  PAD 3 BLOAD T-BOARD.TMP  PAD 2@ -> $0903 $0201 }T
T{ BYTES 2 + 2 BSAVE t-board.tmp  PAD 2 BLOAD t-board.tmp  PAD @ -> $0403 }T
T{ DELETE t-board.tmp  BIOS-DELETE -> $84 }T
T{ FILESTART LINEBUF -> $8000 $FCB0 }T
T{ FILEEND @ FILESTART $EFFE WITHIN -> TRUE }T

FORGET FIRST-TEST-WORD
