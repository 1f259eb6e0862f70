\ Floating point: defining, comparing, rounding and the formats in memory.
\ fbasic.4th loads it.

: ZERO ( -- ) ( F: -- r )  0 0 BITS>F ;
: ONE ( -- ) ( F: -- r )  0 $3F80 BITS>F ;
: TWO ( -- ) ( F: -- r )  0 $4000 BITS>F ;
: HALF ( -- ) ( F: -- r )  0 $3F00 BITS>F ;

: HIGH-CELL ( -- x ) ( F: r -- r )  FDUP F>BITS NIP ;
: MINUS? ( -- flag ) ( F: r -- r )  HIGH-CELL 0< ;  \ true for -0 too
: EXPONENT ( -- u ) ( F: r -- r )  HIGH-CELL 2* 8 RSHIFT ;  \ plus 127
: FINITE? ( -- flag ) ( F: r -- r )  HIGH-CELL $7F80 AND $7F80 <> ;
: SIGNED ( flag -- ) ( F: r -- r' )  IF FNEGATE THEN ;
: UNSIGNED ( -- flag ) ( F: r -- r' )  MINUS? FABS ;

\ From here up a float has no fraction.
: TWO**23 ( -- ) ( F: -- r )  0 $4B00 BITS>F ;
: WHOLE? ( -- flag ) ( F: r -- r )  HIGH-CELL $7FFF AND $4AFF > ;

\ 2! puts the high cell first, and IEEE's layouts for the Z80 the low one.
: REVERSED! ( ud addr -- )  >R SWAP R> 2! ;

\ The low bit of a mantissa stands for all that were cut off.
: STICKY ( ud x -- ud' )  IF  SWAP 1 OR SWAP  THEN ;

\ An error empties the float stack. It shows as a forgetting that takes no
\ word, or only one that was not finished.
:NONAME ( addr -- )  LAST @ U> UNFINISHED @ OR IF  IN-USE OFF  THEN ;
WHEN-FORGETTING AFTER-ERROR

PUBLIC

: FDEPTH ( -- n )
\G The number of floats on their stack.
  IN-USE @ 2/ 2/ ;

: FCLEAR ( -- ) ( F: i*r -- )
\G Empty the float stack.
  IN-USE OFF ;

QUIETLY
: CATCH ( i*x xt -- j*x 0 | i*x n )
  IN-USE @ >R  CATCH  R> OVER IF  IN-USE ! EXIT  THEN  DROP ;

: FNIP ( -- ) ( F: r1 r2 -- r2 )
\G Drop the second float.
  FSWAP FDROP ;

: FTUCK ( -- ) ( F: r1 r2 -- r2 r1 r2 )
\G Copy the top float under the second.
  FSWAP FOVER ;

: F2DUP ( -- ) ( F: r1 r2 -- r1 r2 r1 r2 )
\G Copy the top two floats.
  FOVER FOVER ;

: S>F ( n -- ) ( F: -- r )
\G Make a number a float.
  DUP 0< D>F ;

: F>S ( -- n ) ( F: r -- )
\G The low cell of the whole part of a float.
  F>D DROP ;

: F2* ( -- ) ( F: r -- r' )
\G Double a float.
  FDUP F+ ;

: F2/ ( -- ) ( F: r -- r' )
\G Halve a float.
  HALF F* ;

: 1/F ( -- ) ( F: r -- r' )
\G One over a float.
  ONE FSWAP F/ ;

\ ---- Comparing. A NaN is neither less, equal nor greater.

: F< ( -- flag ) ( F: r1 r2 -- )
\G True if r1 is less than r2.
  [ IF-LESS ] LITERAL FTEST ;

: F> ( -- flag ) ( F: r1 r2 -- )
\G True if r1 is greater than r2.
  [ IF-GREATER ] LITERAL FTEST ;

: F= ( -- flag ) ( F: r1 r2 -- )
\G True if two floats are equal.
  [ IF-EQUAL ] LITERAL FTEST ;

: F<> ( -- flag ) ( F: r1 r2 -- )
\G True unless two floats are equal.
  F= 0= ;

: F<= ( -- flag ) ( F: r1 r2 -- )
\G True if r1 is less than r2, or equal.
  [ IF-LESS IF-EQUAL + ] LITERAL FTEST ;

: F>= ( -- flag ) ( F: r1 r2 -- )
\G True if r1 is greater than r2, or equal.
  [ IF-GREATER IF-EQUAL + ] LITERAL FTEST ;

: F0= ( -- flag ) ( F: r -- )
\G True if a float is zero.
  F>BITS 2* OR 0= ;

: F0<> ( -- flag ) ( F: r -- )
\G True unless a float is zero.
  F0= 0= ;

: F0< ( -- flag ) ( F: r -- )
\G True if a float is less than zero.
  F>BITS  -1 $7FFF D+ NIP  $7F80 U< ;  \ from just past -0 to minus infinity

: F0> ( -- flag ) ( F: r -- )
\G True if a float is greater than zero.
  FNEGATE F0< ;

: FMAX ( -- ) ( F: r1 r2 -- r )
\G The greater of two floats.
  F2DUP F< IF FSWAP THEN FDROP ;

: FMIN ( -- ) ( F: r1 r2 -- r )
\G The lesser of two floats.
  F2DUP F> IF FSWAP THEN FDROP ;

: F~ ( -- flag ) ( F: r1 r2 r3 -- )
\G True if r1 and r2 differ by less than r3. A negative r3 is relative to the
\G sum of their magnitudes, and with zero their bits must be the same.
  FDUP F0= IF  FDROP F>BITS F>BITS D= EXIT  THEN
  UNSIGNED IF  F>BITS  FOVER FABS FOVER FABS F+  BITS>F F*  THEN
  FROT FROT F- FABS F> ;

\ ---- Rounding

: FTRUNC ( -- ) ( F: r -- r' )
\G Round towards zero.
  WHOLE? IF EXIT THEN  UNSIGNED F>D D>F SIGNED ;

: FROUND ( -- ) ( F: r -- r' )
\G Round to the nearest whole number, and a tie to the even one.
  WHOLE? IF EXIT THEN  UNSIGNED  TWO**23 F+ TWO**23 F-  SIGNED ;

: FLOOR ( -- ) ( F: r -- r' )
\G Round down.
  FDUP FTRUNC FTUCK F< IF  ONE F-  THEN ;

\ ---- Memory. A float may lie at any address.

4 CONSTANT FLOAT ( -- n )
\G The size of a float, in bytes.

: FLOATS ( n -- n' )
\G The size of n floats, in bytes.
  2* 2* ;

: FLOAT+ ( f-addr -- f-addr' )
\G Step on by one float.
  4 + ;

: DFLOATS ( n -- n' )
\G The size of n floats of 64 bits, in bytes.
  FLOATS 2* ;

: DFLOAT+ ( df-addr -- df-addr' )
\G Step on by one float of 64 bits.
  8 + ;

: SFLOATS ( n -- n' )
\G The same as FLOATS.
  FLOATS ;

: SFLOAT+ ( sf-addr -- sf-addr' )
\G The same as FLOAT+.
  4 + ;

: SF@ ( sf-addr -- ) ( F: -- r )
\G The same as F@.
  F@ ;

: SF! ( sf-addr -- ) ( F: r -- )
\G The same as F!.
  F! ;

: FALIGN ( -- )
\G Do nothing: a float may lie at any address.
;
: SFALIGN ( -- )
\G The same as FALIGN.
;
: DFALIGN ( -- )
\G The same as FALIGN.
;
: FALIGNED ( addr -- addr )
\G Do nothing: a float may lie at any address.
;
: SFALIGNED ( addr -- addr )
\G The same as FALIGNED.
;
: DFALIGNED ( addr -- addr )
\G The same as FALIGNED.
;

\ The top cell of 64 bits has the sign, 11 bits of exponent and 4 of mantissa.
: DF@ ( df-addr -- ) ( F: -- r )
\G Fetch a float of 64 bits, and round it.
  DUP 2@ SWAP 5 RSHIFT SWAP  2 PICK 2 + @ 11 LSHIFT OR  ( addr bits rest )
  ROT 4 + 2@ SWAP >R  DUP 11 LSHIFT  3 ROLL OR  ( rest x low ) ( R: top )
  SWAP 5 RSHIFT  R@ 15 AND 11 LSHIFT OR  ROT STICKY  ( fraction )
  R@ $7FF0 AND  DUP $7FF0 = IF  DROP OR 0<> $40 AND $7F80 + 0 SWAP BITS>F
  ELSE  4 RSHIFT [ 1023 31 + ] LITERAL - >R  $8000 OR R> SCALED>F  THEN
  R> 0< SIGNED ;

: DF! ( df-addr -- ) ( F: r -- )
\G Store a float in 64 bits.
  >R  MINUS? $8000 AND  F>PARTS  DUP ZERO-CLASS = IF  2DROP 0
  ELSE  IF  DROP $7FF  ELSE  [ 1023 23 + ] LITERAL +  THEN  THEN
  4 LSHIFT  OVER 3 RSHIFT 15 AND OR  3 ROLL OR  ( ud top )
  SWAP 13 LSHIFT  2 PICK 3 RSHIFT OR  SWAP R@ 4 + REVERSED!
  13 LSHIFT 0 SWAP R> REVERSED! ;

\ ---- Defining words

: F, ( -- ) ( F: r -- )
\G Add a float to the dictionary.
  F>BITS SWAP , , ;

: FLITERAL ( -- ) ( F: r -- )
\G Compile code that gives r.
  F>BITS SWAP POSTPONE LITERAL POSTPONE LITERAL POSTPONE BITS>F ; IMMEDIATE

: FVARIABLE ( "name" -- )
\G Define a word that gives the address of a float.
  CREATE 0 , 0 , ;

: FCONSTANT ( "name" -- ) ( F: r -- )
\G Define a word that gives r.
  F>BITS SWAP CREATE , ,  DOES> ( -- ) ( F: -- r )  F@ ;

: FVALUE ( "name" -- ) ( F: r -- )
\G Define a word that gives r, until TO changes it.
  F>BITS SWAP CREATE , ,  DOES> ( -- ) ( F: -- r )  F@ ;

PRIVATE
ZERO FVALUE SAMPLE-FVALUE  \ by which TO knows one: they all call the same code
: FLOAT-FIELD ( n size "name" -- n' )
  CREATE OVER , +  DOES> ( addr -- addr' )  @ + ;
PUBLIC

QUIETLY
: TO ( x "name" -- )
  >IN @  '  DUP 1+ @  ['] SAMPLE-FVALUE 1+ @ <> IF
    DROP >IN ! POSTPONE TO EXIT
  THEN
  NIP >BODY  STATE @ IF  POSTPONE LITERAL POSTPONE F! EXIT  THEN  F! ;
IMMEDIATE

: FFIELD: ( n "name" -- n' )
\G Define a field of a structure that holds a float.
  4 FLOAT-FIELD ;

: SFFIELD: ( n "name" -- n' )
\G The same as FFIELD: .
  4 FLOAT-FIELD ;

: DFFIELD: ( n "name" -- n' )
\G Define a field of a structure that holds a float of 64 bits.
  8 FLOAT-FIELD ;

QUIETLY
: ENVIRONMENT? ( c-addr u -- false | i*x true )
  S" FLOATING-STACK" IS? IF  2DROP MAX-FLOATS TRUE EXIT  THEN
  S" MAX-FLOAT" IS? IF  2DROP $FFFF $7F7F BITS>F TRUE EXIT  THEN
  S" FLOATING" IS? IF  2DROP TRUE TRUE EXIT  THEN  ENVIRONMENT? ;

PRIVATE
