\ The Programming-Tools word set, as far as it prints nothing.
T{ 1 [IF] 2 [ELSE] 3 [THEN]  0 [IF] 4 [else] 5 [then] -> 2 5 }T
T{ 0 [IF] 1 [IF] 2 [ELSE] 3 [THEN]
     no such words
   [ELSE] 6 [THEN] -> 6 }T
T{ [DEFINED] DUP [DEFINED] no-such [UNDEFINED] no-such -> -1 0 -1 }T

: SKIPPED ( -- 2 )  AHEAD 1 THEN 2 ;
T{ SKIPPED -> 2 }T
: CROSSED ( flag -- i*x )  IF 1 AHEAD [ 1 CS-ROLL ] THEN 2 THEN 3 ;
T{ TRUE CROSSED FALSE CROSSED -> 1 3 2 3 }T
: TO-EIGHT ( n -- n )
  BEGIN 1+ DUP 1 AND 0= [ 0 CS-PICK ] UNTIL DUP 7 > UNTIL ;
T{ 0 TO-EIGHT -> 8 }T

BEGIN-STRUCTURE RECORD  CFIELD: .TAG  FIELD: .LINK  3 +FIELD .TEXT
END-STRUCTURE
T{ 0 .TAG 0 .LINK 100 .TEXT RECORD -> 0 8 116 19 }T
