\ The least that coretest.fs needs of a tester, so that its load time is
\ mostly the compiler's. #WRONG counts the failures.

VARIABLE #WRONG  0 #WRONG !
VARIABLE #ACTUAL
CREATE ACTUAL  32 CELLS ALLOT

: TESTING ( "title" -- )  SOURCE >IN ! DROP ;
: { ( -- ) ;
: -> ( i*x -- )  DEPTH DUP #ACTUAL !  0 ?DO  ACTUAL I CELLS + !  LOOP ;
: } ( i*x -- )
  DEPTH #ACTUAL @ <> IF  1 #WRONG +!  THEN
  DEPTH 0 ?DO  ACTUAL I CELLS + @ <> IF  1 #WRONG +!  THEN  LOOP ;
HEX
