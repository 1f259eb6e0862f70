\ The Double-Number word set and its extensions.
1 2 2CONSTANT PAIR  2VARIABLE CELLS2

T{ PAIR CELLS2 2! CELLS2 2@ -> 1 2 }T
T{ :NONAME [ PAIR ] 2LITERAL 5. ; EXECUTE -> 1 2 5 0 }T
T{ -1 0 1. D+ -> 0 1 }T            T{ 0 1 1. D- -> -1 0 }T
T{ 0 1 -1 M+ -> -1 0 }T            T{ 5. DNEGATE 2DUP DABS -> -5. 5. }T
T{ -1 0 D2* -> -2 1 }T             T{ 0 -1 D2/ -> 1 63 LSHIFT -1 }T
T{ -1. 1. D< -1. 1. DU< -> -1 0 }T T{ 1 2 1 2 D= 1 2 1 3 D= -> -1 0 }T
T{ 0. D0= 0 1 D0= -1. D0< -> -1 0 -1 }T
T{ -1. 2. DMAX -1. 2. DMIN -> 2. -1. }T
T{ -4 S>D D>S -> -4 }T
T{ 1. 2. 3. 2ROT -> 2. 3. 1. }T
T{ -5. 7 11 M*/ -> -4. }T
T{ 0 1 62 LSHIFT 1000 4000 M*/ -> 0 1 60 LSHIFT }T
T{ 18446744073709551616. -> 0 1 }T
