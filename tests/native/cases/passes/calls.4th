\ A parameter that is always the same is not passed.
: STARS ( n char -- )  SWAP 0 DO  DUP EMIT DUP EMIT SPACE  LOOP DROP ;
: MAIN  2 42 STARS  KEY 3 AND 42 STARS  4 42 STARS ;
\ ? keys a
\ ? calls has call STARS(2)
