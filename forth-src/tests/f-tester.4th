\ The test harness for Firth, which is typed at it a line at a time. A test is
\ T{ code -> results }T  or the same with t{ }t or { }. It prints what
\ tester.4th prints, and needs only the words of the small Firth.

decimal  latest @ here @

: forget-tester ( -- )  LIT [ , ] here !  LIT [ , ] latest ! ;

\ ---- The stack on each side of the arrow, top cell first ----

32 constant max-results
create actual-results    max-results cells allot
create expected-results  max-results cells allot
variable #actual    \ -1 until the arrow
variable #expected
variable #before    \ cells that were on the stack before the test
variable in-test   0 in-test !
variable #passed   0 #passed !
variable #errors   0 #errors !

: depth ( -- n )  sp@ sp0 @ swap - 2/ ;

\ Cells beyond max-results are counted, but not kept.
: store-stack ( i*x addr -- n )
  >r  depth #before @ -  0
  begin 2dup > while
    rot  over max-results < if  over cells r@ + !  else  drop  then  1+
  repeat drop  r> drop ;

: results-match? ( -- flag )
  #actual @ #expected @ =  #actual @ max-results 1+ u< and
  dup if
    #actual @ begin dup while  1-
      dup cells actual-results + @  over cells expected-results + @ =
      rot and swap
    repeat drop
  then ;

\ ---- Reports. The host knows the line. ----

: .decimal ( u -- )  base @ swap decimal u. base ! ;

: .results ( addr n -- )
  dup 0= if  ." nothing "  then
  dup max-results 1+ u< 0= if  ." too many or too few " drop 0  then
  begin dup while  1- 2dup cells + @ .  repeat 2drop ;

: <failure ( -- )  1 #errors +!  cr ." FAILED line 0 " ;
: failure> ( -- )  ." |" cr ;

: wrong-results ( -- )
  <failure  ." expected " expected-results #expected @ .results
  ." actual " actual-results #actual @ .results  failure> ;

\ ---- The words that test files use ----

: T{ ( -- )
  in-test @ if  <failure ." the test before has no closing brace " failure>
  then  1 in-test !  -1 #actual !  depth #before ! ;

: -> ( i*x -- )  actual-results store-stack #actual ! ;

: }T ( i*x -- )
  0 in-test !  expected-results store-stack #expected !
  #actual @ -1 = if  <failure ." the test has no arrow, or took a cell "
    failure> exit
  then
  results-match? if  1 #passed +!  else  wrong-results  then ;

: t{ ( -- )  T{ ;   : }t ( i*x -- )  }T ;
: { ( -- )  T{ ;    : } ( i*x -- )  }T ;

: testing ( "title" -- )  1 intp_stop ! ;
: TESTING ( "title" -- )  testing ;
: only-if ( flag -- )  0= if  testing  then ;
: known? ( "name" -- flag )  token find 0<> ;

: .TALLY ( -- )
  cr ." TALLY " #passed @ .decimal ." passed " #errors @ .decimal ." failed"
  0 #passed !  0 #errors !  0 in-test ! ;

\ `forthsmith test` adds this word to each file, to see that all of it ran.
: END-OF-TESTS ( -- )
  state @ in-test @ or if  <failure ." the file ends too soon " failure>  then
  ." END OF TESTS"  decimal .TALLY ; immediate
