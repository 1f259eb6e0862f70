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

: ENVIRONMENT? ( c-addr u -- false | i*x true )
  ENVIRONMENT-WORDLIST SEARCH-WORDLIST DUP IF DROP EXECUTE TRUE THEN ;

_ROOT-WORDLIST SET-CURRENT
SYNONYM FORTH FORTH                    ( -- )
SYNONYM FORTH-WORDLIST FORTH-WORDLIST  ( -- wid )
SYNONYM SET-ORDER SET-ORDER            ( widn ... wid1 n -- )
SYNONYM ORDER ORDER                    ( -- )
SYNONYM WORDS WORDS                    ( -- )
DEFINITIONS
