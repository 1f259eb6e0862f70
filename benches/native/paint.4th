\ Lines, circles and flood fill on a grid, written with locals. Prints the
\ area of each fill and a hash of the picture.
INCLUDE locals.4th
64 CONSTANT width  48 CONSTANT height  1 CONSTANT ink
CREATE canvas width height * ALLOT
CREATE seeds 200 2* CELLS ALLOT  0 VALUE #seeds

: pixel ( x y -- a ) {: x y :}  canvas y width * + x + ;
: plot ( x y -- ) {: x y :}  ink x y pixel C! ;
: line ( x y x2 y2 -- ) {: x y x2 y2 | dx dy sx sy error twice :}
  x2 x - ABS TO dx  y2 y - ABS TO dy  dx dy - TO error
  x x2 < IF 1 ELSE -1 THEN TO sx  y y2 < IF 1 ELSE -1 THEN TO sy
  BEGIN x y plot  x x2 <> y y2 <> OR WHILE
    error 2* TO twice
    twice dy NEGATE > IF error dy - TO error  sx +TO x THEN
    twice dx < IF dx +TO error  sy +TO y THEN
  REPEAT ;
: corners ( cx cy a b -- ) {: cx cy a b :}
  cx a + cy b + plot  cx a - cy b + plot
  cx a + cy b - plot  cx a - cy b - plot ;
: circle ( cx cy r -- ) {: cx cy x | y error :}
  1 x - TO error
  BEGIN y x > 0= WHILE
    cx cy x y corners  cx cy y x corners  1 +TO y
    error 0< IF y ELSE -1 +TO x  y x - THEN 2* 1+ +TO error
  REPEAT ;

: sow ( x y -- ) {: x y :}
  x y seeds #seeds 2* CELLS + 2!  #seeds 1+ TO #seeds ;
: reap ( -- x y ) #seeds 1- TO #seeds  seeds #seeds 2* CELLS + 2@ ;
: blank? ( x y -- f ) pixel C@ 0= ;
: scan-row ( left right y -- ) {: left right y | inside :}
  right 1+ left DO
    I y blank? IF inside 0= IF I y sow THEN TRUE ELSE FALSE THEN TO inside
  LOOP ;
: flood ( x y colour -- area ) {: x y colour | left area :}
  x y sow
  BEGIN #seeds WHILE
    reap TO y TO x
    x y blank? IF
      x TO left
      BEGIN left 1- y blank? WHILE -1 +TO left REPEAT
      BEGIN x 1+ y blank? WHILE 1 +TO x REPEAT
      x 1+ left DO colour I y pixel C!  1 +TO area LOOP
      left x y 1- scan-row  left x y 1+ scan-row
    THEN
  REPEAT area ;

: draw ( -- )
  canvas width height * ERASE
  0 0 63 0 line  63 0 63 47 line  63 47 0 47 line  0 47 0 0 line
  6 0 DO I 9 * 8 + 4  I 7 * 12 + 43 line LOOP
  20 24 14 circle  46 20 11 circle ;
: MAIN ( -- )
  0 TO #seeds  draw  2 2 2 flood U.  24 24 3 flood U.  47 20 4 flood U.
  0 canvas width height * BOUNDS DO 3 * I C@ + LOOP U. ;
