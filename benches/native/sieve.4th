\ Odd primes below 16384, by sieve. Prints 1899.
8191 CONSTANT #ODDS
CREATE ODDS #ODDS ALLOT
: STRIKE ( step first -- )
  BEGIN DUP #ODDS < WHILE 0 OVER ODDS + C! OVER + REPEAT 2DROP ;
: BENCH ( -- )
  ODDS #ODDS 1 FILL
  0 #ODDS 0 DO
    ODDS I + C@ IF I 2* 3 + DUP I + STRIKE 1+ THEN
  LOOP . ;
: MAIN ( -- ) BENCH ;
