\ Calls and returns. Prints 6765.
: FIB ( n -- f ) DUP 2 < IF EXIT THEN DUP 1- RECURSE SWAP 2 - RECURSE + ;
: BENCH ( -- ) 20 FIB . ;
: MAIN ( -- ) BENCH ;
