\ Further words that sources written for gforth take for granted.

  4 CONSTANT #EOF   ( -- char )
  7 CONSTANT #BELL  ( -- char )
  8 CONSTANT #BS    ( -- char )
  9 CONSTANT #TAB   ( -- char )
 10 CONSTANT #LF    ( -- char )
 12 CONSTANT #FF    ( -- char )
 13 CONSTANT #CR    ( -- char )
 27 CONSTANT #ESC   ( -- char )
127 CONSTANT #DEL   ( -- char )

SYNONYM U= =                  ( u1 u2 -- flag )
SYNONYM U<> <>                ( u1 u2 -- flag )
SYNONYM W@ UW@                ( addr -- u )
SYNONYM L@ UL@                ( addr -- u )
SYNONYM A, ,                  ( addr -- )
SYNONYM AVARIABLE VARIABLE    ( "name" -- )
SYNONYM USER VARIABLE         ( "name" -- )
SYNONYM ACONSTANT CONSTANT    ( addr "name" -- )
SYNONYM MAXALIGN ALIGN        ( -- )
SYNONYM MAXALIGNED ALIGNED    ( addr1 -- addr2 )
SYNONYM [IS] IS               ( "name" -- )
SYNONYM WHAT'S ACTION-OF      ( "name" -- xt )
SYNONYM ID. .NAME             ( nt -- )

: UMIN ( u1 u2 -- u3 )  2DUP U> IF SWAP THEN DROP ;
: SGN ( n -- -1 | 0 | 1 )  -1 MAX 1 MIN ;
: TH ( addr1 n -- addr2 )  CELLS + ;
: CHAR- ( c-addr1 -- c-addr2 )  1- ;
: NALIGNED ( addr1 n -- addr2 )  TUCK + 1- SWAP NEGATE AND ;
: BELL ( -- )  #BELL EMIT ;
: DIGIT? ( char -- n true | false )
  SP@ 0. ROT 1 >NUMBER NIP NIP ROT DROP IF DROP FALSE ELSE TRUE THEN ;
: +PLACE ( c-addr1 u c-addr2 -- )
  2DUP 2>R COUNT + SWAP MOVE  2R> TUCK C@ + SWAP C! ;
: APPEND ( addr1 u1 c-addr2 u2 -- addr3 u3 )
  2>R TUCK R@ + RESIZE THROW SWAP  2DUP + 2R@ ROT SWAP MOVE  R> + RDROP ;
: S+ ( c-addr1 u1 c-addr2 u2 -- addr3 u3 )  2SWAP SAVE-MEM 2SWAP APPEND ;
: FILE-EOF? ( fileid -- flag )
  DUP FILE-POSITION THROW ROT FILE-SIZE THROW D>= ;
: (BYE) ( status -- )  ABORT" the program gave up" BYE ;

: LATEST ( -- nt | 0 )  LATESTXT DUP NAME>STRING NIP 0<> AND ;
: SEAL ( -- )  CONTEXT @ 1 SET-ORDER ;
: <IS> ( xt "name" -- )  ' DEFER! ;
: REVEAL ( -- )  POSTPONE RECURSIVE ;
: HEADER ( "name" -- )  S" the host Forth has no bare headers" FAIL ;
: ?STACK ( -- )  DEPTH 0< -4 AND THROW ;
: COMP' ( "name" -- x xt )  ' NAME>COMPILE ;

\ A type is its alignment and its size.
1 1 2CONSTANT CHAR%             ( -- align size )
1 0 2CONSTANT STRUCT            ( -- align size )
CELL CELL 2CONSTANT CELL%       ( -- align size )
CELL 2 CELLS 2CONSTANT DOUBLE%  ( -- align size )
: FIELD ( align1 offset1 align size "name" -- align2 offset2 )
  >R TUCK NALIGNED -ROT MAX SWAP R> +FIELD ;
: END-STRUCT ( align size "name" -- )  OVER NALIGNED 2CONSTANT ;
: %SIZE ( align size -- size )  NIP ;
: %ALLOT ( align size -- addr )
  HERE ROT NALIGNED TUCK + HERE - ALLOT ;
: %ALLOC ( align size -- addr )  NIP ALLOCATE THROW ;

: _NEXT-NAME ( "name" -- c-addr u )
  BEGIN PARSE-NAME DUP 0= WHILE 2DROP REFILL 0= -16 AND THROW REPEAT ;
: _POSTPONE-CELL ( x -- )  POSTPONE LITERAL ['] LITERAL COMPILE, ;
: _POSTPONE-NAME ( c-addr u -- )
  2DUP FIND-NAME ?DUP IF NIP NIP _POSTPONE EXIT THEN
  2DUP SNUMBER? DUP 0= IF DROP _UNDEFINED THEN
  0> IF SWAP _POSTPONE-CELL THEN _POSTPONE-CELL 2DROP ;
: ]] ( "words [[" -- )
  BEGIN _NEXT-NAME 2DUP S" [[" STR= 0= WHILE _POSTPONE-NAME REPEAT 2DROP
; _COMPILING

\ A loop outside a definition reads its source again. Each has a frame in a
\ ring: the index, the limit, and the three cells of SAVE-INPUT.
CREATE _FRAMES ( -- addr )  16 5 * CELLS ALLOT
VARIABLE _NESTING  ( -- addr )
: _FRAME ( n -- addr )  _NESTING @ 15 AND 5 * + CELLS _FRAMES + ;
: [BEGIN] ( -- )
  1 _NESTING +!  SAVE-INPUT DROP 2 _FRAME 2! 4 _FRAME ! ; IMMEDIATE
: [UNTIL] ( flag -- )
  IF -1 _NESTING +! EXIT THEN
  4 _FRAME @ 2 _FRAME 2@ 3 RESTORE-INPUT -22 AND THROW ; IMMEDIATE
: [DO] ( limit index -- )  POSTPONE [BEGIN] 0 _FRAME 2! ; IMMEDIATE
: [I] ( -- n )  0 _FRAME @ STATE @ IF POSTPONE LITERAL THEN ; IMMEDIATE
: [+LOOP] ( step -- )
  0 _FRAME 2@ SWAP -  OVER 0 _FRAME +!  TUCK + XOR 0< POSTPONE [UNTIL]
; IMMEDIATE
: [LOOP] ( -- )  1 POSTPONE [+LOOP] ; IMMEDIATE
