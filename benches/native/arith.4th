\ Multiplication and division: a sum of greatest common divisors and scalings.
: GCD ( a b -- n ) BEGIN ?DUP WHILE TUCK MOD REPEAT ;
: BENCH ( -- )
  0 41 1 DO 41 1 DO
    I J * 7 + I 13 * J + GCD +  I 355 113 */ +  J 10 / +
  LOOP LOOP U. ;
: MAIN ( -- ) BENCH ;
