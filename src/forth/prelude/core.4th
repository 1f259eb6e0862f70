\ Arithmetic, stack and memory words. Short definitions are inlined, so these
\ cost no more than primitives.

-1 CONSTANT TRUE   ( -- flag )
 0 CONSTANT FALSE  ( -- flag )
32 CONSTANT BL     ( -- char )
 8 CONSTANT CELL   ( -- u )

: NOOP ( -- ) ;
SYNONYM I R@           ( -- n )
SYNONYM 2RDROP UNLOOP  ( R: x1 x2 -- )

: 1+ ( n1 -- n2 )  1 + ;
: 1- ( n1 -- n2 )  -1 + ;
: / ( n1 n2 -- quotient )  /MOD NIP ;
: MOD ( n1 n2 -- remainder )  /MOD DROP ;
: */MOD ( n1 n2 n3 -- remainder quotient )  >R M* R> FM/MOD ;
: */ ( n1 n2 n3 -- quotient )  */MOD NIP ;
: UNDER+ ( n1 x n2 -- n3 x )  ROT + SWAP ;
: INVERT ( x1 -- x2 )  -1 XOR ;

: 0< ( n -- flag )  0 < ;
: 0> ( n -- flag )  0 > ;
: 0<> ( x -- flag )  0 <> ;
: 0<= ( n -- flag )  1 < ;
: 0>= ( n -- flag )  -1 > ;
: <= ( n1 n2 -- flag )  > 0= ;
: >= ( n1 n2 -- flag )  < 0= ;
: U<= ( u1 u2 -- flag )  U> 0= ;
: U>= ( u1 u2 -- flag )  U< 0= ;

: 2NIP ( x1 x2 x3 x4 -- x3 x4 )  2SWAP 2DROP ;
: 2TUCK ( x1 x2 x3 x4 -- x3 x4 x1 x2 x3 x4 )  2SWAP 2OVER ;
: 2ROT ( xd1 xd2 xd3 -- xd2 xd3 xd1 )  2>R 2SWAP 2R> 2SWAP ;
CREATE SP0 ( -- addr )  SP@ ,
: CLEARSTACK ( i*x -- )  SP0 @ SP! ;

: CELL+ ( addr1 -- addr2 )  CELL + ;
: CHAR+ ( c-addr1 -- c-addr2 )  1+ ;
: CHARS ( n -- n ) ;
: ALIGNED ( addr1 -- addr2 )  7 + -8 AND ;
: BOUNDS ( addr u -- end addr )  OVER + SWAP ;
: ON ( addr -- )  TRUE SWAP ! ;
: OFF ( addr -- )  FALSE SWAP ! ;
: ERASE ( addr u -- )  0 FILL ;
: BLANK ( c-addr u -- )  BL FILL ;
: W! ( x addr -- )  2DUP C!  SWAP 8 RSHIFT SWAP 1+ C! ;
: L! ( x addr -- )  2DUP W!  SWAP 16 RSHIFT SWAP 2 + W! ;
: UW@ ( addr -- u )  COUNT SWAP C@ 8 LSHIFT OR ;
: UL@ ( addr -- u )  DUP UW@ SWAP 2 + UW@ 16 LSHIFT OR ;
: SW@ ( addr -- n )  UW@ $8000 XOR $8000 - ;
: SL@ ( addr -- n )  UL@ $80000000 XOR $80000000 - ;

: HERE ( -- addr )  DP @ ;
: UNUSED ( -- u )  DICTIONARY-END HERE - ;
: 2, ( x1 x2 -- )  , , ;
: DECIMAL ( -- )  10 BASE ! ;
: HEX ( -- )  16 BASE ! ;
: PERFORM ( i*x addr -- j*x )  @ EXECUTE ;
: ABORT ( i*x -- )  -1 THROW ;
' _UNDEFINED IS NOTFOUND
