\ Machine code that only keeps the top cell safe needs none to be there.
INCLUDE float.4th
: MAIN  2E FSQRT F. ;
\ ? board cerberus
\ ? prints 1.41421
