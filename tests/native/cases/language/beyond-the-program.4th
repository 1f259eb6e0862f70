\ FAR is meant as free memory, though it might have been an offset from TABLE.
CREATE TABLE 10 ALLOT  HERE 3000 + CONSTANT FAR  VARIABLE OTHER
: MAIN  7 OTHER !  FAR 100 ERASE  5 FAR !  FAR ? OTHER ? ;
\ ? prints 5 7
\ ? warns an address beyond TABLE
