VARIABLE X
: MAIN  X 4 - C@ EMIT ;
\ ? prints X
\ ? error before the data of X
