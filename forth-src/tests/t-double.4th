\ Tests of the Double-Number word set and its extension.
\ Load tester.4th first.

DECIMAL  MARKER FORGET-TESTS
ON-Z80 INCLUDE double.4th

-1 1 RSHIFT CONSTANT MAX-N
MAX-N INVERT CONSTANT MIN-N

TESTING Literals and defining words
T{ 0. 5. -5. -> 0 0 5 0 -5 -1 }T
T{ 100000. -> 1000 100 UM* }T
T{ :NONAME 7. -100000. ; EXECUTE -> 7 0 -1000 100 M* }T
T{ -1 MAX-N 2CONSTANT MAX-D  0 MIN-N 2CONSTANT MIN-D -> }T
T{ MAX-D :NONAME MIN-D ; EXECUTE -> -1 MAX-N 0 MIN-N }T
T{ :NONAME [ 300 -600 ] 2LITERAL ; EXECUTE -> 300 -600 }T
T{ 2VARIABLE PAIR  VARIABLE AFTER  9 AFTER ! -> }T
T{ 300 600 PAIR 2!  PAIR 2@ AFTER @ -> 300 600 9 }T
T{ 1 2 3 4 5 6 2ROT -> 3 4 5 6 1 2 }T

TESTING Addition and subtraction
T{ 2. 3. D+ -> 5. }T  T{ -1 0 1. D+ -> 0 1 }T  T{ -2. 5. D+ -> 3. }T
T{ 1 300 2 600 D+ -> 3 900 }T  T{ MAX-D MIN-D D+ -> -1. }T
T{ 2. 3. D- -> -1. }T  T{ 0 1 1. D- -> -1 0 }T  T{ -2. -5. D- -> 3. }T
T{ 3 900 2 600 D- -> 1 300 }T  T{ MIN-D MIN-D D- -> 0. }T
T{ 5. 3 M+ -> 8. }T  T{ -1 0 1 M+ -> 0 1 }T  T{ 0 1 -1 M+ -> -1 0 }T
T{ 0. MIN-N M+ -> MIN-N -1 }T
T{ 0. DNEGATE -> 0. }T  T{ 5. DNEGATE -> -5. }T  T{ 0 1 DNEGATE -> 0 -1 }T
T{ MAX-D DNEGATE -> 1 MIN-N }T
T{ 5. DABS -> 5. }T  T{ -5. DABS -> 5. }T  T{ -1 0 DABS -> -1 0 }T
T{ MIN-D DABS -> MIN-D }T
T{ 5. D>S -> 5 }T  T{ -5. D>S -> -5 }T  T{ MIN-N S>D D>S -> MIN-N }T

TESTING Shifts
T{ 5. D2* -> 10. }T  T{ MIN-N 0 D2* -> 0 1 }T  T{ -3. D2* -> -6. }T
T{ MIN-D D2* -> 0. }T
T{ 11. D2/ -> 5. }T  T{ 0 1 D2/ -> MIN-N 0 }T  T{ -1 0 D2/ -> MAX-N 0 }T
T{ -1. D2/ -> -1. }T  T{ MIN-D D2/ -> 0 MIN-N 2/ }T

TESTING Comparisons
T{ 0. D0= -> TRUE }T  T{ 1 0 D0= -> FALSE }T  T{ 0 1 D0= -> FALSE }T
T{ 0. D0< -> FALSE }T  T{ -1 0 D0< -> FALSE }T  T{ 0 -1 D0< -> TRUE }T
T{ MAX-D D0< -> FALSE }T  T{ MIN-D D0< -> TRUE }T
T{ 1 2 1 2 D= -> TRUE }T  T{ 1 2 1 3 D= -> FALSE }T  T{ 1 2 3 2 D= -> FALSE }T
T{ 1. 2. D< -> TRUE }T  T{ 2. 1. D< -> FALSE }T  T{ 2. 2. D< -> FALSE }T
T{ -1. 0. D< -> TRUE }T  T{ 1 0 -1 0 D< -> TRUE }T  T{ 0 1 -1 0 D< -> FALSE }T
T{ MIN-D MAX-D D< -> TRUE }T  T{ MAX-D MIN-D D< -> FALSE }T
T{ 1. 2. DU< -> TRUE }T  T{ 2. 2. DU< -> FALSE }T  T{ -1. 0. DU< -> FALSE }T
T{ 1 0 -1 0 DU< -> TRUE }T  T{ 0 1 -1 0 DU< -> FALSE }T
T{ MAX-D MIN-D DU< -> TRUE }T
T{ 1. 2. DMAX -> 2. }T  T{ 1. -2. DMAX -> 1. }T  T{ 0 1 -1 0 DMAX -> 0 1 }T
T{ MIN-D MAX-D DMAX -> MAX-D }T
T{ 1. 2. DMIN -> 1. }T  T{ 1. -2. DMIN -> -2. }T  T{ 0 1 -1 0 DMIN -> -1 0 }T
T{ MAX-D MIN-D DMIN -> MIN-D }T

TESTING Scaling, with a product of three cells
T{ 0. 7 3 M*/ -> 0. }T  T{ 10. 7 3 M*/ -> 23. }T
T{ -9. 7 3 M*/ -> -21. }T  T{ 9. -7 3 M*/ -> -21. }T  T{ -9. -7 3 M*/ -> 21. }T
T{ 1000000. 355 113 M*/ -> 3141592. }T
T{ MAX-D MAX-N MAX-N M*/ -> MAX-D }T  T{ MIN-D 6 6 M*/ -> MIN-D }T
T{ MAX-D 8 16 M*/ -> MAX-D D2/ }T

TESTING Output takes its operands
T{ 1 MIN-D D. -> 1 }T  T{ 1 -5. 4 D.R CR -> 1 }T

ON-GFORTH SKIP-FILE   \ version 0.7.3 is older than what follows

TESTING 2VALUE
T{ 300 600 2VALUE SPOT  SPOT -> 300 600 }T
T{ : SPOT@ ( -- x1 x2 )  SPOT ;  -3 -6 TO SPOT  SPOT@ -> -3 -6 }T
T{ 4 5 :NONAME TO SPOT ; EXECUTE  SPOT -> 4 5 }T
T{ 1 VALUE SINGLE  7 8 TO SINGLE  SINGLE -> 7 8 }T

FORGET-TESTS
