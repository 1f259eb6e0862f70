\ Whatever is told an address through a port may change the data there.
VARIABLE V
: MAIN
  1 V !  V 255 AND 1 P!  V 8 RSHIFT 2 P!
  7  1 P@ 2 P@ 8 LSHIFT OR !  V ? ;
\ ? prints 7
