: MAIN  KEY DUP 1234 * DROP EMIT ;
\ ? keys a
\ ? lift lacks 1234
