\ A choice between two equal things is no choice.
: PICKED ( x -- n )  1234 = IF 7 ELSE 7 THEN ;
: MAIN  KEY PICKED . ;
\ ? keys a
\ ? lift lacks 1234
