\ Names, word lists, and what kind of word a word is.

SYNONYM VLIST WORDS       ( -- )
SYNONYM NAME-SEE XT-SEE   ( nt -- )
SYNONYM SIMPLE-SEE SEE    ( "name" -- )
SYNONYM SEE-CODE SEE      ( "name" -- )
SYNONYM .ID .NAME         ( nt -- )
SYNONYM >HEAD >NAME       ( xt -- nt )
SYNONYM (') '             ( "name" -- nt )
SYNONYM [(')] [']         ( "name" -- )
SYNONYM (NAME) PARSE-NAME ( "name" -- c-addr u )

\ gforth keeps this in a variable. Here it is filled in when it is asked for.
VARIABLE _NEWEST  ( -- addr )
: LAST ( -- addr )  LATEST _NEWEST !  _NEWEST ;
: LAST? ( -- nt nt | 0 )  LATEST ?DUP IF DUP ELSE 0 THEN ;

: (SEARCH-WORDLIST) ( c-addr u wid -- nt | 0 )
  STATE @ >R  STATE OFF  SEARCH-WORDLIST  R> STATE !  DUP IF DROP THEN ;
: NAME?INT ( nt -- xt )  NAME>INTERPRET DUP 0= IF -14 THROW THEN ;
: LOOK ( xt -- nt flag )  DUP _WORD? DUP IF DROP DUP NAME>STRING NIP 0<> THEN ;
: SFIND ( c-addr u -- 0 | xt 1 | xt -1 )
  FIND-NAME DUP 0= ?EXIT
  DUP NAME>COMPILE ['] COMPILE, = IF DROP -1 EXIT THEN
  STATE @ IF NIP ELSE DROP THEN  1 ;

: ENVIRONMENT ( -- )  ENVIRONMENT-WORDLIST CONTEXT ! ;
: $HAS? ( c-addr u -- i*x | false )  ENVIRONMENT? ?EXIT  FALSE ;
: HAS? ( "name" -- i*x | false )  PARSE-NAME $HAS? ;
: E? ( "name" -- i*x )
  PARSE-NAME ENVIRONMENT? ?EXIT  S" no such environmental query" FAIL ;

\ What >CODE-ADDRESS gives. These only tell words apart: none is an address.
1 CONSTANT DOCOL:    ( -- x )
2 CONSTANT DOCON:    ( -- x )
3 CONSTANT DOVAR:    ( -- x )
4 CONSTANT DOVALUE:  ( -- x )
5 CONSTANT DODEFER:  ( -- x )
6 CONSTANT DODOES:   ( -- x )
: >DEFINER ( xt -- x )  DUP >DOES-CODE ?DUP IF NIP ELSE >CODE-ADDRESS THEN ;
SYNONYM DEFINER! DOES-CODE!  ( x xt -- )

\ Words with one action when interpreting and another when compiling.
: INTERPRET/COMPILE: ( interpret-xt compile-xt "name" -- )
  SWAP ALIAS _COMPILES-BY ;

\ The compiling half is a nameless word:   | the named word's body | action |
: _COMPILING-HALF ( -- xt )
  NONAME CREATE  0 , ['] _UNSET ,  LATESTXT
  DOES> ( i*x -- j*x )  DUP @ SWAP CELL+ PERFORM ;
: CREATE-INTERPRET/COMPILE ( "name" -- )
  _COMPILING-HALF  CREATE  HERE OVER >BODY !  _COMPILES-BY ;
: _INTERPRETS ( xt -- )  LATESTXT _DOES-XT ;
: _COMPILES ( xt -- )  LATESTXT NAME>COMPILE DROP >BODY CELL+ ! ;
: _END-HALF ( xt colon-sys xt-that-takes-it -- )
  >R  POSTPONE ;  ]L  R> COMPILE, ;
: INTERPRETATION> ( -- xt colon-sys )  :NONAME ; _COMPILING
: <INTERPRETATION ( xt colon-sys -- )  ['] _INTERPRETS _END-HALF ; _COMPILING
SYNONYM COMPILATION> INTERPRETATION>  ( -- xt colon-sys )
: <COMPILATION ( xt colon-sys -- )  ['] _COMPILES _END-HALF ; _COMPILING
