\ Words with no data have addresses that differ from all others.
CREATE NIL  CREATE RED  CREATE GREEN  CREATE NODE 4 ALLOT
CREATE ALL  NIL , RED , GREEN , NODE ,
: ONE ( n -- addr )  CELLS ALL + @ ;
: MAIN  0  4 0 DO  4 0 DO  I ONE J ONE = -  LOOP LOOP  . ;
\ ? prints 4
