: RUN  S" 1 2 + ." EVALUATE ;
: OUTER  RUN ;
: MAIN  OUTER ;
\ ? prints 3
\ ? error EVALUATE needs the interpreter
\ ? error test.4th:1:20
\ ? error MAIN (test.4th:3) > OUTER (test.4th:2) > RUN (test.4th:1)
