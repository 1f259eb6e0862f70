\ Flags that are only tested are never made.
: MAIN  KEY DUP 96 > SWAP KEY < AND IF ." yes" THEN ;
\ ? keys az
\ ? sink lacks  and
\ ? code lacks SBC A,A
