\ Memory that is not the program's own is touched as often as the source says.
: MAIN  1 $9000 C!  2 $9000 C!  $9000 C@ DROP  $9000 C@ . ;
\ ? sink has shared store byte 1,
\ ? sink has shared store byte 2,
\ ? prints 2
