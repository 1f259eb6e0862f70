\ Defining words. k-header.4th has the layout of a header.

: ID. ( nfa -- )
\G Print a word's name and a space.
  COUNT LENGTH-BITS AND TYPE SPACE ;

\ A link of -1 says that the word cannot be found yet.
| : (HEADER) ( "name" -- )
  NEED-NAME  DUP LENGTH-BITS U> -19 ?THROW
  2DUP CURRENT @ (SEARCH) IF  ." Redefining: " 2DUP TYPE SPACE  THEN
  -1 ,  HERE -ROT STRING,  NAME-BIT OVER +!  LAST ! ;

DEFER HEADER ( "name" -- )
\G Lay down a header for the next name. REVEAL lets it be found.
' (HEADER) IS HEADER

: REVEAL ( -- )
\G Link the newest header into the current wordlist.
  UNFINISHED OFF  LAST @ 2- @ -1 = IF
    LAST @  DUP COUNT LENGTH-BITS AND CURRENT @ CHAIN
    2DUP @ SWAP 2- !  !
  THEN ;

: IMMEDIATE ( -- )
\G Have the newest word run even while compiling.
  LAST @ C@ IMMEDIATE-BIT OR  LAST @ C! ;

| : CALL, ( addr -- )  CALL-OPCODE C, , ;
| : CELL-WORD ( x handler "name" -- )  HEADER CALL, , REVEAL ;

: CREATE ( "name" -- )
\G Define a word that gives the address of the data after it.
  HEADER ['] DOVAR CALL, REVEAL ;

: VARIABLE ( "name" -- )
\G Define a word that gives the address of a cell.
  0 ['] DOVAR CELL-WORD ;

: CONSTANT ( x "name" -- )
\G Define a word that gives x.
  ['] DOCON CELL-WORD ;

: VALUE ( x "name" -- )
\G Define a word that gives x, until TO changes it.
  ['] DOVAL CELL-WORD ;

| : UNSET ( -- )  -32 THROW ;

: DEFER ( "name" -- )
\G Define a word that runs whichever word IS gives it.
  ['] UNSET ['] DODEFER CELL-WORD ;

: >BODY ( xt -- addr )
\G The address of a word's data.
  3 + ;

\ Programs also use TO and IS on constants and variables, so any cell will do.
: TO ( x "name" -- )
\G Change a VALUE.
  '  DUP C@ CALL-OPCODE <>  OVER 1+ @ ['] DOCOL = OR -32 ?THROW  >BODY
  STATE @ IF  POSTPONE LITERAL POSTPONE ! EXIT  THEN  ! ; IMMEDIATE

: IS ( xt "name" -- )
\G Have a DEFER word run xt.
  POSTPONE TO ; IMMEDIATE

\ The newest word will call the code that follows, and the definer returns.
| : (DOES>) ( -- ) ( R: addr -- )  R>  LAST @ NAME> 1+ ! ;

\ Outside a definition it starts one, and an error forgets the CREATEd word.
: DOES> ( -- addr )
\G End a defining word. The rest is what each word that it defines will do.
\G Outside a definition, the rest is what the word just CREATEd will do.
  STATE @ UNFINISHED @ OR IF  ['] (DOES>) COMPILE,  GUARDED OFF
  ELSE
    LAST @ NAME> 1+  DUP @ ['] DOVAR <>  OVER FENCE @ U< OR -14 ?THROW
    HERE SWAP !  LAST @ 2- UNFINISHED !  START-WATCH !CSP ]
  THEN  ['] DODOES CALL, ; IMMEDIATE

2 RESERVE EQU THIS-XT
| : COLON ( -- )  HERE THIS-XT !  ['] DOCOL CALL,  START-WATCH  !CSP ] ;

: : ( "name" -- )
\G Start a definition.
  HERE UNFINISHED !  HEADER COLON ;

: :NONAME ( -- xt )
\G Start a definition that has no name.
  HERE DUP UNFINISHED !  COLON ;

: ; ( -- )
\G End a definition.
  ?COMPILING ?CSP  POSTPONE EXIT  REVEAL  POSTPONE [ ; IMMEDIATE

: RECURSE ( -- )
\G Compile a call to the definition in progress.
  ?COMPILING  GUARDED @ 0= IF  ['] (?STACKS) COMPILE,  THEN
  GUARDED ON  RECURSED ON  THIS-XT @ COMPILE, ; IMMEDIATE
