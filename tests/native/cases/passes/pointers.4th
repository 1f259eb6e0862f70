\ A table of words that all have one effect is called through registers.
CREATE STEPS  ' 1+ , ' 2* , ' NEGATE ,
CREATE SHOWS  ' . , ' U. ,
: MAIN  5  3 0 DO  STEPS I CELLS + @ EXECUTE  LOOP  KEY 1 AND CELLS SHOWS + @ EXECUTE ;
\ ? keys a
\ ? sink has execute [U. .]
\ ? sink lacks push
