\ A loop that turns thirty cells round.
: MAIN
  KEY?
  DUP 1+ DUP 1+ DUP 1+ DUP 1+ DUP 1+ DUP 1+ DUP 1+ DUP 1+ DUP 1+ DUP 1+
  DUP 1+ DUP 1+ DUP 1+ DUP 1+ DUP 1+ DUP 1+ DUP 1+ DUP 1+ DUP 1+ DUP 1+
  DUP 1+ DUP 1+ DUP 1+ DUP 1+ DUP 1+ DUP 1+ DUP 1+ DUP 1+ DUP 1+ DUP 1+
  9 0 DO  30 ROLL I +  LOOP
  + + + + + + + + + + + + + + + + + + + + + + + + + + + + + + . ;
\ ? prints 501
