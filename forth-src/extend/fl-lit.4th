\ Float literals, such as 1.5E0, in source. fbasic.4th loads it.
\
\ The kernel hands an unknown name to NOTFOUND, but only while it interprets.
\ So a definition is read by a loop here, which knows floats too. An error and
\ the assembler each put NOTFOUND back, and some words here set it again.

: FLOAT-NUMBER? ( c-addr u -- flag ) ( F: -- r | )
  LITERAL>FLOAT DUP STATE @ AND IF  POSTPONE FLITERAL  THEN ;

ACTION-OF NOTFOUND CONSTANT USUAL-NOTFOUND

: FLOAT-NOTFOUND ( c-addr u -- ) ( F: -- r )
  2DUP FLOAT-NUMBER? IF  2DROP EXIT  THEN  USUAL-NOTFOUND EXECUTE ;

: READ-FLOATS ( -- )
  ACTION-OF NOTFOUND USUAL-NOTFOUND = IF
    ['] FLOAT-NOTFOUND IS NOTFOUND
  THEN ;

: DO-NAME ( i*x c-addr u -- j*x )
  2DUP FIND-NAME ?DUP IF
    NIP NIP  DUP NAME> SWAP C@ $40 AND 0=  STATE @ AND IF  COMPILE, EXIT  THEN
    EXECUTE EXIT
  THEN
  2DUP FLOAT-NUMBER? IF  2DROP EXIT  THEN  EVALUATE ;

: READ-DEFINITION ( i*x -- j*x )
  BEGIN  UNFINISHED @ WHILE
    PARSE-NAME ?DUP IF  DO-NAME ?STACK
    ELSE  DROP  SOURCE-ID 0= IF CR THEN  REFILL 0= IF EXIT THEN  THEN
  REPEAT ;

\ True if this name was the last to be parsed. If it was not, a program's own
\ word is starting the definition, and will want to go on with it.
: TYPED? ( c-addr u -- flag )
  SOURCE >IN @ MIN  2DUP + 1- C@ BL > 0= +  ( c-addr u line n )
  2 PICK - DUP 0< IF  2DROP 2DROP FALSE EXIT  THEN
  TUCK +  SWAP IF  DUP 1- C@ BL > IF  DROP 2DROP FALSE EXIT  THEN THEN
  SWAP 0 DO
    OVER I + C@  OVER I + C@ XOR $DF AND IF  2DROP FALSE UNLOOP EXIT  THEN
  LOOP  2DROP TRUE ;

PUBLIC

QUIETLY
: FCLEAR ( -- ) ( F: i*r -- )  READ-FLOATS FCLEAR ;

QUIETLY
: ENDASM ( -- )  ENDASM READ-FLOATS ;

QUIETLY
: END-CODE ( -- )  [ S" END-CODE" FORTH-WORDLIST SEARCH-WORDLIST DROP
  COMPILE, ] READ-FLOATS ;

QUIETLY
: INCLUDE ( i*x "name" -- j*x )  READ-FLOATS INCLUDE ;

QUIETLY
: FLOAD ( i*x "name" -- j*x )  READ-FLOATS FLOAD ;

QUIETLY
: FORGET ( "name" -- )  USUAL-NOTFOUND IS NOTFOUND  FORGET
  ['] READ-FLOATS HERE U< IF  READ-FLOATS  THEN ;

QUIETLY
: :NONAME ( -- xt )
  READ-FLOATS  S" :NONAME" TYPED? >R  :NONAME  R> IF READ-DEFINITION THEN ;

QUIETLY
: : ( "name" -- )
  READ-FLOATS  S" :" TYPED? >R  :  R> IF READ-DEFINITION THEN ;

PRIVATE  READ-FLOATS
