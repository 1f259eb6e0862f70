\ The sieve of Eratosthenes. Try: 100 PRIMES   or time it: 10 BENCHMARK

FORGET SIEVE-SIZE  DECIMAL

8000 CONSTANT SIEVE-SIZE
SIEVE-SIZE BUFFER: SIEVE  \ a byte for each number: not zero if it is prime

: PRIME? ( n -- flag )  SIEVE + C@ 0<> ;

\ The smaller multiples have a smaller factor, so they are already gone.
: STRIKE-MULTIPLES ( n -- )
  SIEVE SIEVE-SIZE +  OVER DUP * SIEVE + DO  0 I C!  DUP +LOOP  DROP ;

: SIFT ( -- )
  SIEVE SIEVE-SIZE 1 FILL  SIEVE 2 ERASE
  2 BEGIN  DUP DUP * SIEVE-SIZE < WHILE
    DUP PRIME? IF  DUP STRIKE-MULTIPLES  THEN  1+
  REPEAT DROP ;

: #PRIMES ( -- n )  SIFT  0  SIEVE-SIZE 0 DO  I PRIME? IF 1+ THEN  LOOP ;

: PRIMES ( u -- )
\G Print the primes below u.
  DUP SIEVE-SIZE U> ABORT" The sieve is too small"
  SIFT  0 ?DO  I PRIME? IF  I .  THEN  LOOP ;

: BENCHMARK ( n -- )
\G Count the primes n times over, and print the count.
  0 SWAP 1 MAX 0 DO  DROP #PRIMES  LOOP  . ." primes below " SIEVE-SIZE . ;
