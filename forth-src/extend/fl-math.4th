\ Exponentials, logarithms and trigonometry. float.4th loads it.
\
\ Each function brings its argument into a small range, where a few terms of
\ its Taylor series are enough. A constant that must be more exact than a float
\ is the sum of parts, the first so short that its products are exact.

: RECIPROCAL, ( n -- )  S>F 1/F F, ;

\ The table has n coefficients, that of the highest power first.
: POLYNOMIAL ( table n -- ) ( F: x -- r )
  OVER F@  FLOATS BOUNDS FLOAT+ DO  FOVER F* I F@ F+  4 +LOOP  FNIP ;

: SQUARE ( -- ) ( F: r -- r' )  FDUP F* ;
: NAN ( -- ) ( F: -- r )  0 $7FC0 BITS>F ;
: NAN? ( -- flag ) ( F: r -- r )  FINITE? 0= DUP IF  DROP FDUP FDUP F<>  THEN ;
: CLAMP ( -- ) ( F: r limit -- r' )  FTUCK FMIN FSWAP FNEGATE FMAX ;
: NEAREST ( -- n ) ( F: r -- )  UNSIGNED HALF F+ F>S  SWAP IF NEGATE THEN ;

: SCALE ( n -- ) ( F: r -- r' )  \ times 2 to the n, for a positive r
  >R FDUP F>PARTS IF  R> 2DROP 2DROP EXIT  THEN  FDROP R> + SCALED>F ;

\ ---- Exponentials

0.693115234375E FCONSTANT LN2-HIGH   3.19461833E-5 FCONSTANT LN2-LOW

CREATE EXP-TERMS
  5040 RECIPROCAL,  720 RECIPROCAL,  120 RECIPROCAL,  24 RECIPROCAL,
  6 RECIPROCAL,  2 RECIPROCAL,

\ e to the x is (1 + r) times 2 to the n.
: EXP-PARTS ( -- n ) ( F: x -- r )
  EXPONENT [ 127 9 + ] LITERAL < 0= IF  UNSIGNED FDROP 512E SIGNED  THEN
  FDUP 1.44269504E F* NEAREST
  DUP IF  DUP S>F FTUCK LN2-HIGH F* F-  FSWAP LN2-LOW F* F-  THEN
  FDUP EXP-TERMS 6 POLYNOMIAL  FOVER SQUARE F* F+ ;

: SCALED-EXP ( n -- ) ( F: x -- r )  \ e to the x, times 2 to the n
  NAN? IF  DROP EXIT  THEN  EXP-PARTS +  ONE F+ SCALE ;

\ ---- Logarithms

CREATE LN-TERMS  \ of twice the inverse hyperbolic tangent
  0.222222222E F,  0.285714286E F,  0.4E F,  0.666666667E F,

\ x is positive and finite, and its logarithm is r + n ln 2. It is scaled to
\ 1 + f, within the root of 2 of 1. Then r = 2 atanh s, for s = f / (2 + f).
: LN-PARTS ( -- n ) ( F: x -- r )
  F>PARTS DROP  OVER $B4 > IF -24 ELSE -23 THEN  TUCK - >R SCALED>F R>
  ONE F-  FDUP FDUP TWO F+ F/  ( F: f s )
  F2DUP SQUARE  FDUP LN-TERMS 4 POLYNOMIAL F*  F- F* F- ;

\ True if x has no finite logarithm, and is now what stands for one.
: ODD-LOG? ( -- flag ) ( F: x -- x | r )
  FDUP F0= IF  FDROP 0 $FF80 BITS>F TRUE EXIT  THEN
  MINUS? IF  FDROP NAN  THEN  FINITE? 0= ;

\ ---- Powers

: INTEGER? ( -- flag ) ( F: r -- r )  FDUP FDUP FTRUNC F= ;
: ODD? ( -- flag ) ( F: r -- r )  INTEGER?  FDUP F2/ INTEGER? FDROP 0= AND ;

: RAISE ( u -- ) ( F: x -- r )  \ by squaring
  ONE  BEGIN  DUP 1 AND IF  FOVER F*  THEN  2/ ?DUP WHILE
    FSWAP SQUARE FSWAP
  REPEAT FNIP ;

\ The power of 2 in x is raised exactly, by splitting y into two short parts.
: POWER-OF ( -- ) ( F: x y -- r )  \ x is not negative
  FOVER ONE F= IF  FDROP EXIT  THEN
  FSWAP ODD-LOG? IF  F* 0 SCALED-EXP EXIT  THEN
  LN-PARTS  DUP 0= IF  F* SCALED-EXP EXIT  THEN
  FSWAP 400E CLAMP  FTUCK F* FSWAP  ( n ) ( F: y*r y )
  FDUP F>BITS SWAP $F000 AND SWAP BITS>F  FTUCK F-  DUP S>F F*
  FSWAP S>F F*  1000E CLAMP  FDUP NEAREST DUP S>F F- F+
  0.693147181E F* F+ SCALED-EXP ;

\ Squaring is quick, and exact when the answer is a short whole number.
: SMALL-POWER? ( -- flag ) ( F: y -- y )
  HIGH-CELL $4181 U< IF  INTEGER? EXIT  THEN  FDUP F0= ;

\ ---- Trigonometry

CREATE QUARTER-TURN
  1.5703125E F,  4.84466552734375E-4 F,  -6.407499313354492E-7 F,
  9.920936295E-10 F,

CREATE SINE-TERMS
  2.75573192E-6 F,  -5040 RECIPROCAL,  120 RECIPROCAL,  -6 RECIPROCAL,
CREATE COSINE-TERMS
  -2.75573192E-7 F,  2.48015873E-5 F,  -720 RECIPROCAL,  24 RECIPROCAL,
  -2 RECIPROCAL,  1 RECIPROCAL,
CREATE ARC-TERMS
  -11 RECIPROCAL,  9 RECIPROCAL,  -7 RECIPROCAL,  5 RECIPROCAL,  -3 RECIPROCAL,

\ x + x^3 times a polynomial in x^2
: ODD-SERIES ( table n -- ) ( F: x -- r )
  FDUP SQUARE  FDUP POLYNOMIAL F*  FOVER F* F+ ;

\ x is r plus n quarter turns, and r is at most an eighth of a turn. The
\ steps are exact below 100,000. A greater x takes more than one round.
: QUADRANT ( -- n ) ( F: x -- r )
  FINITE? 0= IF  FDROP NAN 0 EXIT  THEN
  0 BEGIN  HIGH-CELL $7FFF AND $3F49 > WHILE
    FDUP 0.636619772E F* FROUND
    EXPONENT [ 127 31 + ] LITERAL < IF  FDUP F>S +  THEN
    FSWAP  QUARTER-TURN 4 FLOATS BOUNDS DO  FOVER I F@ F* F-  4 +LOOP  FNIP
  REPEAT ;

: SINE ( n -- ) ( F: r -- r' )  \ of r plus n quarter turns
  DUP 1 AND IF  SQUARE COSINE-TERMS 6 POLYNOMIAL
  ELSE  UNSIGNED SINE-TERMS 4 ODD-SERIES SIGNED  THEN  2 AND SIGNED ;

1.57079633E FCONSTANT RIGHT-ANGLE

: SMALL-ARC ( -- ) ( F: x -- r )  \ x is from 0 to 1
  HIGH-CELL $3E8A < IF  ARC-TERMS 5 ODD-SERIES EXIT  THEN
  \ Turn it back by the angle whose tangent is 9/16.
  FDUP 0.5625E F-  FSWAP 0.5625E F* ONE F+  F/
  ARC-TERMS 5 ODD-SERIES  0.512389460E F+ ;

\ The other side of a right triangle whose longest side is 1.
: OTHER-SIDE ( -- ) ( F: x -- r )  ONE FOVER F-  FSWAP ONE F+  F* FSQRT ;

: HALF-EXP ( -- ) ( F: x -- r )  -1 SCALED-EXP ;
: LARGE? ( -- flag ) ( F: x -- x )  EXPONENT [ 127 3 + ] LITERAL > ;
: HUGE? ( -- flag ) ( F: x -- x )  EXPONENT [ 127 12 + ] LITERAL > ;

PUBLIC

3.14159265E FCONSTANT PI ( -- ) ( F: -- r )
\G The float that is nearest to pi.

: FEXP ( -- ) ( F: r -- r' )
\G e to the power r.
  0 SCALED-EXP ;

: FEXPM1 ( -- ) ( F: r -- r' )
\G e to the power r, less one. It is accurate near zero.
  LARGE? IF  FEXP ONE F- EXIT  THEN
  EXP-PARTS ?DUP IF  ONE SCALE FTUCK F*  FSWAP ONE F- F+  THEN ;

: FLN ( -- ) ( F: r -- r' )
\G The natural logarithm.
  ODD-LOG? IF EXIT THEN
  LN-PARTS S>F FTUCK LN2-LOW F* F+  FSWAP LN2-HIGH F* F+ ;

: FLOG ( -- ) ( F: r -- r' )
\G The logarithm to base ten.
  ODD-LOG? IF EXIT THEN  LN-PARTS 0.434294482E F*
  S>F FTUCK 4.605039067E-6 F* F+  FSWAP 0.301025390625E F* F+ ;

\ The sum is rounded. The logarithm is put right by how much it was.
: FLNP1 ( -- ) ( F: r -- r' )
\G The natural logarithm of one plus r. It is accurate near zero.
  FDUP ONE F+  ODD-LOG? IF  FNIP EXIT  THEN
  FTUCK ONE F- F-  FOVER F/  FSWAP FLN F+ ;

: F** ( -- ) ( F: r1 r2 -- r3 )
\G r1 to the power r2. If r1 is negative, r2 must be whole.
  SMALL-POWER? IF  F>S RAISE EXIT  THEN
  FOVER ONE F= IF  FDROP EXIT  THEN  NAN? IF  FNIP EXIT  THEN
  FOVER FINITE? F0< AND  INTEGER? 0= AND IF  FDROP FDROP NAN EXIT  THEN
  FSWAP UNSIGNED FSWAP  DUP IF  ODD? AND  THEN  POWER-OF SIGNED ;

: FALOG ( -- ) ( F: r -- r' )
\G Ten to the power r.
  INTEGER? EXPONENT [ 127 6 + ] LITERAL < AND IF  \ as if it were read
    F>S POWER !  1 BIG !  1 #BIG !  1 #DIGITS !  INEXACT OFF  BIG>F EXIT
  THEN  10E FSWAP F** ;

: FSIN ( -- ) ( F: r -- r' )
\G The sine of an angle in radians.
  QUADRANT SINE ;

: FCOS ( -- ) ( F: r -- r' )
\G The cosine of an angle in radians.
  QUADRANT 1+ SINE ;

: FSINCOS ( -- ) ( F: r -- sine cosine )
\G The sine and the cosine of an angle in radians.
  QUADRANT FDUP DUP SINE  FSWAP 1+ SINE ;

: FTAN ( -- ) ( F: r -- r' )
\G The tangent of an angle in radians.
  FSINCOS F/ ;

: FATAN ( -- ) ( F: r -- r' )
\G The angle, in radians, whose tangent is r.
  UNSIGNED  HIGH-CELL $3F80 < IF  SMALL-ARC
  ELSE  1/F SMALL-ARC RIGHT-ANGLE FSWAP F-  THEN  SIGNED ;

: FATAN2 ( -- ) ( F: y x -- r )
\G The angle of the point x y, from minus pi to pi.
  UNSIGNED FSWAP UNSIGNED SWAP FSWAP
  F2DUP F= IF  FDROP F0<> NEGATE S>F  ELSE  F/  THEN  FATAN
  IF  PI FSWAP F-  THEN  SIGNED ;

: FASIN ( -- ) ( F: r -- r' )
\G The angle, in radians, whose sine is r.
  FDUP OTHER-SIDE FATAN2 ;

: FACOS ( -- ) ( F: r -- r' )
\G The angle, in radians, whose cosine is r.
  FDUP OTHER-SIDE FSWAP FATAN2 ;

: FSINH ( -- ) ( F: r -- r' )
\G The hyperbolic sine.
  UNSIGNED  LARGE? IF  HALF-EXP
  ELSE  FEXPM1 FDUP FDUP ONE F+ F/ F+ F2/  THEN  SIGNED ;

: FCOSH ( -- ) ( F: r -- r' )
\G The hyperbolic cosine.
  FABS HALF-EXP  0.25E FOVER F/ F+ ;

: FTANH ( -- ) ( F: r -- r' )
\G The hyperbolic tangent.
  UNSIGNED  16E FMIN F2* FEXPM1  FDUP TWO F+ F/  SIGNED ;

: FASINH ( -- ) ( F: r -- r' )
\G The number whose hyperbolic sine is r.
  UNSIGNED  HUGE? IF  FLN 0.693147181E F+
  ELSE  FDUP SQUARE  FDUP ONE F+ FSQRT ONE F+  F/ F+ FLNP1  THEN  SIGNED ;

: FACOSH ( -- ) ( F: r -- r' )
\G The number whose hyperbolic cosine is r.
  FDUP ONE F< IF  FDROP NAN EXIT  THEN
  HUGE? IF  FLN 0.693147181E F+ EXIT  THEN
  ONE F-  FDUP FDUP TWO F+ F* FSQRT F+ FLNP1 ;

: FATANH ( -- ) ( F: r -- r' )
\G The number whose hyperbolic tangent is r.
  UNSIGNED  FDUP F2*  ONE FROT F- F/ FLNP1 F2/  SIGNED ;

PRIVATE
