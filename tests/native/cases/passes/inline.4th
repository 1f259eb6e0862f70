: DOUBLE 2* ;  : ONCE  KEY DOUBLE DOUBLE . ;
: MAIN  ONCE  KEY DOUBLE . ;
\ ? keys ab
\ ? inline lacks DOUBLE
\ ? inline lacks ONCE
