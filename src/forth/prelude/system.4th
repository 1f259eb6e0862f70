\ Files, the search order, forgetting and the environment.

0 CONSTANT R/O  ( -- fam )
2 CONSTANT R/W  ( -- fam )
4 CONSTANT W/O  ( -- fam )
: BIN ( fam1 -- fam2 )  1 OR ;
: EMIT-FILE ( char fileid -- ior )  >R SP@ 1 R> WRITE-FILE NIP ;
: WRITE-LINE ( c-addr u fileid -- ior )
  DUP >R WRITE-FILE ?DUP 0= IF NEWLINE R@ WRITE-FILE THEN RDROP ;
: SLURP-FILE ( c-addr1 u1 -- c-addr2 u2 )
  R/O OPEN-FILE THROW >R  R@ FILE-SIZE THROW D>S  DUP ALLOCATE THROW
  TUCK SWAP R@ READ-FILE THROW  R> CLOSE-FILE THROW ;
: INCLUDE ( i*x "name" -- j*x )  PARSE-NAME INCLUDED ;
: REQUIRE ( i*x "name" -- i*x )  PARSE-NAME REQUIRED ;
SYNONYM NEEDS REQUIRE  ( i*x "name" -- i*x )

: CONTEXT ( -- addr )  _ORDER-DEPTH @ DUP 0= -50 AND THROW  1- CELLS _ORDER + ;
: GET-CURRENT ( -- wid )  CURRENT @ ;
: >ORDER ( wid -- )  >R GET-ORDER R> SWAP 1+ SET-ORDER ;
: FORTH ( -- )  FORTH-WORDLIST CONTEXT ! ;
: ROOT ( -- )  _ROOT-WORDLIST CONTEXT ! ;
: ONLY ( -- )  -1 SET-ORDER ;
: ALSO ( -- )  CONTEXT @ >ORDER ;
: PREVIOUS ( -- )  _ORDER-DEPTH @ 2 < -50 AND THROW  -1 _ORDER-DEPTH +! ;
: DEFINITIONS ( -- )  CONTEXT @ SET-CURRENT ;
: VOCABULARY ( "name" -- )
  CREATE WORDLIST DUP , _NAME-WORDLIST  DOES> ( -- ) @ CONTEXT ! ;
VOCABULARY ASSEMBLER  ( -- )
VOCABULARY EDITOR     ( -- )

: NAME>INT ( nt -- xt ) ;
: >NAME ( xt -- nt ) ;
: NAME>INTERPRET ( nt -- xt | 0 )  DUP _COMPILE-ONLY? 0= AND ;
: NAME>COMPILE ( nt -- x xt )
  DUP _DUAL? IF ['] _AS-COMPILING EXIT THEN
  DUP _IMMEDIATE? IF ['] EXECUTE ELSE ['] COMPILE, THEN ;
SYNONYM NAME>COMP NAME>COMPILE  ( nt -- x xt )
: .NAME ( nt -- )  NAME>STRING TYPE SPACE ;

: FORGET ( "name" -- )  ' _FORGET ;
: _SAVE-CELLS ( x1 ... xn n -- )  DUP , 0 ?DO , LOOP ;
: _SAVED-CELLS ( addr -- x1 ... xn n )
  DUP @ DUP >R  CELLS OVER + -DO I @ CELL -LOOP  R> ;
: MARKER ( "name" -- )
  CREATE LATESTXT , _INCLUDED# , GET-CURRENT , GET-ORDER _SAVE-CELLS
  DOES> ( -- )
    DUP @ _FORGET  CELL+ DUP @ _FORGET-INCLUDED
    CELL+ DUP @ SET-CURRENT  CELL+ _SAVED-CELLS SET-ORDER ;

: CODE ( "name" -- )  S" the host Forth has no machine code" FAIL ;
: ;CODE ( colon-sys -- )  CODE ; _COMPILING

WORDLIST CONSTANT ENVIRONMENT-WORDLIST  ( -- wid )
: ENVIRONMENT? ( c-addr u -- false | i*x true )
  ENVIRONMENT-WORDLIST SEARCH-WORDLIST DUP IF DROP EXECUTE TRUE THEN ;

ENVIRONMENT-WORDLIST SET-CURRENT
  255 CONSTANT /COUNTED-STRING     ( -- n )
 1024 CONSTANT /HOLD               ( -- n )
65536 CONSTANT /PAD                ( -- n )
    8 CONSTANT ADDRESS-UNIT-BITS   ( -- n )
  255 CONSTANT MAX-CHAR            ( -- u )
32768 CONSTANT STACK-CELLS         ( -- n )
32768 CONSTANT RETURN-STACK-CELLS  ( -- n )
 1024 CONSTANT WORDLISTS           ( -- n )
 TRUE CONSTANT FLOORED             ( -- flag )
 TRUE CONSTANT CORE                ( -- flag )
 TRUE CONSTANT CORE-EXT            ( -- flag )
 TRUE CONSTANT DOUBLE              ( -- flag )
 TRUE CONSTANT DOUBLE-EXT          ( -- flag )
 TRUE CONSTANT EXCEPTION           ( -- flag )
 TRUE CONSTANT EXCEPTION-EXT       ( -- flag )
 TRUE CONSTANT FILE                ( -- flag )
 TRUE CONSTANT FILE-EXT            ( -- flag )
 TRUE CONSTANT MEMORY-ALLOC        ( -- flag )
 TRUE CONSTANT SEARCH-ORDER        ( -- flag )
 TRUE CONSTANT SEARCH-ORDER-EXT    ( -- flag )
 TRUE CONSTANT STRING              ( -- flag )
 TRUE CONSTANT STRING-EXT          ( -- flag )
 TRUE CONSTANT TOOLS               ( -- flag )
-1 CONSTANT MAX-U                  ( -- u )
-1 1 RSHIFT CONSTANT MAX-N         ( -- n )
-1. 2CONSTANT MAX-UD               ( -- ud )
-1 DUP 1 RSHIFT 2CONSTANT MAX-D    ( -- d )
: FORTHSMITH ( -- ) ;

_ROOT-WORDLIST SET-CURRENT
SYNONYM FORTH FORTH                    ( -- )
SYNONYM FORTH-WORDLIST FORTH-WORDLIST  ( -- wid )
SYNONYM SET-ORDER SET-ORDER            ( widn ... wid1 n -- )
SYNONYM ORDER ORDER                    ( -- )
SYNONYM WORDS WORDS                    ( -- )
DEFINITIONS
