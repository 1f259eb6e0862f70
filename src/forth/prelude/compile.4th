\ Compiling words, control structures and defining words.

SYNONYM \G \                   ( "text<eol>" -- )
SYNONYM #! \                   ( "text<eol>" -- )
SYNONYM RESTRICT COMPILE-ONLY  ( -- )
SYNONYM LASTXT LATESTXT        ( -- xt )
SYNONYM ENDIF THEN             ( orig -- )

: _COMPILING ( -- )  IMMEDIATE COMPILE-ONLY ;

: ['] ( "name" -- )  ' POSTPONE LITERAL ; _COMPILING
: [CHAR] ( "name" -- )  CHAR POSTPONE LITERAL ; _COMPILING
: [COMPILE] ( "name" -- )  ' COMPILE, ; _COMPILING
: COMPILE ( "name" -- )  POSTPONE ['] POSTPONE COMPILE, ; _COMPILING
: 2LITERAL ( x1 x2 -- )  SWAP POSTPONE LITERAL POSTPONE LITERAL ; _COMPILING
: ]L ( x -- )  ] POSTPONE LITERAL ;

: CS-PICK ( cs-u ... cs-0 u -- cs-u ... cs-0 cs-u )
  3 * 2 + >R  R@ PICK R@ PICK R> PICK ;
: CS-ROLL ( cs-u ... cs-0 u -- cs-u-1 ... cs-0 cs-u )
  3 * 2 + >R  R@ ROLL R@ ROLL R> ROLL ;
: ELSE ( orig1 -- orig2 )  POSTPONE AHEAD 1 CS-ROLL POSTPONE THEN ; _COMPILING
: WHILE ( dest -- orig dest )  POSTPONE IF 1 CS-ROLL ; _COMPILING
: REPEAT ( orig dest -- )  POSTPONE AGAIN POSTPONE THEN ; _COMPILING
: ?DUP-IF ( -- orig )  POSTPONE ?DUP POSTPONE IF ; _COMPILING
: ?EXIT ( -- )  POSTPONE IF POSTPONE EXIT POSTPONE THEN ; _COMPILING
: ?LEAVE ( -- )  POSTPONE IF POSTPONE LEAVE POSTPONE THEN ; _COMPILING
: FOR ( -- do-sys )  0 POSTPONE LITERAL POSTPONE SWAP POSTPONE DO ; _COMPILING
: NEXT ( do-sys -- )  -1 POSTPONE LITERAL POSTPONE +LOOP ; _COMPILING

\ A case-sys is the forward jumps so far, with their number on top.
: CASE ( -- case-sys )  0 ; _COMPILING
: OF ( case-sys -- of-sys )
  1+ >R  POSTPONE OVER POSTPONE = POSTPONE IF POSTPONE DROP  R> ; _COMPILING
: ENDOF ( of-sys -- case-sys )  >R POSTPONE ELSE R> ; _COMPILING
: ENDCASE ( case-sys -- )  POSTPONE DROP  0 ?DO POSTPONE THEN LOOP ; _COMPILING

: [THEN] ( -- ) ; IMMEDIATE
SYNONYM [ENDIF] [THEN]  ( -- )
: [DEFINED] ( "name" -- flag )  PARSE-NAME FIND-NAME 0<> ; IMMEDIATE
: [UNDEFINED] ( "name" -- flag )  PARSE-NAME FIND-NAME 0= ; IMMEDIATE
: [IFDEF] ( "name" -- )  POSTPONE [DEFINED] POSTPONE [IF] ; IMMEDIATE
: [IFUNDEF] ( "name" -- )  POSTPONE [UNDEFINED] POSTPONE [IF] ; IMMEDIATE

: VARIABLE ( "name" -- )  CREATE 0 , ;
: 2VARIABLE ( "name" -- )  CREATE 0 , 0 , ;
: 2CONSTANT ( x1 x2 "name" -- )  CREATE 2, DOES> ( -- x1 x2 ) 2@ ;
: BUFFER: ( u "name" -- )  CREATE ALLOT ;
: DEFER@ ( xt1 -- xt2 )  >BODY @ ;
: DEFER! ( xt2 xt1 -- )  >BODY ! ;
: ACTION-OF ( "name" -- xt )
  ' STATE @ IF POSTPONE LITERAL POSTPONE DEFER@ ELSE DEFER@ THEN ; _DUAL
: DEFERS ( "name" -- )  ' DEFER@ COMPILE, ; _COMPILING

: +FIELD ( offset1 u "name" -- offset2 )
  OVER >R +  : R> POSTPONE LITERAL POSTPONE + POSTPONE ; ;
: FIELD: ( offset1 "name" -- offset2 )  ALIGNED CELL +FIELD ;
: 2FIELD: ( offset1 "name" -- offset2 )  ALIGNED 2 CELLS +FIELD ;
: CFIELD: ( offset1 "name" -- offset2 )  1 +FIELD ;
: BEGIN-STRUCTURE ( "name" -- addr 0 )  0 VALUE  LATESTXT >BODY 0 ;
: END-STRUCTURE ( addr size -- )  SWAP ! ;

\ These two keep their own return address on top.
: N>R ( x1 ... xn n -- ) ( R: -- xn ... x1 n )
  R> OVER BEGIN ?DUP WHILE 3 ROLL >R 1- REPEAT SWAP >R >R ; COMPILE-ONLY
: NR> ( -- x1 ... xn n ) ( R: xn ... x1 n -- )
  R> R> TUCK BEGIN ?DUP WHILE R> SWAP 2SWAP ROT 1- REPEAT >R ; COMPILE-ONLY
