\ Locals, with gforth's types and scopes.
: TRIED ( i*x c-addr u -- j*x n )  ['] EVALUATE CATCH DUP IF NIP NIP THEN ;
100 CONSTANT X

: GAP { LOW HIGH -- n } HIGH LOW - ;
T{ 3 10 GAP -> 7 }T
T{ :NONAME LOCALS| A B | A B ; 1 2 ROT EXECUTE -> 2 1 }T
T{ :NONAME { A } 5 TO A A ; 1 SWAP EXECUTE -> 5 }T
: LOCAL ( "name" -- )  PARSE-NAME (LOCAL) ; IMMEDIATE
: ENDED ( -- )  0 0 (LOCAL) ; IMMEDIATE
T{ :NONAME LOCAL A LOCAL B ENDED A B A ; 1 2 ROT EXECUTE -> 2 1 2 }T

: TYPED ( -- d char n n )
  1 2 300 7 2E { D: WIDE C: BYTE W^ BOX F: REAL }
  REAL F2* TO REAL  1 BOX +!  WIDE BYTE BOX @ REAL F>S ;
T{ TYPED -> 1 2 44 8 4 }T

: FIB { N -- n } N 2 < IF N EXIT THEN  N 1- RECURSE N 2 - RECURSE + ;
T{ 15 FIB -> 610 }T
: EARLY ( n -- n )  DUP 0= IF DROP 9 EXIT THEN { N } N 1+ ;
: AROUND { A } 0 EARLY 4 EARLY A ;
T{ 7 AROUND -> 9 5 7 }T
: COUNTS ( n -- ... )  BEGIN { N } N N 1- DUP 0= UNTIL ;
T{ 3 COUNTS -> 3 2 1 0 }T
: SUMS { N } 0 N 0 ?DO I { K } K N * + LOOP N ;
T{ 4 SUMS -> 24 4 }T
: RISKY { A B } A THROW B ;
: SAFE { A } 5 6 ['] RISKY CATCH NIP NIP A ;
T{ 8 SAFE -> 5 8 }T
: ADDER { N } CREATE N , DOES> { M BODY } BODY @ M + ;
T{ 3 ADDER PLUS3  4 PLUS3 -> 7 }T

\ A local is visible where every path has passed its declaration.
T{ :NONAME -1 IF 1 { X } THEN X ; EXECUTE -> 100 }T
T{ :NONAME -1 IF 1 { X } ELSE EXIT THEN X ; EXECUTE -> 1 }T
T{ :NONAME 0 IF EXIT ELSE 2 { X } THEN X ; EXECUTE -> 2 }T
T{ :NONAME 0 IF ABORT UNREACHABLE ELSE 3 { X } THEN X ; EXECUTE -> 3 }T
T{ :NONAME 1 { X } SCOPE 2 { X } X ENDSCOPE X ; EXECUTE -> 2 1 }T
T{ :NONAME 3 0 DO I { X } LOOP X ; EXECUTE -> 2 }T
T{ :NONAME 3 0 ?DO I { X } LOOP X ; EXECUTE -> 100 }T
T{ :NONAME BEGIN 5 { X } 0 WHILE 6 { X } REPEAT X ; EXECUTE -> 5 }T
: MAKER { X } CREATE DOES> DROP X ;
T{ 1 MAKER MADE  MADE X -> 100 100 }T
