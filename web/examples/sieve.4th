\ The sieve of Eratosthenes. Run it threaded and then native, and compare
\ the T-states.

8000 constant limit
create marks  limit allot  \ a byte for each number: 1 if it may be prime

: clear ( -- )  limit 0 do  1 marks i + c!  loop ;

: strike ( n -- )  \ its multiples
  dup 2* begin  dup limit < while  0 over marks + c!  over +  repeat  2drop ;

: #primes ( -- n )
  clear  0  limit 2 do  marks i + c@ if  i strike 1+  then  loop ;

: main ( -- )  cr #primes . ." primes below " limit . cr ;
