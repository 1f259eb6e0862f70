\ What the assembler needs from a Forth that is not the Z80's own.
\ asmself.4th gives the same words on the Z80.

\ forthsmith's host Forth can point an error at an earlier line. gforth can
\ be told the line number, and any other Forth reports where it stands.
[UNDEFINED] BLAME [IF]
  [DEFINED] LOADLINE [IF]
    : SOURCE-MARK ( -- mark )  LOADLINE @ ;
    : BLAME ( mark -- )  LOADLINE ! ;
  [ELSE]
    : SOURCE-MARK ( -- mark )  0 ;
    : BLAME ( mark -- )  DROP ;
  [THEN]
  : FAIL ( c-addr u -- )  CR TYPE  TRUE ABORT" the build has failed" ;
[THEN]

\ Common words that a strictly standard Forth may lack.
[UNDEFINED] \G [IF]  : \G ( "text" -- )  POSTPONE \ ; IMMEDIATE  [THEN]
[UNDEFINED] -ROT [IF]  : -ROT ( a b c -- c a b )  ROT ROT ;  [THEN]
[UNDEFINED] ON [IF]  : ON ( a-addr -- )  TRUE SWAP ! ;  [THEN]
[UNDEFINED] OFF [IF]  : OFF ( a-addr -- )  FALSE SWAP ! ;  [THEN]
[UNDEFINED] PLACE [IF]
  : PLACE ( c-addr u dest -- )  2DUP 2>R 1+ SWAP MOVE 2R> C! ;
[THEN]
[UNDEFINED] VOCABULARY [IF]
  : VOCABULARY ( "name" -- )
    WORDLIST CREATE ,  DOES> @ >R GET-ORDER NIP R> SWAP SET-ORDER ;
[THEN]
[UNDEFINED] HOLDS [IF]
  : HOLDS ( c-addr u -- )  BEGIN DUP WHILE 1- 2DUP + C@ HOLD REPEAT 2DROP ;
[THEN]

VOCABULARY ASSEMBLER

\ The assembler's inner words get a wordlist that its users never search.
\ FORTH is searched before ASSEMBLER, so that IF and AND stay Forth's.
WORDLIST CONSTANT INNER-WORDS
GET-CURRENT  ALSO ASSEMBLER ALSO FORTH
GET-ORDER INNER-WORDS SWAP 1+ SET-ORDER  DEFINITIONS
CONSTANT OUTER-WORDS

: INTERNAL ( -- )  INNER-WORDS SET-CURRENT ;
: EXPORTED ( -- )  ALSO ASSEMBLER DEFINITIONS PREVIOUS ;
: ASSEMBLER-LOADED ( -- )
  PREVIOUS PREVIOUS PREVIOUS  OUTER-WORDS SET-CURRENT ;

\ Room is not short here, so nothing is headerless or temporary.
: | ( -- ) ;
: ASIDE ( -- ) ;
: BACK ( -- ) ;
: EQU ( x "name" -- )  CONSTANT ;
: ON-HEAP ( i*x xt u -- j*x )  DROP ALIGN EXECUTE ;

