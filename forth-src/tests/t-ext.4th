\ Tests of the Core Extension word set. Load tester.4th first.

DECIMAL  MARKER FORGET-TESTS

-1 1 RSHIFT CONSTANT MAX-N
MAX-N INVERT CONSTANT MIN-N
: CHARS@ ( c-addr u -- i*c )  OVER + SWAP ?DO I C@ LOOP ;

TESTING Flags and comparisons
T{ TRUE FALSE -> -1 0 }T
T{ 0 0<> -> 0 }T  T{ 1 0<> -> -1 }T  T{ 256 0<> -> -1 }T
T{ MIN-N 0<> -> -1 }T
T{ 0 0> -> 0 }T  T{ 1 0> -> -1 }T  T{ 256 0> -> -1 }T  T{ -1 0> -> 0 }T
T{ MAX-N 0> -> -1 }T  T{ MIN-N 0> -> 0 }T
T{ 7 7 <> -> 0 }T  T{ 7 8 <> -> -1 }T  T{ 7 263 <> -> -1 }T
T{ 5 4 U> -> -1 }T  T{ 4 5 U> -> 0 }T  T{ 5 5 U> -> 0 }T
T{ -1 0 U> -> -1 }T  T{ MAX-N MIN-N U> -> 0 }T
T{ 2 3 6 WITHIN -> 0 }T  T{ 3 3 6 WITHIN -> -1 }T
T{ 5 3 6 WITHIN -> -1 }T  T{ 6 3 6 WITHIN -> 0 }T
T{ 3 3 3 WITHIN -> 0 }T  T{ 0 -2 2 WITHIN -> -1 }T  T{ -3 -2 2 WITHIN -> 0 }T
T{ 4 6 3 WITHIN -> 0 }T  T{ 6 6 3 WITHIN -> -1 }T  T{ -9 6 3 WITHIN -> -1 }T
T{ MIN-N 1 -1 WITHIN -> -1 }T  T{ MAX-N MIN-N MAX-N WITHIN -> 0 }T

TESTING The stacks
T{ 300 600 NIP -> 600 }T  T{ 300 600 TUCK -> 600 300 600 }T
T{ 7 8 900 0 PICK -> 7 8 900 900 }T  T{ 7 8 900 1 PICK -> 7 8 900 8 }T
T{ 700 8 9 2 PICK -> 700 8 9 700 }T
T{ 7 8 9 0 ROLL -> 7 8 9 }T  T{ 7 8 9 1 ROLL -> 7 9 8 }T
T{ 5 600 7 800 9 3 ROLL -> 5 7 800 9 600 }T
T{ : PUSH2 ( x1 x2 -- x2 x1 )  2>R R> R> ;  300 600 PUSH2 -> 600 300 }T
T{ : POP2 ( x1 x2 -- x2 x1 )  >R >R 2R> ;  300 600 POP2 -> 600 300 }T
T{ : COPY2 ( x1 x2 -- x1 x2 x1 x2 )  2>R 2R@ 2R> ;  3 6 COPY2 -> 3 6 3 6 }T

TESTING Control structures
: RANGE ( limit first -- i*n )  ?DO I LOOP ;
T{ 4 4 RANGE -> }T  T{ 0 0 RANGE -> }T  T{ 1 -2 RANGE -> -2 -1 0 }T
T{ MIN-N MAX-N RANGE -> MAX-N }T
: TURNS ( n1 -- n2 )  0 SWAP 0 ?DO 1+ LOOP ;
T{ 256 TURNS -> 256 }T
: BACK ( limit first -- i*n )  ?DO I  I 2 = IF LEAVE THEN  -2 +LOOP ;
T{ 3 3 BACK -> }T  T{ 1 5 BACK -> 5 3 1 }T  T{ -9 6 BACK -> 6 4 2 }T
: TRIANGLE ( -- i*n )  3 0 ?DO I 0 ?DO J LOOP LOOP ;
T{ TRIANGLE -> 1 2 2 }T
: PAST-100 ( n1 -- n2 )  BEGIN DUP 100 > IF EXIT THEN 3 * AGAIN ;
T{ 2 PAST-100 -> 162 }T  T{ 101 PAST-100 -> 101 }T
: NAMED ( n1 -- n2 )
  CASE 1 OF 10 ENDOF  257 OF 20 ENDOF  -1 OF 30 ENDOF  DUP 2* SWAP ENDCASE ;
T{ 1 NAMED 257 NAMED -1 NAMED 513 NAMED 0 NAMED -> 10 20 30 1026 0 }T
T{ : NO-CASES ( x -- )  CASE ENDCASE ;  1 2 NO-CASES -> 1 }T
: NESTED ( n1 n2 -- n3 )
  CASE
    0 OF CASE 0 OF 100 ENDOF 101 SWAP ENDCASE ENDOF
    OVER OF DROP 102 ENDOF
    NIP 103 SWAP
  ENDCASE ;
T{ 0 0 NESTED 1 0 NESTED 4 4 NESTED 4 5 NESTED -> 100 101 102 103 }T

TESTING Nameless definitions and compiling
T{ 4 :NONAME 3 * ; EXECUTE -> 12 }T  T{ :NONAME ; EXECUTE -> }T
T{ 4 :NONAME DUP IF DUP 1- RECURSE + THEN ; EXECUTE -> 10 }T
: NOW ( xt -- )  COMPILE, ;
T{ : INCREMENT ( n1 -- n2 )  [ ' 1+ NOW ] ;  4 INCREMENT -> 5 }T
T{ :NONAME 6 ; CONSTANT SIX  :NONAME [ SIX NOW ] 7 ; EXECUTE -> 6 7 }T
: EAGER ( -- n )  8 ; IMMEDIATE
T{ :NONAME [COMPILE] EAGER [COMPILE] 1+ ; EXECUTE -> 9 }T

TESTING VALUE and DEFER
T{ 300 VALUE LEVEL  LEVEL -> 300 }T
T{ : LEVEL@ ( -- x )  LEVEL ;  : LEVEL! ( x -- )  TO LEVEL ; -> }T
T{ -600 TO LEVEL  LEVEL LEVEL@ -> -600 -600 }T
T{ 900 LEVEL!  LEVEL LEVEL@ -> 900 900 }T
T{ DEFER ACT  : ACTS ( i*x -- j*x )  ACT ; -> }T
T{ ' + IS ACT  5 3 ACT  5 3 ACTS -> 8 8 }T
T{ : ACT! ( xt -- )  IS ACT ;  ' - ACT!  5 3 ACTS -> 2 }T
T{ ' ACT DEFER@  ACTION-OF ACT -> ' - ' - }T
T{ : ACT@ ( -- xt )  ACTION-OF ACT ;  ' * ' ACT DEFER!  ACT@ -> ' * }T
T{ DEFER RELAY  ' ACT IS RELAY  5 3 RELAY -> 15 }T

TESTING MARKER and UNUSED
: AGE ( -- n )  1 ;
VARIABLE OLD-HERE  HERE OLD-HERE !
T{ MARKER OUTER  : AGE 2 ;  MARKER INNER  : AGE 3 ;  AGE -> 3 }T
T{ INNER AGE  KNOWN? INNER  KNOWN? OUTER -> 2 FALSE TRUE }T
T{ MARKER INNER  OUTER AGE  KNOWN? INNER  KNOWN? OUTER -> 1 FALSE FALSE }T
T{ HERE -> OLD-HERE @ }T
T{ UNUSED 0 , UNUSED - -> 1 CELLS }T  T{ UNUSED 100 U> -> TRUE }T

TESTING PAD and ERASE
T{ PAD 84 7 FILL  PAD 1+ 0 ERASE  PAD 3 CHARS@ -> 7 7 7 }T
T{ PAD 1+ 2 ERASE  PAD 4 CHARS@ -> 7 0 0 7 }T
T{ -1 -1 <# #S #> 2DROP  BL WORD ABCDEFGHIJKLMNOPQRSTUVWXYZ DROP
   PAD C@  PAD 83 + C@ -> 7 7 }T

TESTING Parsing
T{ CHAR | PARSE a b| CHARS@ -> 97 32 98 }T
T{ CHAR | PARSE  a| CHARS@ -> 32 97 }T
T{ CHAR | PARSE | NIP -> 0 }T
T{ CHAR | PARSE ab
   NIP -> 2 }T
T{ PARSE-NAME    ab CHARS@ -> 97 98 }T
T{ PARSE-NAME
   NIP -> 0 }T
T{ 1 \ 2 -> 3 }T
   -> 1 }T
T{ : COMMENTED ( -- n )  1 \ 2
   ;  COMMENTED -> 1 }T
T{ : COUNTED ( -- c-addr n )  C" a b" 9 ;  COUNTED SWAP C@ -> 9 3 }T
T{ COUNTED DROP COUNT CHARS@ -> 97 32 98 }T
T{ :NONAME C" " ; EXECUTE C@ -> 0 }T
T{ :NONAME S\" \a\b\e\f\l\q\r\t\v\z" ; EXECUTE CHARS@
   -> 7 8 27 12 10 34 13 9 11 0 }T
T{ :NONAME S\" a\"\\\x4Az" ; EXECUTE CHARS@ -> 97 34 92 74 122 }T
T{ :NONAME S\" " NIP 9 ; EXECUTE -> 0 9 }T

TESTING The input source
T{ :NONAME S" SOURCE-ID" EVALUATE ; EXECUTE -> -1 }T
T{ SOURCE-ID DUP 0= SWAP -1 = OR -> FALSE }T
T{ :NONAME S" REFILL" EVALUATE ; EXECUTE -> FALSE }T
T{ REFILL this is skipped
   -> TRUE }T
VARIABLE #RUNS
: ONCE-MORE ( i*x -- | flag )  1 #RUNS +!  #RUNS @ 1 = IF RESTORE-INPUT THEN ;
: REPLAYED ( -- i*x )  0 #RUNS !  S" SAVE-INPUT ONCE-MORE 7" EVALUATE ;
T{ REPLAYED #RUNS @ -> FALSE 7 2 }T

TESTING Output takes its operands
T{ 1 -5 4 .R -> 1 }T  T{ 1 500 0 U.R -> 1 }T  T{ 1 .( text) 2 .( ) CR -> 1 2 }T

ON-GFORTH SKIP-FILE   \ version 0.7.3 is older than what follows

TESTING BUFFER: HOLDS and the newest escapes
T{ 5 BUFFER: FIVE  HERE FIVE - 4 >  FIVE ALIGNED -> TRUE FIVE }T
T{ 7 0 <# # COUNTED DROP COUNT HOLDS #> CHARS@ -> 97 32 98 55 }T
T{ 7 0 <# PAD 0 HOLDS # #> CHARS@ -> 55 }T
T{ :NONAME S\" \m\x0ab" ; EXECUTE CHARS@ -> 13 10 10 98 }T

FORGET-TESTS
