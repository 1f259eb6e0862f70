\ The metacompiler's image: the target's memory, held in a buffer.
\ A T before a name means that it works on the target.

0 VALUE ORIGIN     \ the target address of the first byte
0 VALUE /IMAGE     \ the room that it has so far
0 VALUE BUFFER     \ where the host keeps it
0 VALUE THERE      \ the target address of the next byte

\ A ROM cannot hold variables. They go here, once RAM has been declared.
0 VALUE RAM-HERE   0 VALUE RAM-LEFT   FALSE VALUE ROM?

DEFER IMAGE-BUFFER ( u -- addr u' )  \ a small host may give less,
DEFER ENLARGE ( u -- )               \ and is then asked for u bytes in all

: OUTGROWN ( u -- )  TRUE ABORT" The image has outgrown its room" ;
' OUTGROWN IS ENLARGE

: #LAID ( -- u )  THERE ORIGIN - ;

\ A small host may put the start of the image away, and move ORIGIN past it.
DEFER WHOLE-IMAGE ( -- )           \ brings it back
DEFER FAR-C! ( char taddr -- )     \ stores outside the part that is here
DEFER SYMBOLS-DONE ( -- )          \ says that the symbols may go
:NONAME ( -- ) ;  DUP IS WHOLE-IMAGE  IS SYMBOLS-DONE

: >BUFFER ( taddr -- addr )
  DUP ORIGIN -  DUP /IMAGE U< IF  NIP BUFFER + EXIT  THEN  DROP  WHOLE-IMAGE
  ORIGIN -  DUP /IMAGE U< 0= ABORT" This address is outside the image"
  BUFFER + ;

: TC@ ( taddr -- char )  >BUFFER C@ ;
:NONAME ( char taddr -- )  >BUFFER C! ; IS FAR-C!
: TC! ( char taddr -- )
  DUP ORIGIN -  DUP /IMAGE U< IF  NIP BUFFER + C! EXIT  THEN  DROP FAR-C! ;
: T@ ( taddr -- x )  DUP TC@  SWAP 1+ TC@ 8 LSHIFT OR ;
: T! ( x taddr -- )  2DUP TC!  SWAP 8 RSHIFT SWAP 1+ TC! ;
: TFILL ( taddr u char -- )  -ROT 0 ?DO  2DUP I + TC!  LOOP  2DROP ;

: TALLOT ( n -- )
  DUP #LAID + /IMAGE U> IF  DUP #LAID + ENLARGE  THEN  THERE + TO THERE ;

: TC, ( char -- )
  THERE ORIGIN -  DUP /IMAGE = IF  DUP 1+ ENLARGE  THEN
  BUFFER + C!  THERE 1+ TO THERE ;

: TSTRING, ( c-addr u -- )  #LAID  OVER TALLOT  BUFFER + SWAP MOVE ;
: TCOUNTED, ( c-addr u -- )  DUP TC, TSTRING, ;

: TRESERVE ( u -- taddr )
  ROM? 0= IF  THERE SWAP TALLOT EXIT  THEN
  DUP RAM-LEFT U> ABORT" The variables have outgrown the RAM"
  RAM-LEFT OVER - TO RAM-LEFT  RAM-HERE TUCK + TO RAM-HERE ;

: GET-THERE ( -- taddr )  THERE ;

\ The assembler checks the range, and knows about forward references.
: T, ( x -- )  [ ALSO ASSEMBLER ] , [ PREVIOUS ] ;

: USE-ASSEMBLER ( -- )
  ['] GET-THERE ['] TC, ['] TC!
  [ ALSO ASSEMBLER ]  IS 'C! IS 'C, IS 'HERE  FIXUPS OFF  A[  [ PREVIOUS ] ;

COMMANDS SET-CURRENT
: IMAGE ( origin u -- )
\G Metacompiler: start an image at origin, with room for u bytes.
  IMAGE-BUFFER  2DUP ERASE  TO /IMAGE TO BUFFER  DUP TO ORIGIN  TO THERE
  USE-ASSEMBLER ;

: RAM ( addr u -- )
\G Metacompiler: the image is a ROM; put variables in these u bytes.
  TO RAM-LEFT  TO RAM-HERE  TRUE TO ROM? ;

: RESERVE ( u -- addr )
\G Metacompiler: set u bytes aside where the variables are.
  TRESERVE ;

: HERE ( -- addr )  THERE ;
: ALLOT ( n -- )  TALLOT ;
: , ( x -- )  T, ;
: C, ( char -- )  TC, ;
: ," ( "text" -- )  [CHAR] " PARSE TCOUNTED, ;
: STRING, ( c-addr u -- )  TCOUNTED, ;
: @ ( addr -- x )  T@ ;
: ! ( x addr -- )  T! ;
: +! ( n addr -- )  TUCK T@ + SWAP T! ;
: C@ ( addr -- char )  TC@ ;
: C! ( char addr -- )  TC! ;
: 2@ ( addr -- x1 x2 )  DUP 2 + T@ SWAP T@ ;
: 2! ( x1 x2 addr -- )  TUCK T! 2 + T! ;
: ON ( addr -- )  -1 SWAP T! ;
: OFF ( addr -- )  0 SWAP T! ;
: FILL ( addr u char -- )  TFILL ;
: ERASE ( addr u -- )  0 TFILL ;
: BLANK ( addr u -- )  BL TFILL ;
: CELL ( -- n )  2 ;
: CELLS ( n -- n' )  2* ;
: CELL+ ( addr -- addr' )  2 + ;
: CELL- ( addr -- addr' )  2 - ;
: ALIGN ( -- ) ;
: ALIGNED ( addr -- addr ) ;
: >BODY ( xt -- addr )  3 + ;
DEFINITIONS
