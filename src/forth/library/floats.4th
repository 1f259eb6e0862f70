\ The Floating-Point word set, on top of float.rs and float_text.rs.

CREATE FP0 ( -- addr )  _FLOAT-BOTTOM ,
: FP@ ( -- addr )  _FLOAT-POINTER @ ;
: FP! ( addr -- )  _FLOAT-POINTER ! ;

\ A float is as wide as a cell, and a single float half as wide.
SYNONYM FLOAT CELL         ( -- u )
SYNONYM FLOATS CELLS       ( n1 -- n2 )
SYNONYM FLOAT+ CELL+       ( addr1 -- addr2 )
SYNONYM FALIGN ALIGN       ( -- )
SYNONYM FALIGNED ALIGNED   ( addr1 -- addr2 )
SYNONYM FFIELD: FIELD:     ( offset1 "name" -- offset2 )
SYNONYM FVARIABLE VARIABLE ( "name" -- )
SYNONYM DFLOATS CELLS      ( n1 -- n2 )
SYNONYM DFLOAT+ CELL+      ( addr1 -- addr2 )
SYNONYM DFALIGN ALIGN      ( -- )
SYNONYM DFALIGNED ALIGNED  ( addr1 -- addr2 )
SYNONYM DFFIELD: FIELD:    ( offset1 "name" -- offset2 )
SYNONYM DF@ F@             ( addr -- ) ( F: -- r )
SYNONYM DF! F!             ( addr -- ) ( F: r -- )
SYNONYM FCONSTANT FVALUE   ( "name" -- ) ( F: r -- )
: SFLOATS ( n1 -- n2 )  4 * ;
: SFLOAT+ ( addr1 -- addr2 )  4 + ;
: SFALIGNED ( addr1 -- addr2 )  4 NALIGNED ;
: SFALIGN ( -- )  HERE NEGATE 3 AND ALLOT ;
: SFFIELD: ( offset1 "name" -- offset2 )  SFALIGNED 4 +FIELD ;
: F, ( F: r -- )  0 ,  HERE FLOAT - F! ;

: FDEPTH ( -- n )  _FLOAT-BOTTOM FP@ - FLOAT / ;
: FPICK ( u -- ) ( F: ru ... r0 -- ru ... r0 ru )
  DUP FDEPTH U< 0= IF -45 THROW THEN  FLOATS FP@ + F@ ;
: FNIP ( F: r1 r2 -- r2 )  FSWAP FDROP ;
: FTUCK ( F: r1 r2 -- r2 r1 r2 )  FSWAP FOVER ;

: F> ( -- flag ) ( F: r1 r2 -- )  FSWAP F< ;
: F>= ( -- flag ) ( F: r1 r2 -- )  FSWAP F<= ;
: F<> ( -- flag ) ( F: r1 r2 -- )  F= 0= ;
: F0= ( -- flag ) ( F: r -- )  0E F= ;
: F0<> ( -- flag ) ( F: r -- )  0E F<> ;
: F0< ( -- flag ) ( F: r -- )  0E F< ;
: F0> ( -- flag ) ( F: r -- )  0E F> ;
: F0<= ( -- flag ) ( F: r -- )  0E F<= ;
: F0>= ( -- flag ) ( F: r -- )  0E F>= ;

: F~ABS ( -- flag ) ( F: r1 r2 margin -- )
  { F: A F: B F: MARGIN }  A B F- FABS  MARGIN F< ;
: F~REL ( -- flag ) ( F: r1 r2 fraction -- )
  { F: A F: B F: FRACTION }  A B  A FABS B FABS F+ FRACTION F*  F~ABS ;
: F~ ( -- flag ) ( F: r1 r2 tolerance -- )
  { F: TOLERANCE }
  TOLERANCE F0> IF  TOLERANCE F~ABS EXIT  THEN
  TOLERANCE F0< IF  TOLERANCE FABS F~REL EXIT  THEN
  _SAME-BITS? ;

: PI ( F: -- r )  3.141592653589793E ;
: F2* ( F: r1 -- r2 )  FDUP F+ ;
: F2/ ( F: r1 -- r2 )  2E F/ ;
: 1/F ( F: r1 -- r2 )  { F: R }  1E R F/ ;
: F**2 ( F: r1 -- r2 )  FDUP F* ;
: FM* ( n -- ) ( F: r1 -- r2 )  S>F F* ;
: FM/ ( n -- ) ( F: r1 -- r2 )  S>F F/ ;
: FM*/ ( n1 n2 -- ) ( F: r1 -- r2 )  SWAP FM* FM/ ;
: FALOG ( F: r1 -- r2 )  { F: R }  10E R F** ;
: FSINCOS ( F: r -- sine cosine )  { F: R }  R FSIN  R FCOS ;

\ Vectors, each given by its first address and the bytes between elements.
: V* ( addr1 stride1 addr2 stride2 u -- ) ( F: -- dot-product )
  { X DX Y DY N }  0E  N 0 +DO  X I DX * + F@  Y I DY * + F@  F* F+  LOOP ;
: FAXPY ( addr1 stride1 addr2 stride2 u -- ) ( F: factor -- )
  { X DX Y DY N F: A }
  N 0 +DO  X I DX * + F@ A F*  Y I DY * +  DUP F@ F+ F!  LOOP ;

15 VALUE PRECISION  ( -- u )
: SET-PRECISION ( u -- )  TO PRECISION ;
: F. ( F: r -- )  PRECISION _FIXED TYPE SPACE ;
: FS. ( F: r -- )  PRECISION _SCIENTIFIC TYPE SPACE ;
: FE. ( F: r -- )  PRECISION _ENGINEERING TYPE SPACE ;
: F.RDP ( width decimals least -- ) ( F: r -- )  F>STR-RDP TYPE ;
: F>BUF-RDP ( c-addr width decimals least -- ) ( F: r -- )
  F>STR-RDP  ROT SWAP MOVE ;
: F.S ( -- )
  ." <" FDEPTH 0 .R ." > "
  0 FDEPTH -DO  I 1- FPICK 16 5 11 F.RDP SPACE  1 -LOOP ;

: F>L ( F: r -- )  LP- LP@ F! ;
: F@LOCAL0 ( F: -- r )  LP@ F@ ;
: F@LOCAL1 ( F: -- r )  LP@ FLOAT+ F@ ;
