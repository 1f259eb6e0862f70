\ Strings, and output of text and numbers.

: /STRING ( c-addr1 u1 n -- c-addr2 u2 )  TUCK - >R + R> ;
: PLACE ( c-addr1 u c-addr2 -- )  2DUP 2>R 1+ SWAP MOVE 2R> C! ;
: STR= ( c-addr1 u1 c-addr2 u2 -- flag )  COMPARE 0= ;
: STR< ( c-addr1 u1 c-addr2 u2 -- flag )  COMPARE 0< ;
: STRING-PREFIX? ( c-addr1 u1 c-addr2 u2 -- flag )  TUCK 2>R MIN 2R> STR= ;
: TOUPPER ( char1 -- char2 )  DUP 'a' - 26 U< BL AND - ;
: SAVE-MEM ( addr1 u -- addr2 u )
  DUP ALLOCATE THROW SWAP  2DUP 2>R MOVE 2R> ;
: STRING, ( c-addr u -- )
  DUP 255 U> -18 AND THROW  HERE OVER 1+ ALLOT PLACE ;
: S, ( c-addr u -- )  STRING, ALIGN ;
: ," ( "text<quote>" -- )  '"' PARSE S, ;
: C" ( "text<quote>" -- )  HERE ," POSTPONE LITERAL ; _COMPILING
: ABORT" ( "text<quote>" -- )
  POSTPONE IF POSTPONE S" POSTPONE FAIL POSTPONE THEN ; _COMPILING
SYNONYM PARSE-WORD PARSE-NAME  ( "name" -- c-addr u )
SYNONYM NAME PARSE-NAME        ( "name" -- c-addr u )
: S>NUMBER ( c-addr u -- d )  S>NUMBER? DROP ;
: SNUMBER? ( c-addr u -- 0 | n -1 | d places+1 )
  S>NUMBER? 0= IF 2DROP 0 ELSE DPL @ 0< IF DROP -1 ELSE DPL @ 1+ THEN THEN ;
: CONVERT ( ud1 c-addr1 -- ud2 c-addr2 )  1+ 255 >NUMBER DROP ;

: TIB ( -- c-addr )  SOURCE DROP ;
VARIABLE _#TIB  ( -- addr )
: #TIB ( -- addr )  SOURCE NIP _#TIB !  _#TIB ;
VARIABLE SPAN  ( -- addr )
: EXPECT ( c-addr n -- )  ACCEPT SPAN ! ;
: QUERY ( -- )  REFILL DROP ;

: NEWLINE ( -- c-addr u )  S\" \n" ;
: CR ( -- )  10 EMIT ;
: SPACE ( -- )  BL EMIT ;
: SPACES ( n -- )  0 +DO SPACE LOOP ;
: _TYPE ( c-addr u | -- )  STATE @ IF POSTPONE TYPE ELSE TYPE THEN ;
: ." ( "text<quote>" -- )  [COMPILE] S" _TYPE ; _DUAL
: .\" ( "text<quote>" -- )  [COMPILE] S\" _TYPE ; _DUAL
: .( ( "text<paren>" -- )  ')' PARSE TYPE ; IMMEDIATE

: SIGN ( n -- )  0< IF '-' HOLD THEN ;
: HOLDS ( c-addr u -- )  BEGIN DUP WHILE 1- 2DUP + C@ HOLD REPEAT 2DROP ;
SYNONYM <<# <#  ( -- )
: #>> ( -- ) ;
: _RIGHT ( c-addr u width -- )  OVER - SPACES TYPE ;
: UD.R ( ud width -- )  >R <# #S #> R> _RIGHT ;
: D.R ( d width -- )  >R TUCK DABS <# #S ROT SIGN #> R> _RIGHT ;
: U.R ( u width -- )  0 SWAP UD.R ;
: .R ( n width -- )  >R S>D R> D.R ;
: UD. ( ud -- )  0 UD.R SPACE ;
: D. ( d -- )  0 D.R SPACE ;
: U. ( u -- )  0 UD. ;
: . ( n -- )  S>D D. ;
: ? ( addr -- )  @ . ;
: BASE-EXECUTE ( i*x xt base -- j*x )
  BASE @ >R BASE !  CATCH  R> BASE !  THROW ;
: DEC.R ( n width -- )  ['] .R 10 BASE-EXECUTE ;
: DEC. ( n -- )  0 DEC.R SPACE ;
: HEX. ( u -- )  '$' EMIT ['] U. 16 BASE-EXECUTE ;
CREATE _SHOWN-DEPTH ( -- addr )  32768 ,
: .S ( -- )
  ." <" DEPTH 0 .R ." > "  DEPTH _SHOWN-DEPTH @ MIN 0 SWAP -DO
    I 1- PICK .
  1 -LOOP ;

: AT-XY ( column row -- )  .\" \e[" 1+ 0 DEC.R ." ;" 1+ 0 DEC.R ." H" ;
: PAGE ( -- )  .\" \e[2J" 0 0 AT-XY ;
