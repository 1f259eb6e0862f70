CODE RUN  LD H, B  LD L, C  POP BC  JP (HL)  END-CODE
: GREET ." hi" ;
: MAIN  ['] GREET RUN ;
\ ? prints hi
\ ? error RUN may jump to an execution token
