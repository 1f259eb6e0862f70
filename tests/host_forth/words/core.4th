\ The Core word set and its extensions.
-1 1 RSHIFT CONSTANT MAX-INT  MAX-INT INVERT CONSTANT MIN-INT
: TRY ( i*x c-addr u -- j*x n )  ['] EVALUATE CATCH DUP IF NIP NIP THEN ;

\ Stack
T{ 1 2 3 ROT -> 2 3 1 }T           T{ 1 2 3 -ROT -> 3 1 2 }T
T{ 1 2 TUCK -> 2 1 2 }T            T{ 1 2 NIP DUP -> 2 2 }T
T{ 1 2 3 4 2SWAP -> 3 4 1 2 }T     T{ 1 2 3 4 2OVER -> 1 2 3 4 1 2 }T
T{ 0 ?DUP 5 ?DUP -> 0 5 5 }T       T{ 7 8 9 2 PICK -> 7 8 9 7 }T
T{ 6 7 8 9 3 ROLL -> 7 8 9 6 }T    T{ 6 7 0 ROLL -> 6 7 }T
T{ :NONAME 1 2 2>R 2R@ R@ 2R> ; EXECUTE -> 1 2 2 1 2 }T
T{ 5 >R 6 R> -> 6 5 }T

\ Arithmetic is floored and wraps at 64 bits.
T{ 1 CELLS 1 CHARS -> 8 1 }T       T{ MAX-INT 1+ -> MIN-INT }T
T{ -7 2 /MOD -> 1 -4 }T            T{ 7 -2 /MOD -> -1 -4 }T
T{ -7 -2 / -8 2 MOD -> 3 0 }T      T{ -7. 2 SM/REM -> -1 -3 }T
T{ -7. 2 FM/MOD -> 1 -4 }T         T{ MAX-INT 4 8 */ -> MAX-INT 2/ }T
T{ 5 -7 3 */MOD -> 1 -12 }T        T{ -1 -1 UM* -> 1 -2 }T
T{ 1 -2 -1 UM/MOD -> 0 -1 }T       T{ -3 4 M* -> -12. }T
T{ -5 ABS -5 2/ -5 2* -> 5 -3 -10 }T
T{ 3 -4 MIN 3 -4 MAX -> -4 3 }T    T{ -1 60 RSHIFT 3 2 LSHIFT -> 15 12 }T
T{ -1 1 < -1 1 U< -1 1 U> -> -1 0 -1 }T
T{ 3 3 5 WITHIN 5 3 5 WITHIN 9 5 3 WITHIN -> -1 0 -1 }T
T{ 0 0> 1 0> -1 0< 4 0<> 4 4 <> -> 0 -1 -1 -1 0 }T

\ Memory need not be aligned.
CREATE ROOM 64 ALLOT
T{ $0807060504030201 ROOM 1+ !  ROOM 2 + C@  ROOM 1+ @ 56 RSHIFT -> 2 8 }T
T{ 1 2 ROOM 2!  ROOM @  ROOM 2@ -> 2 1 2 }T
T{ 5 ROOM +!  ROOM @ -> 7 }T
T{ ROOM 9 ERASE  ROOM 2 65 FILL  ROOM @ -> $4141 }T
T{ ROOM ROOM 1+ 2 MOVE  ROOM @ -> $414141 }T
T{ ALIGN HERE 1 C, ALIGN 5 , HERE SWAP - -> 16 }T
T{ UNUSED 24 ALLOT UNUSED - -> 24 }T
T{ 9 ALIGNED 8 ALIGNED 1 CELL+ 1 CHAR+ -> 16 8 9 2 }T

\ Control structures
: STEPS ( limit start step -- i*x )  ROOM ! ?DO I ROOM @ +LOOP ;
T{ 7 0 3 STEPS -> 0 3 6 }T         T{ 0 6 -3 STEPS -> 6 3 0 }T
T{ 4 4 1 STEPS -> }T
T{ MIN-INT 1+ MAX-INT 1 STEPS -> MAX-INT MIN-INT }T
: PAIRS ( -- i*x )
  3 1 DO 9 0 DO I J = IF LEAVE THEN J I LOOP LOOP ;
T{ PAIRS -> 1 0 2 0 2 1 }T
: FIRST-OVER ( n -- i )  99 0 DO DUP I < IF DROP I UNLOOP EXIT THEN LOOP ;
T{ 5 FIRST-OVER -> 6 }T
: TWO-WHILES ( n -- n flag )
  BEGIN DUP WHILE DUP 5 <> WHILE 1- REPEAT TRUE ELSE FALSE THEN ;
T{ 9 TWO-WHILES 3 TWO-WHILES -> 5 -1 0 0 }T
: SORT ( n -- n )  CASE 1 OF 10 ENDOF 2 OF 20 ENDOF 30 SWAP ENDCASE ;
T{ 1 SORT 2 SORT 3 SORT -> 10 20 30 }T
: FACTORIAL ( n -- n )  DUP 1 > IF DUP 1- RECURSE * THEN ;
T{ 5 FACTORIAL -> 120 }T
: COUNT-UP ( -- n )  0 BEGIN 1+ DUP 4 = IF EXIT THEN AGAIN ;
T{ COUNT-UP -> 4 }T

\ The return stack holds real return addresses, even for short words.
: ESCAPE ( -- )  R> DROP ;
: ESCAPES ( -- 1 )  1 ESCAPE 2 ;
T{ :NONAME ESCAPES 3 ; EXECUTE -> 1 3 }T
: TWICE ( -- )  R@ >R ;
T{ :NONAME 0 TWICE 1+ ; EXECUTE -> 2 }T
T{ :NONAME 4 [ ' >R ] LITERAL EXECUTE 5 R> ; EXECUTE -> 5 4 }T

\ Defining words
5 VALUE LEVEL  : RAISE ( -- )  LEVEL 1+ TO LEVEL ;
T{ RAISE LEVEL 9 TO LEVEL LEVEL -> 6 9 }T
DEFER ACTION
T{ ' + IS ACTION 1 2 ACTION -> 3 }T
T{ ' * ' ACTION DEFER!  ' ACTION DEFER@ ACTION-OF ACTION -> ' * DUP }T
: CHANGING ( "name" -- )  CREATE , DOES> @ 1+ DOES> @ 2 + ;
T{ 10 CHANGING ODD ODD ODD -> 11 12 }T
T{ ' ODD >BODY @ -> 10 }T
T{ HERE MARKER UNDO : SORT 0 ; UNDO HERE = 1 SORT -> TRUE 10 }T
T{ S" UNDO" TRY -> -13 }T

\ Compiling
: SEVEN ( -- 7 )  7 ; IMMEDIATE
: [SEVEN] ( -- )  POSTPONE SEVEN POSTPONE LITERAL POSTPONE 1+ ; IMMEDIATE
T{ :NONAME [SEVEN] [COMPILE] SEVEN [ ' + COMPILE, ] ; EXECUTE -> 15 }T
: TEXT, ( "text<quote>" -- )  POSTPONE S" ;
T{ :NONAME [ TEXT, abc" ] NIP ; EXECUTE -> 3 }T
T{ :NONAME [ STATE @ ] LITERAL [CHAR] A ['] DUP ; EXECUTE -> 0 65 ' DUP }T
T{ :NONAME C" DUP" FIND C" seven" FIND NIP ; EXECUTE -> ' DUP -1 1 }T

\ Parsing and numbers
T{ CHAR , PARSE a b, NIP -> 3 }T   T{ PARSE-NAME   four NIP -> 4 }T
T{ CHAR , WORD ,,ab, C@ -> 2 }T
T{ S" SOURCE-ID REFILL SOURCE NIP" EVALUATE -> -1 0 27 }T
T{ S" 2 >IN +! 1 2" EVALUATE -> 2 }T
T{ S\" \a\e\n\q\t\x41\\" DROP @ 8 LSHIFT -> $5C4109220A1B0700 }T
T{ $-1F -$1F #10 &10 %11 0x10 'a' 'b -> -31 -31 10 10 3 16 97 98 }T
T{ 1.50 DPL @ -> 150 0 2 }T
T{ S" +5" TRY S" .5" TRY S" $" TRY -> -13 -13 -13 }T
T{ HEX CD DD ED44 FF ADD DEC DECIMAL -> 205 221 60740 255 2781 3564 }T
T{ 1. S" 23x" >NUMBER NIP -> 123. 1 }T
T{ 1234. <# # # CHAR . HOLD #S -1 SIGN #> S" -12.34" COMPARE -> 0 }T
T{ S" max-n" ENVIRONMENT? S" nonsense" ENVIRONMENT? -> MAX-INT -1 0 }T
T{ ( a comment
     of two lines ) 1 -> 1 }T
