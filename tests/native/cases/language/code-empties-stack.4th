\ A word that uses up its argument pops a new top, even where there is none.
VARIABLE LATCH
CODE LATCH!  LD LATCH (), BC  POP BC  NEXT END-CODE
CODE PUT  LD H, B  LD L, C  POP BC  LD (HL), C  POP BC  NEXT END-CODE
CODE FINISH  POP BC  RST 0 END-CODE
: MAIN  300 LATCH!  LATCH ?  7 LATCH PUT  LATCH ?  0 FINISH ;
\ ? prints 300 263
