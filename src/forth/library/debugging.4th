\ Source positions, assertions and tracing.

\ gforth keeps these in variables. Here each is filled in when it is asked for.
CREATE _ANSWER ( -- addr )  4 CELLS ALLOT
: LOADLINE ( -- addr )  SOURCELINE# _ANSWER !  _ANSWER ;
: LOADFILE ( -- addr )  _ANSWER CELL+  SOURCE-ID 0 MAX OVER ! ;
: LOADFILENAME ( -- addr )  _ANSWER 2 TH >R  SOURCEFILENAME R@ 2!  R> ;
SYNONYM INCLUDEFILENAME LOADFILENAME  ( -- addr )

: CURRENT-SOURCEPOS ( -- file line )  _SOURCE-NUMBER SOURCELINE# ;
: COMPILE-SOURCEPOS ( -- )  CURRENT-SOURCEPOS POSTPONE 2LITERAL ;
: .SOURCEPOS ( file line -- )  SWAP LOADFILENAME#>STR TYPE ." :" 0 DEC.R ;

\ An assertion is compiled if its level is at most this; else it is a comment.
CREATE ASSERT-LEVEL ( -- addr )  1 ,
: ASSERTN ( level "code<paren>" -- )  ASSERT-LEVEL @ <= ?EXIT  POSTPONE ( ;
: ASSERT0( ( "code<paren>" -- )  0 ASSERTN ; IMMEDIATE
: ASSERT1( ( "code<paren>" -- )  1 ASSERTN ; IMMEDIATE
: ASSERT2( ( "code<paren>" -- )  2 ASSERTN ; IMMEDIATE
: ASSERT3( ( "code<paren>" -- )  3 ASSERTN ; IMMEDIATE
SYNONYM ASSERT( ASSERT1(  ( "code<paren>" -- )
: _FAILED ( file line -- )
  .SOURCEPOS ." : failed assertion"  S" assertion failed" FAIL ;
: ) ( -- )
  POSTPONE 0= POSTPONE IF  COMPILE-SOURCEPOS POSTPONE _FAILED  POSTPONE THEN
; _COMPILING

\ ~~ shows its place in the source, and the stack.
SYNONYM MAXDEPTH-.S _SHOWN-DEPTH  ( -- addr )
DEFER PRINTDEBUGDATA  ( -- )
DEFER .DEBUGLINE      ( file line -- )
: _TRACE ( file line -- )  CR .SOURCEPOS ." :" PRINTDEBUGDATA CR ;
: .DEBUGLINE-STDERR ( file line -- )  ['] _TRACE STDERR OUTFILE-EXECUTE ;
' .S IS PRINTDEBUGDATA
' _TRACE IS .DEBUGLINE
: ~~ ( -- )
  STATE @ IF  COMPILE-SOURCEPOS POSTPONE .DEBUGLINE EXIT  THEN
  CURRENT-SOURCEPOS .DEBUGLINE ; _DUAL
