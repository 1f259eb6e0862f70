: NEXT-CELL ( -- x )  R> DUP CELL+ >R @ ;
: MAIN  NEXT-CELL [ 5 , ] . ;
\ ? prints 5
\ ? error return address
