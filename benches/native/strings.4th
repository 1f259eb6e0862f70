\ String search, comparison and parsing, with the usual stack juggling.
\ Prints the matches, the words, and the words that follow in order.
600 CONSTANT #TEXT
CREATE TEXT #TEXT CHARS ALLOT
: CUT ( a u n -- a+n u-n ) ROT OVER CHARS + ROT ROT - ;
: UPPER ( c -- c' )
  DUP [CHAR] a [ CHAR z 1+ ] LITERAL WITHIN IF 32 - THEN ;
: SIGNUM ( n -- -1|0|1 ) DUP IF 0< 1 OR THEN ;
: COLLATE ( a1 u1 a2 u2 -- -1|0|1 ) \ ignoring case
  ROT 2DUP SWAP - >R MIN 0 ?DO
    OVER C@ UPPER OVER C@ UPPER - ?DUP IF
      NIP NIP SIGNUM UNLOOP R> DROP EXIT THEN
    CHAR+ SWAP CHAR+ SWAP
  LOOP 2DROP R> SIGNUM ;
: STARTS? ( a1 u1 a2 u2 -- f ) DUP >R 2SWAP R> MIN COLLATE 0= ;
: LOCATE$ ( a1 u1 a2 u2 -- a3 u3 f )
  2>R BEGIN DUP WHILE
    2DUP 2R@ STARTS? IF 2R> 2DROP TRUE EXIT THEN 1 CUT
  REPEAT 2R> 2DROP FALSE ;
: MATCHES ( a u -- n )
  0 >R TEXT #TEXT BEGIN 2OVER LOCATE$ WHILE R> 1+ >R 1 CUT REPEAT
  2DROP 2DROP R> ;
: PAST ( a u c -- a' u' )
  >R BEGIN DUP WHILE OVER C@ R@ = WHILE 1 CUT REPEAT THEN R> DROP ;
: UPTO ( a u c -- a' u' )
  >R BEGIN DUP WHILE OVER C@ R@ <> WHILE 1 CUT REPEAT THEN R> DROP ;
: TOKEN ( a u -- a' u' a2 u2 ) BL PAST 2DUP BL UPTO 2SWAP 2 PICK - ;
VARIABLE #WORDS  VARIABLE #RISES
: SURVEY ( -- )
  0 #WORDS !  0 #RISES !  TEXT 0 2>R  TEXT #TEXT
  BEGIN TOKEN DUP WHILE
    1 #WORDS +!  2R> 2OVER COLLATE 0< IF 1 #RISES +! THEN 2>R
  REPEAT 2DROP 2DROP 2R> 2DROP ;
: PHRASE ( -- a u ) S" The cat sat on the mat,  then THE other Cat ate " ;
: COMPOSE ( -- )
  TEXT #TEXT BEGIN DUP WHILE
    2DUP PHRASE ROT MIN >R SWAP R@ CHARS MOVE R> CUT
  REPEAT 2DROP ;
: BENCH ( -- )
  COMPOSE S" the" MATCHES S" cat ate" MATCHES + S" dog" MATCHES + U.
  SURVEY #WORDS @ U. #RISES @ U. ;
: MAIN ( -- ) BENCH ;
