\ Small words for strings, numbers and memory that gforth has.

2 CONSTANT /W  ( -- u )
4 CONSTANT /L  ( -- u )
CREATE RP0 ( -- addr )  _RETURN-BOTTOM ,
SYNONYM C@+ COUNT          ( c-addr1 -- c-addr2 char )
SYNONYM CFALIGN ALIGN      ( -- )
SYNONYM CFALIGNED ALIGNED  ( addr1 -- addr2 )
SYNONYM DU= D=             ( ud1 ud2 -- flag )
SYNONYM DU<> D<>           ( ud1 ud2 -- flag )
SYNONYM S>UNUMBER? S>NUMBER?  ( c-addr u -- ud flag )
SYNONYM USABLE-DICTIONARY-END DICTIONARY-END  ( -- addr )

: DU<= ( ud1 ud2 -- flag )  DU> 0= ;
: DU>= ( ud1 ud2 -- flag )  DU< 0= ;
: D0<= ( d -- flag )  D0> 0= ;
: D0>= ( d -- flag )  D0< 0= ;

: CSET ( mask c-addr -- )  DUP C@ ROT OR SWAP C! ;
: CRESET ( mask c-addr -- )  DUP C@ ROT INVERT AND SWAP C! ;
: CTOGGLE ( mask c-addr -- )  DUP C@ ROT XOR SWAP C! ;

: SAVE-MEM-DICT ( addr1 u -- addr2 u )
  HERE { FROM LENGTH COPY }  LENGTH ALLOT  FROM COPY LENGTH MOVE  COPY LENGTH ;
: MEM, ( addr u -- )  SAVE-MEM-DICT 2DROP ;
: LONGSTRING, ( c-addr u -- )  DUP , MEM, ;
: IN-DICTIONARY? ( x -- flag )  FORTHSTART DICTIONARY-END WITHIN ;
: LINKED ( list -- )  HERE SWAP  DUP @ ,  ! ;
: EXTEND-MEM ( addr1 u1 u -- room addr2 u2 )
  { OLD MORE }  OLD MORE + RESIZE THROW { START }
  START OLD +  START  OLD MORE + ;
: FREE-MEM-VAR ( addr -- )  DUP CELL+ @ FREE THROW  0. ROT 2! ;

: CSTRING>SSTRING ( c-addr -- c-addr u )
  DUP BEGIN COUNT 0= UNTIL  1- OVER - ;
: -ZEROS ( c-addr u1 -- c-addr u2 )
  0 SWAP -DO  DUP I + 1- C@ '0' <> IF I UNLOOP EXIT THEN  1 -LOOP  0 ;
: SIGN? ( c-addr1 u1 -- c-addr2 u2 flag )
  2DUP S" -" STRING-PREFIX? IF  1 /STRING TRUE  ELSE  FALSE  THEN ;
: NUMBER ( c-addr -- d )
  COUNT 2DUP S>NUMBER? IF  2NIP  ELSE  2DROP _UNDEFINED  THEN ;

: SWORD ( char "<chars>text<char>" -- c-addr u )
  DUP BL = IF  DROP PARSE-NAME EXIT  THEN
  >R  SOURCE TUCK >IN @ /STRING R@ SKIP NIP - >IN !  R> PARSE ;
: \"-PARSE ( "text<quote>" -- c-addr u )
  STATE @ >R  STATE OFF  [COMPILE] S\"  R> STATE ! ;
: CTRL ( "letter" -- char )
  CHAR TOUPPER $40 XOR  STATE @ IF POSTPONE LITERAL THEN ; _DUAL

: _EMITS ( n char -- )  SWAP 0 +DO DUP EMIT LOOP DROP ;
: ZEROS ( n -- )  '0' _EMITS ;
: BACKSPACES ( n -- )  #BS _EMITS ;
: TYPEWHITE ( c-addr u -- )
  0 +DO  COUNT #TAB = IF #TAB EMIT ELSE SPACE THEN  LOOP DROP ;

: _BLANK? ( c-addr u -- flag )  IF C@ BL <= ELSE DROP FALSE THEN ;
: (PARSE-WHITE) ( c-addr1 u1 -- c-addr2 u2 )
  BEGIN  2DUP _BLANK? WHILE  1 /STRING  REPEAT
  2DUP BEGIN  2DUP _BLANK? 0= OVER AND WHILE  1 /STRING  REPEAT  NIP - ;
: (WORD) ( c-addr1 u1 char -- c-addr2 u2 )  >R  R@ SKIP  2DUP R> SCAN NIP - ;
