VARIABLE X  LAST @ CONSTANT ITS-NAME
: MAIN  ITS-NAME 1+ C@ EMIT ;
\ ? prints X
\ ? error header
