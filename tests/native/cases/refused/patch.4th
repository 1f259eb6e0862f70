: FIVE 5 ;
: MAIN  ['] FIVE >BODY @ 0<> . ;
\ ? error reaches into a colon definition
