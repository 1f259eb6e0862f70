\ The index becomes a pointer, and the loop counts down.
CREATE TABLE 200 ALLOT
: MAIN  KEY  100 0 DO  DUP TABLE I CELLS + !  LOOP DROP  TABLE 198 + ? ;
\ ? keys a
\ ? induction lacks << 1
\ ? code has DJNZ
\ ? T-states 8000
