\ Tests of the Core word set, for any cell size and floored division.
\ Load tester.4th first. What Forth 2012 added to Core is in t-2012.4th.

DECIMAL

TESTING Logic
T{ -> }T
T{ 0 INVERT -> -1 }T  T{ -1 INVERT -> 0 }T  T{ 300 INVERT -> -301 }T
T{ 12 10 AND -> 8 }T  T{ 3840 -256 AND -> 3840 }T  T{ -1 0 AND -> 0 }T
T{ 12 10 OR -> 14 }T  T{ 3840 768 OR -> 3840 }T  T{ -256 255 OR -> -1 }T
T{ 12 10 XOR -> 6 }T  T{ 3840 768 XOR -> 3072 }T  T{ -1 -1 XOR -> 0 }T

-1 CONSTANT MAX-U
MAX-U 1 RSHIFT CONSTANT MAX-N
MAX-N INVERT CONSTANT MIN-N
1 CELLS 8 * CONSTANT #BITS

TESTING Shifts
T{ 0 2* -> 0 }T  T{ 128 2* -> 256 }T  T{ -3 2* -> -6 }T  T{ MIN-N 2* -> 0 }T
T{ 256 2/ -> 128 }T  T{ 1 2/ -> 0 }T  T{ -1 2/ -> -1 }T  T{ -7 2/ -> -4 }T
T{ MIN-N 2/ 2* -> MIN-N }T
T{ 5 0 LSHIFT -> 5 }T  T{ 5 7 LSHIFT -> 640 }T  T{ 5 8 LSHIFT -> 1280 }T
T{ 5 9 LSHIFT -> 2560 }T  T{ 3 #BITS 1- LSHIFT -> MIN-N }T
T{ 5 0 RSHIFT -> 5 }T  T{ 2561 7 RSHIFT -> 20 }T  T{ 2561 8 RSHIFT -> 10 }T
T{ 2561 9 RSHIFT -> 5 }T  T{ MAX-U #BITS 1- RSHIFT -> 1 }T

TESTING Comparisons
T{ 0 0= -> -1 }T  T{ 1 0= -> 0 }T  T{ 256 0= -> 0 }T  T{ MIN-N 0= -> 0 }T
T{ 0 0< -> 0 }T  T{ -1 0< -> -1 }T  T{ 128 0< -> 0 }T
T{ MIN-N 0< -> -1 }T  T{ MAX-N 0< -> 0 }T
T{ 7 7 = -> -1 }T  T{ 7 8 = -> 0 }T  T{ 7 263 = -> 0 }T  T{ 0 MIN-N = -> 0 }T
\ The three orders of a pair, as the flags of < = >.
: ORDERS ( n1 n2 -- f1 f2 f3 )  2DUP < >R 2DUP = >R > R> R> SWAP ROT ;
T{ 4 5 ORDERS -> -1 0 0 }T          T{ 5 4 ORDERS -> 0 0 -1 }T
T{ 5 5 ORDERS -> 0 -1 0 }T          T{ -5 -4 ORDERS -> -1 0 0 }T
T{ -1 0 ORDERS -> -1 0 0 }T         T{ 0 -1 ORDERS -> 0 0 -1 }T
T{ 255 256 ORDERS -> -1 0 0 }T      T{ 256 255 ORDERS -> 0 0 -1 }T
T{ MIN-N MAX-N ORDERS -> -1 0 0 }T  T{ MAX-N MIN-N ORDERS -> 0 0 -1 }T
T{ MIN-N 1 ORDERS -> -1 0 0 }T      T{ MAX-N -1 ORDERS -> 0 0 -1 }T
T{ MIN-N MIN-N ORDERS -> 0 -1 0 }T  T{ 0 MIN-N ORDERS -> 0 0 -1 }T
T{ 4 5 U< -> -1 }T  T{ 5 4 U< -> 0 }T  T{ 5 5 U< -> 0 }T
T{ 0 MAX-U U< -> -1 }T  T{ MAX-U 0 U< -> 0 }T  T{ 255 256 U< -> -1 }T
T{ MAX-N MIN-N U< -> -1 }T  T{ MIN-N MAX-N U< -> 0 }T
T{ 3 9 MIN -> 3 }T  T{ 9 -3 MIN -> -3 }T  T{ 3 3 MIN -> 3 }T
T{ MAX-N MIN-N MIN -> MIN-N }T  T{ MIN-N MAX-N MIN -> MIN-N }T
T{ 3 9 MAX -> 9 }T  T{ 9 -3 MAX -> 9 }T  T{ 3 3 MAX -> 3 }T
T{ MAX-N MIN-N MAX -> MAX-N }T  T{ MIN-N MAX-N MAX -> MAX-N }T

TESTING The stacks
T{ 300 DUP -> 300 300 }T  T{ 300 600 DROP -> 300 }T
T{ 300 600 SWAP -> 600 300 }T  T{ 300 600 OVER -> 300 600 300 }T
T{ 300 600 900 ROT -> 600 900 300 }T
T{ 0 ?DUP -> 0 }T  T{ 1 ?DUP -> 1 1 }T  T{ 256 ?DUP -> 256 256 }T
T{ 300 600 900 2DROP -> 300 }T  T{ 300 600 2DUP -> 300 600 300 600 }T
T{ 300 600 -3 -6 2SWAP -> -3 -6 300 600 }T
T{ 300 600 -3 -6 2OVER -> 300 600 -3 -6 300 600 }T
T{ DEPTH -> 0 }T  T{ 8 DEPTH -> 8 1 }T  T{ 8 8 8 DEPTH -> 8 8 8 3 }T
: VIA-R ( x1 x2 -- x1 x1 x2 )  >R >R R@ R> R> ;
T{ 300 -600 VIA-R -> 300 300 -600 }T

TESTING Addition and subtraction
T{ 255 1 + -> 256 }T  T{ -300 100 + -> -200 }T  T{ MAX-U 1 + -> 0 }T
T{ MAX-N 1 + -> MIN-N }T  T{ MIN-N MIN-N + -> 0 }T
T{ 256 1 - -> 255 }T  T{ 100 300 - -> -200 }T  T{ -4 -9 - -> 5 }T
T{ 0 1 - -> MAX-U }T  T{ MIN-N 1 - -> MAX-N }T
T{ 255 1+ -> 256 }T  T{ -1 1+ -> 0 }T  T{ MAX-N 1+ -> MIN-N }T
T{ 256 1- -> 255 }T  T{ 0 1- -> -1 }T  T{ MIN-N 1- -> MAX-N }T
T{ 0 NEGATE -> 0 }T  T{ 256 NEGATE -> -256 }T  T{ -1 NEGATE -> 1 }T
T{ MAX-N NEGATE -> MIN-N 1+ }T
T{ 0 ABS -> 0 }T  T{ 200 ABS -> 200 }T  T{ -256 ABS -> 256 }T
T{ MIN-N ABS -> MIN-N }T

TESTING Multiplication
T{ 0 S>D -> 0 0 }T  T{ 200 S>D -> 200 0 }T  T{ -2 S>D -> -2 -1 }T
T{ MAX-N S>D -> MAX-N 0 }T  T{ MIN-N S>D -> MIN-N -1 }T
T{ 0 999 * -> 0 }T  T{ 999 0 * -> 0 }T  T{ 12 23 * -> 276 }T
T{ 127 257 * -> 32639 }T  T{ 257 127 * -> 32639 }T  T{ 181 181 * -> 32761 }T
T{ -7 300 * -> -2100 }T  T{ 300 -7 * -> -2100 }T  T{ -7 -9 * -> 63 }T
T{ MAX-N MAX-N * -> 1 }T  T{ MIN-N 2 * -> 0 }T
T{ 0 MAX-U UM* -> 0 0 }T  T{ MAX-U 1 UM* -> MAX-U 0 }T
T{ 100 300 UM* -> 30000 0 }T  T{ MIN-N 6 UM* -> 0 3 }T
T{ 255 MAX-U UM* -> -255 254 }T  T{ MAX-U 256 UM* -> -256 255 }T
T{ MAX-U MAX-U UM* -> 1 -2 }T
T{ 0 -5 M* -> 0 0 }T  T{ 6 7 M* -> 42 0 }T  T{ -6 -7 M* -> 42 0 }T
T{ -6 7 M* -> -42 -1 }T  T{ 6 -7 M* -> -42 -1 }T
T{ MIN-N -1 M* -> MIN-N 0 }T  T{ MIN-N 6 M* -> 0 -3 }T
T{ MAX-N MAX-N M* -> 1 MAX-N 2/ }T  T{ MIN-N MIN-N M* -> 0 MAX-N 2/ 1+ }T
T{ MIN-N MAX-N M* -> MIN-N MIN-N 2/ }T

TESTING Division
T{ 0 0 9 UM/MOD -> 0 0 }T  T{ 47 0 9 UM/MOD -> 2 5 }T
T{ 30000 0 255 UM/MOD -> 165 117 }T  T{ 30000 0 256 UM/MOD -> 48 117 }T
T{ 30000 0 129 UM/MOD -> 72 232 }T  T{ 9 0 30000 UM/MOD -> 9 0 }T
T{ 1 1 2 UM/MOD -> 1 MIN-N }T  T{ MAX-U 0 1 UM/MOD -> 0 MAX-U }T
T{ MAX-U 0 MIN-N UM/MOD -> MAX-N 1 }T  T{ -1 199 200 UM/MOD -> 199 MAX-U }T
T{ 1 -2 MAX-U UM/MOD -> 0 MAX-U }T  T{ -1 -2 MAX-U UM/MOD -> -2 MAX-U }T
T{ 47 S>D 9 FM/MOD -> 2 5 }T     T{ -47 S>D 9 FM/MOD -> 7 -6 }T
T{ 47 S>D -9 FM/MOD -> -7 -6 }T  T{ -47 S>D -9 FM/MOD -> -2 5 }T
T{ -45 S>D 9 FM/MOD -> 0 -5 }T   T{ 45 S>D -9 FM/MOD -> 0 -5 }T
T{ 0 0 -9 FM/MOD -> 0 0 }T       T{ -1 S>D MAX-N FM/MOD -> MAX-N 1- -1 }T
T{ 1 0 MIN-N FM/MOD -> MIN-N 1+ -1 }T
T{ MIN-N MAX-N M* MAX-N FM/MOD -> 0 MIN-N }T
T{ MIN-N MIN-N M* MIN-N FM/MOD -> 0 MIN-N }T
T{ 47 S>D 9 SM/REM -> 2 5 }T     T{ -47 S>D 9 SM/REM -> -2 -5 }T
T{ 47 S>D -9 SM/REM -> 2 -5 }T   T{ -47 S>D -9 SM/REM -> -2 5 }T
T{ -45 S>D 9 SM/REM -> 0 -5 }T   T{ 1 0 MIN-N SM/REM -> 1 0 }T
T{ MIN-N MAX-N M* MIN-N SM/REM -> 0 MAX-N }T
T{ MAX-N MAX-N M* MAX-N SM/REM -> 0 MAX-N }T
T{ 47 9 /MOD -> 2 5 }T     T{ -47 9 /MOD -> 7 -6 }T
T{ 47 -9 /MOD -> -7 -6 }T  T{ -47 -9 /MOD -> -2 5 }T
T{ 30001 300 /MOD -> 1 100 }T  T{ 30001 200 /MOD -> 1 150 }T
T{ MIN-N 1 /MOD -> 0 MIN-N }T  T{ MAX-N MIN-N /MOD -> -1 -1 }T
T{ 47 9 / -> 5 }T  T{ -47 9 / -> -6 }T  T{ 47 -9 / -> -6 }T
T{ -1 2 / -> -1 }T  T{ 0 -3 / -> 0 }T  T{ MAX-N -1 / -> MIN-N 1+ }T
T{ 47 9 MOD -> 2 }T  T{ -47 9 MOD -> 7 }T  T{ 47 -9 MOD -> -7 }T
T{ -45 9 MOD -> 0 }T  T{ MIN-N MAX-N MOD -> MAX-N 1- }T
T{ 10000 355 113 */ -> 31415 }T  T{ -5 3 4 */ -> -4 }T
T{ MAX-N 6 6 */ -> MAX-N }T  T{ MIN-N -8 -16 */ -> MIN-N 2/ }T
T{ 10000 355 113 */MOD -> 105 31415 }T  T{ -5 3 4 */MOD -> 1 -4 }T
T{ 5 3 -4 */MOD -> -1 -4 }T  T{ MAX-N MAX-N MAX-N */MOD -> 0 MAX-N }T

TESTING Memory and data space
CREATE SLOTS 300 , -600 , 900 ,
T{ HERE SLOTS - -> 3 CELLS }T  T{ SLOTS ALIGNED -> SLOTS }T
T{ SLOTS @ SLOTS CELL+ @ SLOTS 2 CELLS + @ -> 300 -600 900 }T
T{ SLOTS 2@ -> -600 300 }T
T{ 1000 2000 SLOTS 2!  SLOTS @ SLOTS CELL+ @ -> 2000 1000 }T
T{ MIN-N SLOTS CELL+ !  SLOTS 2@  SLOTS 2 CELLS + @ -> MIN-N 2000 900 }T
T{ 255 SLOTS !  1 SLOTS +!  SLOTS @ -> 256 }T
T{ -257 SLOTS +!  SLOTS 2@ -> MIN-N -1 }T
T{ 0 CELLS -> 0 }T  T{ -200 CELLS -> -200 1 CELLS * }T
T{ 255 CELL+ -> 255 1 CELLS + }T
T{ 300 CHARS -> 300 }T  T{ 255 CHAR+ -> 256 }T
CREATE BYTES 1 C, 255 C, 3 C, 4 C, 5 C,
T{ HERE BYTES - -> 5 }T
T{ ALIGN HERE -> BYTES 5 + ALIGNED }T
T{ BYTES 1+ ALIGNED BYTES - 1 1 CELLS 1+ WITHIN -> -1 }T
T{ HERE 300 ALLOT HERE SWAP - -> 300 }T
T{ HERE -300 ALLOT HERE SWAP - -> -300 }T
T{ HERE 0 ALLOT -> HERE }T
: BYTES@ ( -- c1 c2 c3 c4 c5 )  5 0 DO BYTES I + C@ LOOP ;
T{ BYTES@ -> 1 255 3 4 5 }T
T{ 770 BYTES 1+ C!  BYTES@ -> 1 2 3 4 5 }T
T{ BYTES COUNT -> BYTES 1+ 1 }T
T{ BYTES BYTES 1+ 0 MOVE  BYTES@ -> 1 2 3 4 5 }T
T{ BYTES BYTES 3 MOVE  BYTES@ -> 1 2 3 4 5 }T
T{ BYTES BYTES 1+ 3 MOVE  BYTES@ -> 1 1 2 3 5 }T
T{ BYTES 2 + BYTES 1+ 3 MOVE  BYTES@ -> 1 2 3 5 5 }T
T{ BYTES 4 + BYTES 1 MOVE  BYTES@ -> 5 2 3 5 5 }T
T{ BYTES 0 9 FILL  BYTES@ -> 5 2 3 5 5 }T
T{ BYTES 1 9 FILL  BYTES@ -> 9 2 3 5 5 }T
T{ BYTES 1+ 3 200 FILL  BYTES@ -> 9 200 200 200 5 }T
CREATE BIG 260 ALLOT
T{ BIG 260 1 FILL  BIG 1+ 256 2 FILL  BIG 256 + C@ BIG 257 + C@ -> 2 1 }T
T{ BIG BIG 2 + 257 MOVE  BIG 258 + C@ BIG 259 + C@ BIG 2 + C@ -> 2 1 1 }T

TESTING Defining words
T{ VARIABLE V1  VARIABLE V2 -> }T
T{ 300 V1 !  -1 V2 !  V1 @ V2 @ -> 300 -1 }T
T{ -300 CONSTANT C1  C1 -> -300 }T
T{ : USE-BOTH ( -- n )  C1 V1 @ + ;  USE-BOTH -> 0 }T
T{ CREATE NOTHING  NOTHING -> HERE }T
T{ ' NOTHING >BODY -> NOTHING }T
: ARRAY ( n "name" -- )  CREATE CELLS ALLOT  DOES> ( i -- a ) SWAP CELLS + ;
T{ 3 ARRAY ROW  2 ROW -> ' ROW >BODY 2 CELLS + }T
T{ : SECOND-SLOT ( -- addr )  1 ROW ;  SECOND-SLOT -> 1 ROW }T
: TWO-FACED ( "name" -- )  CREATE 10 ,  DOES> @ 1+  DOES> @ 1- ;
T{ TWO-FACED JANUS  JANUS JANUS JANUS -> 11 9 9 }T
: FETCHES ( -- )  DOES> @ ;
T{ CREATE LATE 77 ,  FETCHES  LATE -> 77 }T
: DEFINE ( "name" -- colon-sys )  : ;
T{ DEFINE INDIRECT 5 ;  INDIRECT -> 5 }T
T{ : INDIRECT ( -- n )  INDIRECT 1+ ;  INDIRECT -> 6 }T
T{ : A-NAME-OF-THIRTY-ONE-CHARACTERS ( -- n )  31 ; -> }T
T{ : A-NAME-OF-THIRTY-ONE-CHARACTERZ ( -- n )  32 ; -> }T
T{ A-NAME-OF-THIRTY-ONE-CHARACTERS -> 31 }T

TESTING Compiling words
: LITERALS ( -- i*n )  0 1 -1 127 128 255 256 -128 -256 ;
T{ LITERALS -> 0 1 -1 127 128 255 256 -128 -256 }T
T{ : FOLDED ( -- n )  [ MIN-N 3 + ] LITERAL ;  FOLDED -> MIN-N 3 + }T
T{ 4 ' 1+ EXECUTE -> 5 }T  T{ ' FOLDED EXECUTE -> FOLDED }T
T{ ' C1 EXECUTE ' V1 EXECUTE -> C1 V1 }T
T{ : TICKED ( -- xt )  ['] FOLDED ;  TICKED -> ' FOLDED }T
: NOW ( -- flag )  STATE @ 0= 0= ; IMMEDIATE
T{ NOW -> 0 }T
T{ : STATES ( -- f1 f2 )  [ NOW ] LITERAL  NOW LITERAL ;  STATES -> 0 -1 }T
T{ : LATER ( -- flag )  POSTPONE NOW ;  LATER -> 0 }T
: SQUARE, ( -- )  POSTPONE DUP POSTPONE * ; IMMEDIATE
T{ : SQUARED ( n1 -- n2 )  SQUARE, ;  -9 SQUARED -> 81 }T
: UNLESS ( -- orig )  POSTPONE 0= POSTPONE IF ; IMMEDIATE
T{ : ZERO>7 ( n1 -- n2 )  DUP UNLESS 7 + THEN ;  0 ZERO>7 1 ZERO>7 -> 7 1 }T
\ The interpreter may itself use WORD , so only definitions call it here.
: LOOK-UP ( "name" -- xt n | 0 0 )
  BL WORD DUP FIND DUP IF ROT DROP ELSE >R - R> THEN ;
T{ LOOK-UP FOLDED -> ' FOLDED -1 }T  T{ LOOK-UP NOW -> ' NOW 1 }T
T{ LOOK-UP NO-SUCH-WORD -> 0 0 }T  T{ LOOK-UP FOLDE -> 0 0 }T

TESTING Conditions and indefinite loops
: CHOOSE ( x -- n )  IF 1 ELSE 2 THEN ;
T{ 0 CHOOSE -1 CHOOSE 1 CHOOSE 256 CHOOSE MIN-N CHOOSE -> 2 1 1 1 1 }T
: SIGNUM ( n1 -- n2 )  DUP IF 0< IF -1 ELSE 1 THEN THEN ;
T{ -9 SIGNUM 0 SIGNUM 9 SIGNUM -> -1 0 1 }T
: EARLY ( flag -- n )  IF 1 EXIT THEN 2 ;
T{ -1 EARLY 0 EARLY -> 1 2 }T
: HALVES ( u -- i*u )  BEGIN DUP 2/ DUP 0= UNTIL ;
T{ 0 HALVES -> 0 0 }T  T{ 9 HALVES -> 9 4 2 1 0 }T
: DOWN ( u -- i*u )  BEGIN DUP WHILE DUP 1- REPEAT ;
T{ 0 DOWN -> 0 }T  T{ 3 DOWN -> 3 2 1 0 }T
: SEEK-7 ( n1 -- n2 flag )
  BEGIN DUP 10 < WHILE DUP 7 - WHILE 1+ REPEAT -1 ELSE 0 THEN ;
T{ 5 SEEK-7 -> 7 -1 }T  T{ 8 SEEK-7 -> 10 0 }T
: GCD ( u1 u2 -- u3 )  DUP IF SWAP OVER MOD RECURSE ELSE DROP THEN ;
T{ 1071 462 GCD -> 21 }T

TESTING A branch target between two words keeps them apart
: MAYBE+3 ( n1 n2 flag -- n3 )  IF DROP 3 THEN + ;
T{ 10 20 -1 MAYBE+3 -> 13 }T  T{ 10 20 0 MAYBE+3 -> 30 }T
: EITHER ( x flag -- n )  IF 0= THEN IF 1 ELSE 2 THEN ;
T{ 5 -1 EITHER -> 2 }T  T{ 5 0 EITHER -> 1 }T
: DOUBLES ( n1 -- n2 )  1 BEGIN + DUP 50 < WHILE DUP REPEAT ;
T{ 2 DOUBLES -> 96 }T

TESTING Operators compiled with their operands
: SUMS ( n -- i*n )  >R  R@ 3 +  R@ 300 -  R@ -2 *  R@ 4 /  R> 8 MOD ;
T{ 10 SUMS -> 13 -290 -20 2 2 }T  T{ -9 SUMS -> -6 -309 18 -3 7 }T
: MASKS ( x -- i*x )  >R  R@ 15 AND  R@ 257 OR  R@ 3 XOR  R> 2 LSHIFT ;
T{ 530 MASKS -> 2 787 529 2120 }T
: TO-5 ( n -- i*f )  >R  R@ 5 <  R@ 5 =  R@ 5 >  R> 5 U< ;
T{ 5 TO-5 -> 0 -1 0 0 }T  T{ 4 TO-5 -> -1 0 0 -1 }T
T{ 261 TO-5 -> 0 0 -1 0 }T  T{ MIN-N TO-5 -> -1 0 0 0 }T
: BRANCHES ( n1 n2 -- i*n )
  2DUP < IF 1 ROT ROT THEN  2DUP = IF 2 ROT ROT THEN
  2DUP > IF 3 ROT ROT THEN  U< IF 4 THEN ;
T{ 1 2 BRANCHES -> 1 4 }T  T{ 2 2 BRANCHES -> 2 }T
T{ MIN-N MAX-N BRANCHES -> 1 }T  T{ MAX-N MIN-N BRANCHES -> 3 4 }T
: BUMP ( n1 -- n2 c )  V1 !  2 V1 +!  V1 @  7 BYTES C!  BYTES C@ ;
T{ 254 BUMP -> 256 7 }T

TESTING Counted loops
: RANGE ( limit first -- i*n )  DO I LOOP ;
T{ 1 0 RANGE -> 0 }T  T{ 2 -2 RANGE -> -2 -1 0 1 }T
T{ 258 254 RANGE -> 254 255 256 257 }T
T{ MIN-N 1+ MAX-N 1- RANGE -> MAX-N 1- MAX-N MIN-N }T
: TURNS ( limit first -- n )  0 ROT ROT DO 1+ LOOP ;
T{ 256 0 TURNS -> 256 }T  T{ 700 -1 TURNS -> 701 }T
: STEPS ( step limit first -- i*n )  DO I SWAP DUP +LOOP DROP ;
T{ 3 9 0 STEPS -> 0 3 6 }T  T{ 3 10 0 STEPS -> 0 3 6 9 }T
T{ -3 0 9 STEPS -> 9 6 3 0 }T  T{ -3 1 9 STEPS -> 9 6 3 }T
T{ -1 4 4 STEPS -> 4 }T  T{ 300 500 -500 STEPS -> -500 -200 100 400 }T
T{ MAX-N MAX-U 0 STEPS -> 0 MAX-N -2 }T
T{ MIN-N MIN-N MAX-N STEPS -> MAX-N -1 }T
T{ 2 MIN-N 2 + MAX-N 2 - STEPS -> MAX-N 2 - MAX-N MIN-N 1+ }T
: STALLS ( -- n )  0  5 0 DO 1+ DUP 9 = IF LEAVE THEN 0 +LOOP ;
T{ STALLS -> 9 }T
: GRID ( -- i*n )  3 1 DO 302 300 DO J I LOOP LOOP ;
T{ GRID -> 1 300 1 301 2 300 2 301 }T
: TWO-EXITS ( n -- i*n )
  5 0 DO DUP I = IF LEAVE THEN I 3 = IF LEAVE THEN I SWAP LOOP DROP ;
T{ 0 TWO-EXITS -> }T  T{ 2 TWO-EXITS -> 0 1 }T  T{ 9 TWO-EXITS -> 0 1 2 }T
: INNER-LEAVE ( -- i*n )  3 0 DO 9 5 DO I LEAVE 99 LOOP I LOOP ;
T{ INNER-LEAVE -> 5 0 5 1 5 2 }T
: FACTORS ( n -- n1 n2 | 0 )
  5 2 DO 5 2 DO
    DUP I J * = IF DROP J I UNLOOP UNLOOP EXIT THEN
  LOOP LOOP DROP 0 ;
T{ 12 FACTORS -> 3 4 }T  T{ 7 FACTORS -> 0 }T

TESTING Characters and strings
: CHARS@ ( c-addr u -- i*c )
  BEGIN DUP WHILE >R COUNT SWAP R> 1- REPEAT 2DROP ;
T{ BL -> 32 }T  T{ CHAR A -> 65 }T  T{ CHAR zebra -> 122 }T
T{ : LETTERS ( -- c1 c2 )  [CHAR] ~ [CHAR] abc ;  LETTERS -> 126 97 }T
T{ : TEXT ( -- c-addr u n )  S" a Z" 9 ;  TEXT DROP CHARS@ -> 97 32 90 }T
T{ TEXT ROT ROT 2DROP -> 9 }T
T{ : SPACED ( -- c-addr u )  S"  x " ;  SPACED CHARS@ -> 32 120 32 }T

TESTING Parsing
T{ 1 ( 2 ) 3 -> 1 3 }T  T{ 1 ( ( 2)3 -> 1 3 }T
: WORD@ ( char "text" -- i*c )  WORD COUNT CHARS@ ;
T{ BL WORD@    AB -> 65 66 }T  T{ CHAR , WORD@ ,,A B,7 -> 65 32 66 7 }T
: AT-END ( -- u )  SOURCE >IN ! DROP  BL WORD C@ ;
T{ AT-END this is skipped
   -> 0 }T
: HOP ( -- )  2 >IN +! ;
T{ 1 HOP 2 3 -> 1 3 }T
: MARK ( -- )  >IN @ V2 !  2 V1 ! ;
: REWIND ( -- )  V1 @ IF -1 V1 +!  V2 @ >IN ! THEN ;
T{ MARK V1 @ REWIND -> 2 1 0 }T
T{ SOURCE DROP 2 CHARS@ -> 84 123 }T

TESTING EVALUATE
: SUM$ ( -- c-addr u )  S" 2 3 +" ;
T{ SUM$ EVALUATE 6 -> 5 6 }T  T{ SUM$ DROP 3 EVALUATE -> 2 3 }T
T{ SUM$ DROP 0 EVALUATE -> }T
: NESTED$ ( -- c-addr u )  S" 1 SUM$ EVALUATE 9" ;
T{ NESTED$ EVALUATE -> 1 5 9 }T
: SOURCE$ ( -- c-addr u )  S" SOURCE" ;
T{ SOURCE$ EVALUATE -> SOURCE$ }T
: INLINE-SUM ( -- )  SUM$ EVALUATE ; IMMEDIATE
T{ : COMPILED-SUM ( -- n )  INLINE-SUM ;  COMPILED-SUM -> 5 }T
: DEFINITION$ ( -- c-addr u )  S" : EVALUATED 8 ;" ;
T{ DEFINITION$ EVALUATE EVALUATED -> 8 }T

TESTING Numbers in
T{ HEX BASE @ 7F -1A DECIMAL BASE @ -> 16 127 -26 10 }T
T{ 2 BASE ! 1101 DECIMAL -> 13 }T  T{ 36 BASE ! ZZ DECIMAL -> 1295 }T
T{ 007 -0 -> 7 0 }T
: CONVERTED ( ud1 "text" -- ud2 left )  BL WORD COUNT >NUMBER SWAP DROP ;
T{ 0 0 CONVERTED 1234 -> 1234 0 0 }T  T{ 12 0 CONVERTED 34 -> 1234 0 0 }T
T{ 0 0 CONVERTED 12A4 -> 12 0 2 }T  T{ 5 0 CONVERTED -1 -> 5 0 2 }T
T{ 0 0 CONVERTED 9: -> 9 0 1 }T  T{ 0 0 CONVERTED 0/ -> 0 0 1 }T
T{ 0 0 HEX CONVERTED AFG DECIMAL -> 175 0 1 }T
T{ 0 0 HEX CONVERTED 9@ DECIMAL -> 9 0 1 }T
T{ MAX-U 0 CONVERTED 9 -> MAX-U 9 0 }T  T{ 0 3 CONVERTED 1 -> 1 30 0 }T
T{ 0 0 SUM$ >NUMBER -> 2 0 SUM$ 1- SWAP 1+ SWAP }T
T{ 4 0 SUM$ DROP 0 >NUMBER -> 4 0 SUM$ DROP 0 }T

TESTING Numbers out
T{ 0 0 <# #> SWAP DROP -> 0 }T
T{ 0 0 <# 65 HOLD 66 HOLD #> CHARS@ -> 66 65 }T
T{ 0 0 <# 1 SIGN 0 SIGN MIN-N SIGN #> CHARS@ -> 45 }T
T{ <# 123 0 # -> 12 0 }T  T{ <# 123 0 #S -> 0 0 }T
T{ 7 0 <# # # # #> CHARS@ -> 48 48 55 }T
T{ 0 0 <# #S #> CHARS@ -> 48 }T
T{ 1090 0 <# #S #> CHARS@ -> 49 48 57 48 }T
: DIGITS ( ud base -- c-addr u )  BASE ! <# #S #> DECIMAL ;
T{ 2463 0 16 DIGITS CHARS@ -> 57 57 70 }T
T{ 395 0 36 DIGITS CHARS@ -> 65 90 }T
T{ MAX-U MAX-U 2 DIGITS SWAP DROP -> #BITS 2* }T
: ROUND-TRIP ( ud1 base -- ud2 )
  DUP >R DIGITS  R> BASE !  0 0 2SWAP >NUMBER 2DROP DECIMAL ;
T{ MAX-U MAX-U 10 ROUND-TRIP -> MAX-U MAX-U }T
T{ 0 1 7 ROUND-TRIP -> 0 1 }T  T{ MIN-N MAX-N 36 ROUND-TRIP -> MIN-N MAX-N }T

TESTING Output takes its operands; t-board.4th checks what it shows
T{ 1 -2 . -> 1 }T  T{ 1 MAX-U U. -> 1 }T  T{ 1 42 EMIT -> 1 }T
T{ 1 SUM$ TYPE -> 1 }T  T{ 1 SUM$ DROP 0 TYPE -> 1 }T
T{ 1 SPACE -> 1 }T  T{ 1 2 SPACES 0 SPACES -> 1 }T
T{ : GREET ( -- n )  ." hello" 1 ;  GREET CR -> 1 }T
T{ : CALM ( flag -- n )  ABORT" not shown" 1 ;  0 CALM -> 1 }T
