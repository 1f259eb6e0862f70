\ The rest of the Double-Number word set. Load it when you need it.

BASE @ DECIMAL

: 2VALUE ( x1 x2 "name" -- )
\G Define a word that gives x1 x2, until TO changes them.
  CREATE , ,  DOES> 2@ ;

0 0 2VALUE (2VALUE) ( -- 0 0 )
\G A sample, by which TO knows a 2VALUE: they all call the same code.

: TO ( x "name" -- | x1 x2 "name" -- )
\G Change a VALUE or a 2VALUE.
  >IN @  '  DUP 1+ @  ['] (2VALUE) 1+ @ <> IF
    DROP >IN ! POSTPONE TO EXIT
  THEN
  NIP >BODY  STATE @ IF  POSTPONE LITERAL POSTPONE 2! EXIT  THEN  2! ;
IMMEDIATE

: 2ROT ( x1 x2 x3 x4 x5 x6 -- x3 x4 x5 x6 x1 x2 )
\G Bring the third pair to the top.
  2>R 2SWAP 2R> 2SWAP ;

: D2* ( d -- d' )
\G Shift a double left by one bit.
  2DUP D+ ;

: D2/ ( d -- d' )
\G Shift a double right by one bit, keeping the sign.
  DUP 2/ >R  15 LSHIFT  SWAP 1 RSHIFT OR  R> ;

: DU< ( ud1 ud2 -- flag )
\G True if ud1 is less than ud2, unsigned.
  ROT 2DUP = IF  2DROP U< EXIT  THEN  U> NIP NIP ;

: DMAX ( d1 d2 -- d )
\G The greater of two doubles.
  2OVER 2OVER D< IF 2SWAP THEN 2DROP ;

: DMIN ( d1 d2 -- d )
\G The lesser of two doubles.
  2OVER 2OVER D< 0= IF 2SWAP THEN 2DROP ;

\ The magnitudes are multiplied to three cells, which are divided in two
\ steps. A negative result that is not exact is then rounded down.
: M*/ ( d n1 n2 -- d' )
\G Multiply a double by n1, to three cells, and divide that by n2.
  2DUP XOR 3 PICK XOR >R  ABS >R  ABS >R  DABS
  SWAP R@ UM*  ROT R> UM*  ROT 0 D+
  R@ UM/MOD  -ROT R> UM/MOD  ROT  ( rem ud )
  R> 0< IF  DNEGATE  2 PICK 0<> M+  THEN  ROT DROP ;

BASE !
