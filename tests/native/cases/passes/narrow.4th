\ What cannot be negative needs no signed division, and no test for zero.
: MAIN  KEY 1000 SWAP 7 AND 1+ / U. ;
\ ? keys a
\ ? narrow has divide unsigned 1000
\ ? code lacks FLOORED
\ ? code lacks REPORT
