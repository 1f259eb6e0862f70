\ Tests of the Locals word set and its extension, on the Z80.
\ Load tester.4th first.

DECIMAL  MARKER FORGET-TESTS
INCLUDE locals.4th

TESTING Declarations
T{ :NONAME {: :} 7 ; EXECUTE -> 7 }T
T{ 1 2 3 :NONAME {: A B C :} C A B A ; EXECUTE -> 3 1 2 1 }T
T{ 1 2 3 :NONAME { B C -- n } B C - ; EXECUTE -> 1 -1 }T
T{ 1 2 3 :NONAME LOCALS| A B C | A B C ; EXECUTE -> 3 2 1 }T
T{ 5 :NONAME {: A | B C -- x y :} B C 9 TO B A B ; EXECUTE -> 0 0 5 9 }T
T{ 5 :NONAME {: | A :} A ; EXECUTE -> 5 0 }T
T{ 5 :NONAME {: -- A | B :} ; EXECUTE -> 5 }T
T{ 1 2 :NONAME {: a B :} A b ; EXECUTE -> 1 2 }T
: SPREAD ( n1 n2 n3 -- n )
  {: A    \ a comment
     B ( and another ) C
     -- the result
  :} A B * C + ;
T{ 3 4 5 SPREAD -> 17 }T
: SIXTEEN {: A B C D E F G H I J K L M N O P :} P A H I ;
T{ 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 SIXTEEN -> 16 1 8 9 }T
T{ S" #LOCALS" ENVIRONMENT? -> 32 TRUE }T
T{ S" MAX-N" ENVIRONMENT? -> 32767 TRUE }T

TESTING Types
T{ 1 70000. 2 :NONAME { W: A d: B C: C } C B A ; EXECUTE -> 2 70000. 1 }T
T{ 5. :NONAME { D: A | D: B } B A 1. D+ TO B B ; EXECUTE -> 0. 6. }T
T{ 1 2 :NONAME { D1 F2 } F2 D1 ; EXECUTE -> 2 1 }T

TESTING Names
: OUTER ( -- n )  100 ;
T{ 1 :NONAME {: OUTER :} OUTER ; EXECUTE OUTER -> 1 100 }T
T{ 1 2 :NONAME {: DUP IF :} IF DUP ; EXECUTE -> 2 1 }T
T{ 1 HEX :NONAME {: BEAD :} BEAD ; DECIMAL EXECUTE -> 1 }T
T{ 1 2 :NONAME {: A :} {: A :} A ; EXECUTE -> 1 }T
: ORDER-DEPTH ( -- n )  GET-ORDER DUP >R 0 ?DO DROP LOOP R> ;
T{ ORDER-DEPTH :NONAME {: A :} ; DROP ORDER-DEPTH - -> 0 }T
T{ 4 :NONAME {: A :} [ ALSO FORTH ] A [ PREVIOUS ] A ; EXECUTE -> 4 4 }T

TESTING TO and +TO
10 VALUE TOTAL
T{ 1 :NONAME {: A :} 5 TO A A 3 +TO A A ; EXECUTE -> 5 8 }T
T{ 2 :NONAME {: A :} A TO TOTAL A +TO TOTAL ; EXECUTE TOTAL -> 4 }T
T{ 7 TO TOTAL 1 +TO TOTAL TOTAL -> 8 }T
T{ 2 :NONAME {: TOTAL :} 3 TO TOTAL TOTAL ; EXECUTE TOTAL -> 3 8 }T

TESTING Loops and the return stack
T{ 3 :NONAME {: N | S :} N 0 DO N 0 DO I J * +TO S LOOP LOOP S ; EXECUTE
   -> 9 }T
T{ 1 2 :NONAME {: A B :} 7 >R A 8 9 2>R B 2R> R> ; EXECUTE -> 1 2 8 9 7 }T
: FIRST-OVER {: N :} 99 0 DO I I * N > IF I UNLOOP EXIT THEN LOOP -1 ;
T{ 50 FIRST-OVER 9999 FIRST-OVER -> 8 -1 }T
T{ 2 :NONAME {: N :} 9 0 DO I N = IF LEAVE THEN I LOOP N ; EXECUTE -> 0 1 2 }T
T{ 1 2 3 :NONAME >R {: A B :} B A R> ; EXECUTE -> 2 1 3 }T
T{ 1 2 3 4 :NONAME >R 2>R LOCALS| A | 2R> A R> ; EXECUTE -> 2 3 1 4 }T

TESTING Several declarations
T{ 1 2 :NONAME {: A :} A + {: B :} A B 5 {: C :} C ; EXECUTE -> 2 3 5 }T
T{ :NONAME { } 3 0 DO I 10 * { X } X I + LOOP ; EXECUTE -> 0 11 22 }T
: EITHER { F } F IF 5 { A } A EXIT THEN  6 7 { B C } C B ;
T{ 1 EITHER 0 EITHER -> 5 7 6 }T
: LATE ( n -- n' )  DUP 0= IF EXIT THEN  {: N :} N N * ;
T{ 0 LATE 4 LATE -> 0 16 }T

TESTING Calls
: FIB {: N :} N 2 < IF N EXIT THEN  N 1- RECURSE N 2 - RECURSE + ;
T{ 12 FIB -> 144 }T
T{ 6 :NONAME {: A :} A FIB A LATE A ; EXECUTE -> 8 36 6 }T
: LINE: {: M C :} CREATE M , C , DOES> {: X AT :} AT @ X * AT CELL+ @ + ;
T{ 3 4 LINE: STEEP  10 STEEP -> 34 }T
: PLAIN: {: X :} CREATE X , DOES> @ ;
T{ 5 PLAIN: FIVE  FIVE -> 5 }T

TESTING Macros
: LOCAL ( "name" -- )  PARSE-NAME (LOCAL) ; IMMEDIATE
: END-LOCALS ( -- )  0 0 (LOCAL) ; IMMEDIATE
T{ 1 2 :NONAME LOCAL A LOCAL B END-LOCALS A B ; EXECUTE -> 2 1 }T
: LEAVE-IF ( -- )  POSTPONE IF POSTPONE EXIT POSTPONE THEN ; IMMEDIATE
: END ( -- )  POSTPONE ; ; IMMEDIATE
: GUARDED {: A :} A LEAVE-IF 5 END
: BARE LEAVE-IF 6 END
T{ 1 GUARDED 0 GUARDED 1 BARE 0 BARE -> 5 6 }T

TESTING Exceptions
: FAILS {: A B :} A B + THROW ;
T{ 9 :NONAME {: X :} 3 4 ['] FAILS CATCH NIP NIP X ; EXECUTE -> 7 9 }T
T{ 9 :NONAME {: X :} 0 0 ['] FAILS CATCH X ; EXECUTE -> 0 9 }T
: TRY ( c-addr u -- n )
  ['] EVALUATE CATCH DUP IF NIP NIP THEN  POSTPONE [ ;
T{ S" : BROKEN {: OUTER :} NO-SUCH-WORD ;" TRY -> -13 }T
T{ :NONAME OUTER ; EXECUTE -> 100 }T
T{ S" {: A :}" TRY -> -14 }T
T{ S" : BROKEN {: A :} [ A ] ;" TRY -> -14 }T
T{ S" : BROKEN {: A B ;" TRY  S" : BROKEN {: A B" TRY -> -2 -2 }T
T{ S" : BROKEN IF {: A :} THEN ;" TRY -> -2 }T
T{ S" : BROKEN { W^ A } ;" TRY -> -2 }T
T{ S" 1 +TO OUTER" TRY -> -32 }T
T{ 3 :NONAME {: A :} A ; EXECUTE -> 3 }T

FORGET-TESTS
