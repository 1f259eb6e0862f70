\ The metacompiler's symbols and forward references.
\
\ A name that is used before its definition becomes one of the assembler's
\ labels, in a wordlist of awaited names. Defining the name gives that label
\ its value, and END-IMAGE fills in all the places that used it.

[UNDEFINED] SOURCE-MARK [IF]  : SOURCE-MARK ( -- mark )  LOADLINE @ ;  [THEN]

WORDLIST CONSTANT AWAITED-SYMBOLS
WORDLIST CONSTANT AWAITED-VALUES

DEFER NOTE-SYMBOL ( taddr c-addr u -- )
DEFER SYMBOL: ( x "name" -- )  \ CONSTANT, wherever there is room for it

\ A word in SYMBOLS is never run by name, so a small host has a shorter form.
DEFER ADDRESS: ( x "name" -- )
DEFER ADDRESS@ ( xt -- x )

63 CONSTANT MAX-NAME
: ?NAME ( c-addr u -- c-addr u )
  DUP 0= ABORT" A name is missing"
  DUP MAX-NAME > ABORT" This name is too long" ;

: TEXT, ( c-addr u -- )  HERE SWAP DUP ALLOT MOVE ;
: COUNTED, ( c-addr u -- )  DUP C, TEXT, ALIGN ;

CREATE PHRASE  6 MAX-NAME + ALLOT
: PHRASE! ( c-addr u -- c-addr' u' )
  S" (RUN) " PHRASE SWAP MOVE  TUCK PHRASE 6 + SWAP MOVE  PHRASE SWAP 6 + ;

\ Runs a defining word on a name that is not in the input, into a wordlist.
: DEFINE-IN ( i*x c-addr u xt wid -- j*x )
  GET-CURRENT >R  SET-CURRENT  -ROT ?NAME PHRASE! EVALUATE  R> SET-CURRENT ;

: IN? ( c-addr u wid -- flag )  SEARCH-WORDLIST DUP IF NIP THEN 0<> ;

\ An awaited name is   | link | wordlist that should get it | mark | name |
VARIABLE AWAITED  0 AWAITED !

: AWAIT ( "name" -- x )  PARSE-NAME [ ALSO ASSEMBLER ] ?LABEL [ PREVIOUS ] ;

: FORWARD ( c-addr u wid awaited-wid -- x )
  2OVER 2 PICK SEARCH-WORDLIST IF  NIP NIP NIP NIP EXECUTE EXIT  THEN
  2>R  PHRASE! 6 /STRING  \ out of WORD's buffer, which is about to be used
  ALIGN HERE AWAITED DUP @ , !  2R@ DROP ,
  SOURCE-MARK ,
  HERE >R COUNTED, R> COUNT  ['] AWAIT 2R> NIP DEFINE-IN ;

: SYMBOL ( c-addr u -- xt )
  2DUP SYMBOLS SEARCH-WORDLIST IF  NIP NIP ADDRESS@ EXIT  THEN
  ?NAME SYMBOLS AWAITED-SYMBOLS FORWARD ;

: LATER-VALUE ( c-addr u -- x )  ?NAME VALUES AWAITED-VALUES FORWARD ;

\ Only the first definition of a name answers the references made before it.
: FULFIL ( x c-addr u wid awaited-wid -- )
  >R  >R 2DUP R> IN? 0= IF
    2DUP R@ IN? IF
      [ ALSO ASSEMBLER ] ['] >LABEL [ PREVIOUS ] R> DEFINE-IN EXIT THEN
  THEN  R> 2DROP 2DROP ;

: SYMBOL! ( xt c-addr u -- )
  2>R  DUP 2R@ SYMBOLS AWAITED-SYMBOLS FULFIL
  2R> ['] ADDRESS: SYMBOLS DEFINE-IN ;

\ A label still to come is not recognised if the host has a word of its name:
\ that word runs. BORROWED lists those that did, as   | link | xt |
VARIABLE BORROWED  0 BORROWED !

: HOST-XT ( c-addr u -- xt | 0 )
  FORTH-WORDLIST SEARCH-WORDLIST 0= IF 0 THEN ;

: BORROWED? ( xt -- flag )
  BORROWED BEGIN  @ DUP WHILE  2DUP CELL+ @ = UNTIL THEN  NIP 0<> ;

: NOTE-BORROWED ( xt c-addr u -- xt )
  HOST-XT OVER = IF  DUP BORROWED? 0= IF
    ALIGN HERE BORROWED DUP @ , !  DUP ,
  THEN THEN ;

\ xt is the host's defining word. It takes x, and may take more from under it.
: VALUE! ( x c-addr u xt -- )
  >R 2>R  2R@ HOST-XT BORROWED?
  ABORT" An earlier use of this name ran the host's word: choose another"
  DUP 2R@ VALUES AWAITED-VALUES FULFIL  2R> R> VALUES DEFINE-IN ;

: AWAITED-NAME ( entry -- c-addr u )  3 CELLS + COUNT ;
: MISSING? ( entry -- flag )  DUP AWAITED-NAME ROT CELL+ @ IN? 0= ;

\ Lists them all, and points at the first use of the oldest.
: ?UNDEFINED ( -- )
  HERE  S" Undefined:" TEXT,  0  AWAITED
  BEGIN  @ ?DUP WHILE
    DUP MISSING? IF  NIP DUP  BL C,  DUP AWAITED-NAME TEXT,  THEN
  REPEAT  ( text entry|0 )
  ?DUP IF  2 CELLS + @ BLAME  HERE OVER - FAIL  THEN  HERE - ALLOT ;

: CHECKPOINT ( -- )  [ ALSO ASSEMBLER ] ]A A[ [ PREVIOUS ] ;

: TLABEL ( "name" -- )
  [ ALSO ASSEMBLER ] A; [ PREVIOUS ]  THERE PARSE-NAME
  2DUP VALUES IN? ABORT" This label is defined twice"
  2>R DUP 2R@ NOTE-SYMBOL  2R> ['] SYMBOL: VALUE! ;

COMMANDS SET-CURRENT
: END-IMAGE ( -- )
\G Metacompiler: fill in the forward references, or list those left over.
  ?UNDEFINED  CHECKPOINT  SYMBOLS-DONE
  [ ALSO ASSEMBLER ] ?LABELS [ PREVIOUS ]  HOST ;

: ' ( "name" -- xt )  PARSE-NAME SYMBOL ;
: ['] ( "name" -- )  PARSE-NAME SYMBOL POSTPONE LITERAL ; IMMEDIATE

: ALIAS ( xt "name" -- )
\G Metacompiler: give a word another name, for target source only.
  CHECKPOINT  PARSE-NAME SYMBOL! ;

: EQU ( x "name" -- )
\G Metacompiler: name a number, at no cost to the image.
  CHECKPOINT  PARSE-NAME ['] SYMBOL: VALUE! ;

: LABEL ( "name" -- )
\G Metacompiler: name the current address.
  TLABEL ;
DEFINITIONS
