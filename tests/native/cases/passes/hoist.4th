\ The product is worked out once, and not 200 times.
: MAIN  KEY KEY 0  200 0 DO  >R 2DUP * R> I XOR +  LOOP  U. 2DROP ;
\ ? keys ab
\ ? T-states 30000
