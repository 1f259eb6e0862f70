: CHECK ( n -- )  3 = ABORT" Three is too many" ;
: MAIN  5 0 DO  I . I CHECK  LOOP ;
\ ? prints Error: Three is too many
