\ A loop that is entered in its middle.
INCLUDE tools.4th
: COUNTDOWN ( n -- )
  DUP 1 AND IF  BEGIN  ." odd" [ 1 CS-ROLL ] THEN  DUP . 1-  DUP 0< UNTIL DROP ;
: MAIN  4 2 DO  I COUNTDOWN  LOOP ;
\ ? prints 2 odd1 odd0 odd3
