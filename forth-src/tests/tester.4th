\ The test harness. A test is  T{ code -> results }T  or the same with { }.
\ It needs only words that every Cerberus Forth has, and also runs on the
\ host and on gforth. `forthsmith test` reads what FAILED and .TALLY print.

DECIMAL

\ ---- Lines that are meant for some systems only ----

: SKIP-LINE ( -- )  SOURCE >IN ! DROP ;
: SKIP-FILE ( -- )  BEGIN SKIP-LINE REFILL 0= UNTIL ;
: ONLY-IF ( flag -- )  0= IF SKIP-LINE THEN ;
: KNOWN? ( "name" -- flag )  BL WORD FIND SWAP DROP 0= 0= ;
: ON-Z80 ( -- )  1 CELLS 2 = ONLY-IF ;

KNOWN? BOOTMESSAGE CONSTANT GFORTH?
: ON-GFORTH ( -- )  GFORTH? ONLY-IF ;

KNOWN? LOADLINE       ONLY-IF  : SOURCELINE# ( -- n )  LOADLINE @ ;
KNOWN? SOURCELINE# 0= ONLY-IF  : SOURCELINE# ( -- n )  0 ;

\ ---- The stack on each side of the arrow, bottom cell first ----

64 CONSTANT MAX-RESULTS
CREATE ACTUAL-RESULTS    MAX-RESULTS CELLS ALLOT
CREATE EXPECTED-RESULTS  MAX-RESULTS CELLS ALLOT
VARIABLE ACTUAL-DEPTH    \ -1 until the arrow
VARIABLE EXPECTED-DEPTH
VARIABLE START-DEPTH     \ cells that were on the stack before the test
VARIABLE IN-TEST  0 IN-TEST !
VARIABLE START-LINE

: EMPTY-STACK ( i*x -- )  BEGIN DEPTH 0 > WHILE DROP REPEAT ;

: STORE-STACK ( i*x addr -- n )
  DEPTH 1- DUP 0< ABORT" the test took too much from the stack"
  DUP MAX-RESULTS > ABORT" the test left more than 64 results"
  DUP >R
  BEGIN DUP WHILE  1- 2DUP CELLS + >R ROT R> !  REPEAT
  2DROP R> ;

: ACTUAL-CELL ( index -- x )  CELLS ACTUAL-RESULTS + @ ;
: EXPECTED-CELL ( index -- x )  CELLS EXPECTED-RESULTS + @ ;

\ A test may use up what it found on the stack, or leave all of it alone.
: #UNTOUCHED ( -- n )
  ACTUAL-DEPTH @ EXPECTED-DEPTH @ -  DUP START-DEPTH @ = AND ;

: RESULTS-MATCH? ( -- flag )
  ACTUAL-DEPTH @ #UNTOUCHED - EXPECTED-DEPTH @ =
  DUP 0= IF EXIT THEN
  EXPECTED-DEPTH @ BEGIN DUP WHILE
    1- DUP EXPECTED-CELL  OVER #UNTOUCHED + ACTUAL-CELL =  ROT AND SWAP
  REPEAT DROP ;

: RESTORE-UNTOUCHED ( -- i*x )
  0 BEGIN DUP #UNTOUCHED < WHILE  DUP ACTUAL-CELL SWAP 1+  REPEAT DROP ;

\ ---- Reports ----

CREATE #PASSED 0 , 0 ,   \ a double: one loop can try every 16-bit value
VARIABLE #ERRORS  0 #ERRORS !
VARIABLE VERBOSE  0 VERBOSE !

: .DECIMAL ( d -- )  BASE @ >R DECIMAL D. R> BASE ! ;
: .RESULT ( x -- )  BASE @ 16 = IF ." $" U. ELSE S>D .DECIMAL THEN ;

: .RESULTS ( addr n -- )
  DUP 0= IF ." nothing " THEN
  BEGIN DUP WHILE  OVER @ .RESULT  1- SWAP CELL+ SWAP  REPEAT 2DROP ;

: <FAILURE ( -- )
  1 #ERRORS +!  CR ." FAILED line " SOURCELINE# 0 .DECIMAL ;
: FAILURE> ( -- )  ." | " SOURCE TYPE CR ;

: ERROR ( i*x c-addr u -- )  <FAILURE TYPE SPACE FAILURE> EMPTY-STACK ;

: WRONG-RESULTS ( -- )
  <FAILURE
  ." expected " EXPECTED-RESULTS EXPECTED-DEPTH @ .RESULTS
  ." actual " ACTUAL-RESULTS ACTUAL-DEPTH @ .RESULTS
  FAILURE> ;

\ The standard's own suite opens tests that have no arrow and no end. Those
\ claim nothing, but one with an arrow has results that were never compared.
: CLOSE-TEST ( -- )
  IN-TEST @ IF
    ACTUAL-DEPTH @ 0< IF
      CR ." WARNING line " START-LINE @ 0 .DECIMAL ." has no closing brace" CR
    ELSE S" the test before has no closing brace" ERROR THEN
  THEN
  0 IN-TEST ! ;

\ ---- The words that test files use ----

: T{ ( -- )
  CLOSE-TEST  -1 IN-TEST !  SOURCELINE# START-LINE !
  -1 ACTUAL-DEPTH !  DEPTH START-DEPTH ! ;

: -> ( i*x -- )  ACTUAL-RESULTS STORE-STACK ACTUAL-DEPTH ! ;

: }T ( i*x -- )
  0 IN-TEST !
  ACTUAL-DEPTH @ 0< IF S" the test has no arrow" ERROR EXIT THEN
  EXPECTED-RESULTS STORE-STACK EXPECTED-DEPTH !
  RESULTS-MATCH? IF  #PASSED 2@ 1 0 D+ #PASSED 2!  RESTORE-UNTOUCHED
  ELSE WRONG-RESULTS THEN ;

: { ( -- )  T{ ;
: } ( i*x -- )  }T ;

: TESTING ( "title" -- )  VERBOSE @ IF SOURCE TYPE CR THEN  SKIP-LINE ;

\ Prints the counts, then starts afresh.
: .TALLY ( -- )
  CR ." TALLY " #PASSED 2@ .DECIMAL ." passed " #ERRORS @ 0 .DECIMAL
  ." failed" CR
  IN-TEST @ IF ." UNFINISHED line " START-LINE @ 0 .DECIMAL CR THEN
  0 0 #PASSED 2!  0 #ERRORS !  0 IN-TEST ! ;

\ `forthsmith test` adds this word to each file, to see that all of it ran.
: END-OF-TESTS ( -- )
  STATE @ ABORT" the file ends inside a definition"
  IN-TEST @ ABORT" the file ends inside a test"
  ." END OF TESTS"  DECIMAL .TALLY ; IMMEDIATE
