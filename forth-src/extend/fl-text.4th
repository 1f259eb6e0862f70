\ Floats to and from decimal text. fbasic.4th loads it.
\
\ Both ways go through a long integer, so nothing is rounded until the end.

\ ---- The long integer: #BIG cells, the lowest first

CREATE BIG  40 CELLS ALLOT
VARIABLE #BIG

: BIG-END ( -- addr )  #BIG @ CELLS BIG + ;
: BIG-TOP ( -- u )  BIG-END 2- @ ;

: BIG*+ ( u1 u2 -- )  \ multiplies by u1 and adds u2
  BIG-END BIG ?DO  OVER I @ UM* ROT 0 D+  SWAP I !  2 +LOOP
  ?DUP IF  BIG-END !  1 #BIG +!  THEN  DROP ;

: BIG/ ( u -- remainder )  \ the integer is not zero
  0  BIG BIG-END 2- DO  I @ SWAP 2 PICK UM/MOD I !  -2 +LOOP  NIP
  BIG-TOP 0= #BIG +! ;

\ Powers are taken four at a time, as a cell holds 10000.
: FACTOR ( radix n -- radix n' u )
  1  OVER 4 MIN 0 DO  2 PICK *  LOOP  SWAP 4 - SWAP ;
: BIG-UP ( radix n -- )  BEGIN  DUP 0> WHILE  FACTOR 0 BIG*+  REPEAT 2DROP ;

\ ---- Reading

40 CONSTANT MAX-DIGITS
VARIABLE #DIGITS   \ that count, so far
VARIABLE POWER     \ of ten, by which they are to be multiplied
VARIABLE INEXACT   \ not zero if anything has been cut off

: TAKE-DIGIT ( n -- )
  #DIGITS @ MAX-DIGITS = IF  INEXACT @ OR INEXACT !  1 POWER +! EXIT  THEN
  10 SWAP BIG*+  #BIG @ IF  1 #DIGITS +!  THEN ;

: NEXT-IS? ( c-addr u char -- c-addr' u' flag )
  2 PICK C@ = OVER AND 0<>  DUP >R IF  1 /STRING  THEN  R> ;

: LETTER? ( c-addr u char -- c-addr' u' flag )
  DUP >R NEXT-IS? ?DUP IF  R> DROP EXIT  THEN  R> BL + NEXT-IS? ;

: READ-SIGN ( c-addr u -- c-addr' u' negative? )
  '-' NEXT-IS? ?DUP 0= IF  '+' NEXT-IS? DROP FALSE  THEN ;

: NEXT-DIGIT? ( c-addr u -- c-addr' u' n true | c-addr u false )
  OVER C@ '0' -  DUP 10 U< 2 PICK AND IF  >R 1 /STRING R> TRUE EXIT  THEN
  DROP FALSE ;

: READ-DIGITS ( c-addr u -- c-addr' u' count )
  DUP >R  BEGIN  NEXT-DIGIT? WHILE  TAKE-DIGIT  REPEAT  R> OVER - ;

: READ-MANTISSA ( c-addr u -- c-addr' u' count )
  #BIG OFF  #DIGITS OFF  POWER OFF  INEXACT OFF  READ-DIGITS >R
  '.' NEXT-IS? IF  READ-DIGITS  DUP NEGATE POWER +!  R> + EXIT  THEN  R> ;

: READ-POWER ( c-addr u -- c-addr' u' )
  READ-SIGN >R  0 >R
  BEGIN  NEXT-DIGIT? WHILE  R> 999 MIN 10 * + >R  REPEAT
  R> R> IF NEGATE THEN POWER +! ;

\ Cells of zeros go under the integer, so that a quotient has bits enough.
: MAKE-ROOM ( -- bits )
  POWER @ NEGATE 0 MAX 4 / 3 + >R
  BIG  DUP R@ CELLS +  #BIG @ CELLS MOVE  BIG R@ CELLS ERASE
  R@ #BIG +!  R> 16 * ;

: BIG>F ( -- ) ( F: -- r )
  POWER @ #DIGITS @ +  DUP -46 < #BIG @ 0= OR IF  DROP ZERO EXIT  THEN
  39 > IF  0 $7F80 BITS>F EXIT  THEN
  10 POWER @ BIG-UP  MAKE-ROOM NEGATE
  10 POWER @ NEGATE  BEGIN  DUP 0> WHILE
    FACTOR BIG/ IF  INEXACT ON  THEN
  REPEAT 2DROP
  BEGIN  BIG-TOP $400 U< WHILE  64 0 BIG*+  6 -  REPEAT
  BIG-END 4 - 2@ SWAP  BIG #BIG @ 2 - CELLS 0 SKIP NIP  INEXACT @ OR STICKY
  ROT #BIG @ 2 - 16 * + SCALED>F ;

: PARSED ( negative? c-addr u ok? -- flag ) ( F: -- r | )
  >R READ-POWER NIP 0= R> AND IF  BIG>F SIGNED TRUE EXIT  THEN  DROP FALSE ;

\ In source a float must have its E, to tell it from a double.
: LITERAL>FLOAT ( c-addr u -- flag ) ( F: -- r | )
  READ-SIGN -ROT READ-MANTISSA >R  'E' LETTER? R> AND  BASE @ 10 = AND PARSED ;

ACTION-OF NOT-A-NUMBER CONSTANT OTHER-NUMBERS

:NONAME ( c-addr u -- ) ( F: -- r | )
  2DUP LITERAL>FLOAT 0= IF  OTHER-NUMBERS EXECUTE EXIT  THEN
  2DROP  STATE @ IF  POSTPONE FLITERAL  THEN ; IS NOT-A-NUMBER

\ ---- Writing

132 CONSTANT /DIGITS  \ 24 bits times 5 to the 172, for the least float
CREATE DIGITS  /DIGITS ALLOT
VARIABLE FIRST-DIGIT
VARIABLE SIGNIFICANT   7 SIGNIFICANT !

: DIGITS-LEFT ( -- n )  DIGITS /DIGITS + FIRST-DIGIT @ - ;
: DIGIT ( n -- char )
  DUP DIGITS-LEFT U< IF  FIRST-DIGIT @ + C@ EXIT  THEN  DROP '0' ;
: PUT-DIGIT ( n -- )  '0' +  -1 FIRST-DIGIT +!  FIRST-DIGIT @ C! ;

: BIG>DIGITS ( -- )
  BEGIN  #BIG @ WHILE  10000 BIG/
    4 0 DO  0 10 UM/MOD SWAP PUT-DIGIT  LOOP DROP
  REPEAT  FIRST-DIGIT @ DIGITS-LEFT '0' SKIP DROP FIRST-DIGIT ! ;

\ The magnitude of r is 0.digits times ten to the n. Dividing by two is
\ multiplying by five and moving the point.
: F>DIGITS ( -- n ) ( F: r -- )
  DIGITS /DIGITS + FIRST-DIGIT !  F>PARTS IF  DROP 2DROP 1 EXIT  THEN
  -ROT BIG REVERSED!  2 #BIG !  2 OVER BIG-UP  5 OVER NEGATE BIG-UP
  BIG>DIGITS  0 MIN DIGITS-LEFT + ;

: ROUND-UP? ( u -- flag )  \ a tie goes to the even digit
  DUP DIGIT '5' <> IF  DIGIT '5' > EXIT  THEN
  FIRST-DIGIT @ DIGITS-LEFT 2 PICK 1+ /STRING '0' SKIP NIP
  SWAP 1- DIGIT 1 AND OR ;

\ Keeps u digits, and makes the rest zeros.
: ROUND-DIGITS ( n u -- n' )
  DUP DIGITS-LEFT < 0= IF  DROP EXIT  THEN
  DUP ROUND-UP? SWAP 0 MAX >R
  FIRST-DIGIT @ DIGITS-LEFT R@ /STRING '0' FILL  IF
    R> BEGIN  DUP WHILE  1-  FIRST-DIGIT @ OVER +
      DUP C@ '9' <> IF  1 SWAP +! DROP EXIT  THEN  '0' SWAP C!
    REPEAT  DROP  '1' FIRST-DIGIT @ C!  1+ EXIT
  THEN  R> DROP ;

: SPECIAL-NAME ( -- c-addr u ) ( F: r -- )
  FDUP FDUP F<> IF  FDROP S" nan" EXIT  THEN
  F0< IF  S" -inf" EXIT  THEN  S" inf" ;

: .DIGITS ( to from -- )  TUCK MAX SWAP ?DO  I DIGIT EMIT  LOOP ;
: .POINT ( to n -- )  DUP 0 .DIGITS  '.' EMIT  .DIGITS ;

\ Prints the sign. For an infinity or a NaN it prints all, and gives false.
: START-FLOAT ( -- n true | false ) ( F: r -- )
  FINITE? 0= IF  SPECIAL-NAME TYPE SPACE FALSE EXIT  THEN
  MINUS? IF  '-' EMIT  THEN  F>DIGITS SIGNIFICANT @ ROUND-DIGITS TRUE ;

: .FIXED ( to n -- )  DUP 1 < IF  ." 0." .DIGITS EXIT  THEN  .POINT ;

: .SCIENTIFIC ( n whole-digits -- )
  SIGNIFICANT @ OVER .POINT  'E' EMIT  BASE @ -ROT DECIMAL - .  BASE ! ;

PUBLIC

: >FLOAT ( c-addr u -- flag ) ( F: -- r | )
\G Read a decimal float, such as 12, -.5 or 1.5E3. A blank string is zero.
  -TRAILING  DUP 0= IF  2DROP ZERO TRUE EXIT  THEN
  READ-SIGN -ROT READ-MANTISSA >R
  'E' LETTER? 0= IF  'D' LETTER? DROP  THEN  R> PARSED ;

: REPRESENT ( c-addr u -- n negative? finite? ) ( F: r -- )
\G Store the first u digits of r, rounded. r is 0.digits times ten to the n.
  MINUS? >R  FINITE? 0= IF
    2DUP BLANK  SPECIAL-NAME ROT MIN ROT SWAP MOVE  0 R> FALSE EXIT
  THEN
  F>DIGITS OVER ROUND-DIGITS -ROT  0 ?DO  I DIGIT OVER I + C!  LOOP DROP
  R> TRUE ;

: PRECISION ( -- u )
\G The number of digits that F. FE. and FS. print.
  SIGNIFICANT @ ;

: SET-PRECISION ( u -- )
\G Have F. FE. and FS. print u digits.
  1 MAX SIGNIFICANT ! ;

: F. ( -- ) ( F: r -- )
\G Print a float with no exponent, and a space.
  START-FLOAT IF
    DIGITS-LEFT  BEGIN  DUP WHILE  DUP 1- DIGIT '0' = WHILE  1-  REPEAT THEN
    SWAP .FIXED SPACE
  THEN ;

: FS. ( -- ) ( F: r -- )
\G Print a float with one digit before the point, an exponent and a space.
  START-FLOAT IF  1 .SCIENTIFIC  THEN ;

: FE. ( -- ) ( F: r -- )
\G Like FS. , but the exponent is a multiple of three.
  START-FLOAT IF  DUP 1- 3 MOD 1+ .SCIENTIFIC  THEN ;

: F.RDP ( width places n -- ) ( F: r -- )
\G Print a float with so many places, at the right of a field. It always has
\G no exponent, so n, gforth's least number of digits, is ignored.
  DROP  FINITE? 0= IF  DROP SPECIAL-NAME ROT OVER - SPACES TYPE EXIT  THEN
  MINUS? >R  F>DIGITS 2DUP + ROUND-DIGITS  ( width places n )
  ROT 2 PICK - OVER 1 MAX - 1- R@ + SPACES  R> IF  '-' EMIT  THEN
  TUCK + SWAP .FIXED ;

PRIVATE
