\ The stack, BASE and the variables are as loading left them.
VARIABLE STARTED  99 STARTED !
: MAIN  . . STARTED ? ;
10 255 HEX
\ ? prints FF A 63
