\ The Mandelbrot set in fixed point, with everything in variables. Prints the
\ total of the iterations and a hash of the picture.
256 CONSTANT ONE  12 CONSTANT DEEPEST
VARIABLE CX  VARIABLE CY  VARIABLE X  VARIABLE Y  VARIABLE XX  VARIABLE YY
VARIABLE TOTAL  VARIABLE HASH

: FIX* ( a b -- a*b ) ONE */ ;
: ESCAPE ( -- iterations )
  0 X !  0 Y !
  DEEPEST 0 DO
    X @ X @ FIX* XX !
    Y @ Y @ FIX* YY !
    XX @ YY @ + ONE 4 * > IF I UNLOOP EXIT THEN
    X @ Y @ FIX* 2* CY @ + Y !
    XX @ YY @ - CX @ + X !
  LOOP DEEPEST ;
: MAIN ( -- )
  0 TOTAL !  0 HASH !
  257 -256 DO
    I CY !
    160 -512 DO
      I CX !  ESCAPE DUP TOTAL +!  HASH @ 31 * + HASH !
    48 +LOOP
  64 +LOOP
  TOTAL @ U.  HASH @ U. ;
