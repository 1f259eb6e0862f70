\ An uncaught error prints its message and ends the program.
VARIABLE DIVISOR
: MAIN  ." before"  1 DIVISOR @ / .  ." after"  1 DIVISOR ! ;
\ ? prints Error: Division by zero
