VARIABLE X  LAST @ CONSTANT ITS-NAME
: MAIN  ITS-NAME 1+ C@ EMIT ;
\ ? prints X
\ ? error ITS-NAME holds the address of a word's name
