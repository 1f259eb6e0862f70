\ The shift that both ways make comes first, and its carry is the test.
: MAIN  KEY 200 0 DO  DUP 0< IF  2* $1021 XOR  ELSE  2*  THEN  LOOP  U. ;
\ ? keys a
\ ? code has ADD HL,HL
\ ? T-states 16000
