\ A table of names, which are only looked at when the program runs.
VARIABLE A  LAST @  VARIABLE B  LAST @  CREATE NAMES , ,
: MAIN  2 0 DO  NAMES I CELLS + @ ID.  LOOP ;
\ ? prints B A
\ ? error NAMES holds the address of a word's name
