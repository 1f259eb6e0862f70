\ One substitution is made while loading, and the others at run time.
INCLUDE string.4th
S" Z80" S" cpu" REPLACES
CREATE TEXT 40 ALLOT
: SAY ( -- )  S" %CPU% at %speed%, 5%% " TEXT 40 SUBSTITUTE . TYPE ;
: MAIN  SAY  S" 4 MHz" S" speed" REPLACES SAY  S" 8080" S" cpu" REPLACES SAY ;
\ ? prints 1 Z80 at %speed%, 5% 2 Z80 at 4 MHz, 5% 2 8080 at 4 MHz, 5%
