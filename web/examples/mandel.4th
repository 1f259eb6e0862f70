\ The Mandelbrot set, in fixed point: 1024 stands for 1.

1024 constant one
variable real   variable imaginary  \ the point

: times ( a b -- a*b )  one */ ;
: squared ( a -- a*a )  dup times ;

: step ( x y -- x' y' )
  2dup times 2* imaginary @ + >r
  squared swap squared swap - real @ +  r> ;

: outside? ( x y -- flag )
  over abs over abs + one 3 * > if  2drop true exit  then
  squared swap squared +  one 4 * > ;

: steps ( -- n )  \ before the point escapes, up to 11
  0 0  11 0 do  step 2dup outside? if  2drop i unloop exit  then  loop
  2drop 11 ;

: shade ( n -- )  s"   ..,:-=+*%#" drop + c@ emit ;

: main ( -- )
  11 -10 do
    cr  i 112 * imaginary !
    11 -28 do  i 76 * real !  steps shade  loop
  loop cr ;
