\ A word set starts with a wordlist, which is no part of the data before it.
CREATE TABLE 1 , 2 , 3 ,
INCLUDE locals.4th
VARIABLE COUNTER  WORDLIST CONSTANT MINE
: BUMP {: addr -- :}  KEY addr +!  addr ? ;
: MAIN  TABLE KEY '0' - CELLS + BUMP  COUNTER BUMP ;
\ ? keys 2AB
\ ? prints 68 66
