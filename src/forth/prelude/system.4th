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

: (CONTEXT!) ( wid -- )  ORDER> DROP >ORDER ;
: FORTH ( -- )  FORTH-WORDLIST (CONTEXT!) ;
: ROOT ( -- )  ROOT-WORDLIST (CONTEXT!) ;
: ONLY ( -- )  -1 SET-ORDER ;
: ALSO ( -- )  ORDER> DUP >ORDER >ORDER ;
: DEFINITIONS ( -- )  ORDER> DUP >ORDER SET-CURRENT ;
: VOCABULARY ( "name" -- )
  CREATE WORDLIST DUP , (NAME-WORDLIST)  DOES> ( -- ) @ (CONTEXT!) ;
VOCABULARY ASSEMBLER  ( -- )
VOCABULARY EDITOR     ( -- )

: NAME>INT ( nt -- xt ) ;
: >NAME ( xt -- nt ) ;
: NAME>INTERPRET ( nt -- xt | 0 )  DUP COMPILE-ONLY? 0= AND ;
: NAME>COMPILE ( nt -- x xt )
  DUP IMMEDIATE? IF ['] EXECUTE ELSE ['] COMPILE, THEN ;
SYNONYM NAME>COMP NAME>COMPILE  ( nt -- x xt )
: .NAME ( nt -- )  NAME>STRING TYPE SPACE ;

: FORGET ( "name" -- )  ' (FORGET) ;
: (SAVE-CELLS) ( x1 ... xn n -- )  DUP , 0 ?DO , LOOP ;
: (SAVED-CELLS) ( addr -- x1 ... xn n )
  DUP @ DUP >R  CELLS OVER + -DO I @ CELL -LOOP  R> ;
: MARKER ( "name" -- )
  CREATE LATESTXT , (INCLUDED#) , GET-CURRENT , GET-ORDER (SAVE-CELLS)
  DOES> ( -- )
    DUP @ (FORGET)  CELL+ DUP @ (FORGET-INCLUDED)
    CELL+ DUP @ SET-CURRENT  CELL+ (SAVED-CELLS) SET-ORDER ;

: CODE ( "name" -- )  S" the host Forth has no machine code" FAIL ;
: ;CODE ( colon-sys -- )  CODE ; (COMPILING)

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

ROOT-WORDLIST SET-CURRENT
SYNONYM FORTH FORTH                    ( -- )
SYNONYM FORTH-WORDLIST FORTH-WORDLIST  ( -- wid )
SYNONYM SET-ORDER SET-ORDER            ( widn ... wid1 n -- )
SYNONYM ORDER ORDER                    ( -- )
SYNONYM WORDS WORDS                    ( -- )
DEFINITIONS
