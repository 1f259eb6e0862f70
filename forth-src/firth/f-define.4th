\ Defining words, literals and strings.

$CD EQU CALL-OPCODE

| VARIABLE COLON-SP  \ the stack pointer at the start of the definition

| : ?TOO-LONG ( flag -- )  ABORT" too long" ;
| : CALL, ( handler -- )  CALL-OPCODE C, , ;

\ The word counts as unfinished until DONE, so that an error takes it back.
| : HEADER ( handler "name" -- )
  [ ROOMY? ] [IF]  ?NAMED  [THEN]
  READ-WORD  DUP LENMASK > ?TOO-LONG
  HERE LATEST @ ,  DUP UNFINISHED !  LATEST !
  DUP C,  0 DO  COUNT C,  LOOP DROP  CALL, ;

| : DONE ( -- )  0 UNFINISHED ! ;
| : STOP-COMPILING ( -- )  DONE  [COMPILE] [ ;
| : ?COMPILING ( -- )  STATE @ 0= ABORT" only in a definition" ;
| : ?BALANCED ( flag -- )  0= ABORT" unbalanced" ;

: [ ( -- )
\G Start interpreting.
  0 STATE ! ; IMMEDIATE

: ] ( -- )
\G Start compiling.
  TRUE STATE ! ;

: : ( "name" -- )
\G Start a definition, which is hidden until its end.
  [ ROOMY? ] [IF]  0 LEAVES !  [THEN]
  ['] DOCOL HEADER  LATEST @ HIDDEN  SP@ COLON-SP !  ] ;

: ; ( -- )
\G End a definition.
  ?COMPILING  SP@ COLON-SP @ U< 0= ?BALANCED  ['] EXIT
  [ ROOMY? ] [IF]  LEAVES @ 0= ?BALANCED  GUARDED  [THEN]  ,
  LATEST @ DUP FLAGS HIDE AND TOGGLE  STOP-COMPILING ; IMMEDIATE

: CREATE ( "name" -- )
\G Define a word that gives the address of whatever is added next.
  ['] DOVAR HEADER DONE ;

: VARIABLE ( "name" -- )
\G Define a word that gives the address of one cell.
  ['] DOVAR HEADER  0 , DONE ;

: CONSTANT ( x "name" -- )
\G Define a word that gives x.
  ['] DOCON HEADER  , ?STACKS DONE ;

| : (DOES>) ( -- )  R>  LATEST @ >CFA 1+ ! ;

: DOES> ( -- )
\G Have the word just created run what follows, with its address on the stack.
  ?COMPILING  ['] (DOES>) ,  ['] DODOES CALL, ; IMMEDIATE

: RECURSE ( -- )
\G Call the word being defined.
  ?COMPILING  [ ROOMY? ] [IF]  ['] (?STACKS) ,  [THEN]
  LATEST @ >CFA , ; IMMEDIATE

: LITERAL ( x -- )
\G Compile code that gives x. When interpreting, leave x.
  STATE @ IF  ['] (LIT) , ,  THEN ; IMMEDIATE

| : ?KNOWN ( flag -- )  0= ABORT" unknown word" ;

: ' ( "name" -- xt )
\G The execution token of the next word, at the prompt or in a definition.
  READ-WORD FIND  DUP ?KNOWN  >CFA [COMPILE] LITERAL ; IMMEDIATE

| : STRING, ( "text" -- )
  HERE 0 C,
  BEGIN  QUOTED-KEY WHILE
    C,  DUP C@ 255 = ?TOO-LONG  1 OVER +!
  REPEAT 2DROP ;

: ." ( "text" -- )
\G Print the text up to the next quote.
  STATE @ IF  ['] (.") , STRING, EXIT  THEN
  BEGIN  QUOTED-KEY WHILE  EMIT  REPEAT DROP ; IMMEDIATE
