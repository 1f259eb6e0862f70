\ Checks in the form  T{ code -> results }T.  Each failure prints its line.

VARIABLE #PASSED  VARIABLE #FAILED
VARIABLE DEPTH-BEFORE  VARIABLE #ACTUAL
CREATE ACTUAL 64 CELLS ALLOT

: #RESULTS ( -- n )  DEPTH DEPTH-BEFORE @ - ;
: T{ ( -- )  DEPTH DEPTH-BEFORE ! ;
: -> ( i*x -- )  #RESULTS DUP #ACTUAL !  0 ?DO ACTUAL I CELLS + ! LOOP ;
: SAME? ( i*x -- flag )
  #RESULTS DUP #ACTUAL @ =  SWAP 0 ?DO SWAP ACTUAL I CELLS + @ = AND LOOP ;
: }T ( i*x -- )
  SAME? IF 1 #PASSED +! ELSE 1 #FAILED +!  CR ." FAILED: " SOURCE TYPE THEN ;
: TOTALS ( -- )
  DECIMAL CR #PASSED @ . ." passed, " #FAILED @ . ." failed" CR ;
