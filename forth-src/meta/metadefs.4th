\ The metacompiler's defining words.
\
\ The code is direct threaded: a word that is not machine code starts with a
\ CALL to one of DOCOL, DOVAR, DOCON, DOVAL and DODEFER, which the target
\ supplies. So does it supply the layout of a header, through two hooks.

DEFER HEADER, ( c-addr u -- )
\G Metacompiler hook: lay down the header for a name, and link it.
DEFER MAKE-IMMEDIATE ( -- )
\G Metacompiler hook: mark the newest header as immediate.

: NO-HEADERS ( -- )  TRUE ABORT" The target has not said what a header is" ;
' NO-HEADERS IS HEADER,  ' NO-HEADERS IS MAKE-IMMEDIATE

CREATE NEWEST  MAX-NAME 1+ ALLOT  \ the name of the word being defined
0 VALUE NEWEST-XT
FALSE VALUE HEADLESS?  FALSE VALUE HEADED?

: NEW-WORD ( "name" -- )
  PARSE-NAME ?NAME NEWEST PLACE
  HEADLESS? 0= TO HEADED?  FALSE TO HEADLESS?
  HEADED? IF  NEWEST COUNT HEADER,  THEN
  THERE TO NEWEST-XT  THERE NEWEST COUNT NOTE-SYMBOL ;

: TREVEAL ( -- )  NEWEST C@ IF  NEWEST-XT NEWEST COUNT SYMBOL!  THEN ;

: HANDLER, ( c-addr u -- )  $CD TC,  SYMBOL T, ;  \ a CALL

: NEWEST-FIXUP ( -- addr )  [ ALSO ASSEMBLER ] FIXUPS [ PREVIOUS ] @ ;

\ A cell that waits for a forward reference has no value to use meanwhile.
: CELL-WORD ( x c-addr u "name" -- known? )
  NEW-WORD HANDLER,  NEWEST-FIXUP SWAP T,  NEWEST-FIXUP = ;

: TCONSTANT ( x "name" -- )
  DUP S" DOCON" CELL-WORD
  IF  NEWEST COUNT ['] CONSTANT VALUE!  ELSE  DROP  THEN  TREVEAL ;

: ?WRITABLE ( -- )  ROM? ABORT" A ROM cannot hold this: use a VARIABLE" ;

\ A target's defining word cannot run until the target does. So that target
\ source can use it at once, its text is compiled again, for the host and in
\ terms of COMMANDS: this is its twin. The part after DOES> has a twin too.
: RUN-TWIN ( i*x c-addr -- j*x )
  COUNT  DUP /TEXT = ABORT" This defining word is too long to run here"
  2>R  GET-ORDER  TARGET 2R> EVALUATE  >R SET-ORDER R> EXECUTE ;

\ A CREATEd word, as a value, is   | body | twin of its DOES> part, or 0 |
0 VALUE CHILD
: CHILD: ( taddr "name" -- )
  CREATE HERE TO CHILD  , 0 ,
  DOES> ( i*x -- j*x )  2@ SWAP ?DUP IF  RUN-TWIN  THEN ;

: TCREATE ( "name" -- )
  NEW-WORD  S" DOVAR" HANDLER,  THERE NEWEST COUNT ['] CHILD: VALUE!  TREVEAL ;

: TBUFFER ( u "name" -- )
  ROM? IF  TRESERVE TCONSTANT  ELSE  TCREATE TALLOT  THEN ;

: VALUE: ( taddr "name" -- )  CREATE ,  DOES> ( -- x )  @ T@ ;

0 VALUE BUILD-TEXT  \ of the definition being read: its part up to DOES>
0 VALUE DOES-CODE   \ the target address of the rest, or 0
FALSE VALUE DEFINER?

: START-TEXT ( -- )  0 TO #TEXT  S" (TWIN)" +TEXT  -TOKEN ;
: KEEP-TEXT ( -- c-addr )  S" ;" +TEXT  HERE  TEXT #TEXT COUNTED, ;

\ A defining word is   | DOES-CODE | twin after DOES> | twin before it |
: DEFINER: ( before after code "name" -- )
  CREATE , , ,
  DOES> ( i*x "name" -- j*x )  0 TO CHILD  DUP >R  2 CELLS + @ RUN-TWIN
    R@ @ IF
      CHILD 0= ABORT" DOES> needs a word made by CREATE"
      R@ @ NEWEST-XT 1+ T!  R@ CELL+ @ CHILD CELL+ !
    THEN  R> DROP ;

\ Whatever calls a defining word is one too. This directive notes the call.
: DEFINING: ( "name" -- )
  >IN @ CREATE >IN !  PARSE-NAME COUNTED,
  DOES> ( -- )  COUNT TCALL,  TRUE TO DEFINER? ;

\ COMMANDS comes before VALUES, so a twin of one of them would never be found.
: KEEP-DEFINER ( -- )
  NEWEST C@ 0=  NEWEST COUNT COMMANDS IN? OR IF EXIT THEN
  DOES-CODE IF  BUILD-TEXT KEEP-TEXT  ELSE  KEEP-TEXT 0  THEN
  DOES-CODE NEWEST COUNT ['] DEFINER: VALUES DEFINE-IN
  NEWEST COUNT ['] DEFINING: DIRECTIVES DEFINE-IN ;

0 VALUE COLON-DEPTH
1 VALUE LEAVES  \ the chain of LEAVEs to resolve; 1 outside any DO

: UNBALANCED? ( flag -- )  ABORT" Unbalanced structure" ;

: COLON ( -- )
  CHECKPOINT  S" DOCOL" HANDLER,
  BARRIER  DEPTH TO COLON-DEPTH  1 TO LEAVES
  FALSE TO DEFINER?  0 TO DOES-CODE  START-TEXT  ['] COMPILING READ-WITH ;

: ASSEMBLER-ORDER ( -- )
  TARGET ALSO ASSEMBLER  GET-ORDER MACROS SWAP 1+ SET-ORDER ;

\ Machine code never has a twin, so its text is not kept.
: ASSEMBLING ( -- )
  CHECKPOINT ASSEMBLER-ORDER  ['] RUNNING TO READER
  BEGIN READER WHILE  READER EXECUTE  REPEAT ;

: ASSEMBLED ( -- )  CHECKPOINT TARGET  0 TO READER ;

: BODY ( "name" -- taddr )  PARSE-NAME SYMBOL 3 + ;

DIRECTIVES SET-CURRENT
: ; ( -- )
  DEPTH COLON-DEPTH <> UNBALANCED?  S" EXIT" TCALL,  0 TO READER
  DEFINER? IF  KEEP-DEFINER  THEN  TREVEAL ;

DEFINING: CREATE  DEFINING: CONSTANT  DEFINING: VARIABLE  DEFINING: VALUE

: DOES> ( -- )
  DEPTH COLON-DEPTH <> UNBALANCED?  S" (DOES>)" TCALL,  BARRIER
  DOES-CODE 0= IF  KEEP-TEXT TO BUILD-TEXT  THERE TO DOES-CODE  THEN
  TRUE TO DEFINER?  START-TEXT  S" DODOES" HANDLER, ;

MACROS SET-CURRENT
: END-CODE ( -- )  ASSEMBLED ;
: ENDASM ( -- )  ASSEMBLED ;
: LABEL ( "name" -- )  TLABEL ;

COMMANDS SET-CURRENT
: | ( -- )
\G Give the next word no header.
  TRUE TO HEADLESS? ;

: MACRO: ( "name" -- )
\G Metacompiler: define an assembler macro, up to the next ; .
  ASSEMBLER-ORDER  MACROS SET-CURRENT  : ;

\ This ends a macro or a twin; a target definition meets the directive.
: ; ( -- )  POSTPONE ;  TARGET ; IMMEDIATE

: : ( "name" -- )  NEW-WORD COLON ;
: :NONAME ( -- xt )  0 NEWEST C!  THERE DUP TO NEWEST-XT  COLON ;
: CODE ( "name" -- )  NEW-WORD TREVEAL ASSEMBLING ;
: SUBROUTINE ( "name" -- )
\G Metacompiler: start machine code that is reached by CALL ' name and ends in
\G RET . It has no header, and is no Forth word. END-CODE ends it.
  TRUE TO HEADLESS?  NEW-WORD TREVEAL ASSEMBLING ;
: ASSEMBLE ( -- )  ASSEMBLING ;
: IMMEDIATE ( -- )  HEADED? IF  MAKE-IMMEDIATE  THEN  IMMEDIATE ;

: CREATE ( "name" -- )  TCREATE ;
: CONSTANT ( x "name" -- )  TCONSTANT ;
: VARIABLE ( "name" -- )  2 TBUFFER ;
: 2VARIABLE ( "name" -- )  4 TBUFFER ;
: BUFFER: ( u "name" -- )  TBUFFER ;

\ As a colon definition, it needs no handler of its own.
: 2CONSTANT ( x1 x2 "name" -- )
  HALVES  NEW-WORD  S" DOCOL" HANDLER,  BARRIER  NEWEST-FIXUP >R
  2DUP T2LITERAL  S" EXIT" TCALL,  R> NEWEST-FIXUP =
  IF  NEWEST COUNT ['] 2CONSTANT VALUE!  ELSE  2DROP  THEN  TREVEAL ;

: VALUE ( x "name" -- )
  ?WRITABLE  S" DOVAL" CELL-WORD
  IF  THERE 2 - NEWEST COUNT ['] VALUE: VALUE!  THEN  TREVEAL ;

: DEFER ( "name" -- )  ?WRITABLE  0 S" DODEFER" CELL-WORD DROP  TREVEAL ;
: COMPILE, ( xt -- )  TCOMPILE, BARRIER ;
: TO ( x "name" -- )  BODY T! ;
: IS ( xt "name" -- )  BODY T! ;
DEFINITIONS
