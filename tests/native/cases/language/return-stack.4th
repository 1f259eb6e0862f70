\ The tricks with return addresses that can be followed.
: ?EXIT ( flag -- )  IF  R> DROP  THEN ;
: LATER ( -- )  R> R> SWAP >R >R ;
: BRACKETED  ." (" LATER ." )" ;
: INSIDE  BRACKETED ." in" ;
: SMALL ( n -- )  DUP 2 > ?EXIT ." small" ;
: MAIN  5 0 DO  I SMALL .  LOOP  INSIDE ;
\ ? prints small0 small1 small2 3 4 (in)
