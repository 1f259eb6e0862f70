: MAKER  CREATE DOES> ;
: MAIN  QUERY MAKER ." made" ;
\ ? keys x\r
\ ? error CREATE needs the compiler
