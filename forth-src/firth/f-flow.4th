\ Control structures. While one is open the stack holds one address, so that
\ a program can build more of them from branch, ?branch and here.

\ A test that is followed by IF, WHILE or UNTIL is fused with their branch.
\ These hold the end of the word that a token compiled, or else zero.
| VARIABLE THIS-END      \ for the present token
| VARIABLE PREVIOUS-END  \ for the one before

| : COMPILE-WORD ( xt -- )
  [ ROOMY? ] [IF]  GUARDED  [THEN]  ,  HERE THIS-END ! ;

| : FUSED ( test -- fused | 0 )
  >R  FUSIONS
  BEGIN  DUP @ WHILE  DUP @ R@ <> WHILE  6 +  REPEAT  4 + THEN  @  R> DROP ;

| : ?BRANCH, ( -- )
  ?COMPILING  PREVIOUS-END @ HERE = IF
    HERE 2 - DUP @ FUSED ?DUP IF  SWAP ! EXIT  THEN DROP
  THEN  ['] (0BRANCH) , ;

\ The address must be one in the word being defined.
| : ?OPEN ( addr -- addr )
  ?COMPILING  LATEST @ OVER U<  OVER HERE 1+ U< AND ?BALANCED ;

| : >MARK ( -- orig )  HERE 0 , ;

: IF ( flag -- )
\G Skip to else or then if the flag is zero.
  ?BRANCH, >MARK ; IMMEDIATE

: THEN ( -- )
\G The end of an if.
  ?OPEN  DUP @ 0= ?BALANCED  HERE SWAP ! ; IMMEDIATE

CODE ENDIF ( -- )
\G The same as then.
  JR ' THEN
END-CODE IMMEDIATE

: ELSE ( -- )
\G The part that runs when the if was skipped.
  ?OPEN  ['] (BRANCH) , >MARK  SWAP [COMPILE] THEN ; IMMEDIATE

: BEGIN ( -- )
\G The start of a loop.
  ?COMPILING HERE ; IMMEDIATE

: UNTIL ( flag -- )
\G Go back to begin if the flag is zero.
  ?BRANCH, ?OPEN  [ ROOMY? ] [IF]  UNTIL-CHECK,  [THEN]  , ; IMMEDIATE

: AGAIN ( -- )
\G Go back to begin.
  ?OPEN  [ ROOMY? ] [IF]  LOOP-CHECK, ['] (AGAIN)  [ELSE]  ['] (BRANCH)  [THEN]
  , , ; IMMEDIATE

: WHILE ( flag -- )
\G Skip past repeat if the flag is zero.
  ?OPEN  [COMPILE] IF SWAP ; IMMEDIATE

: REPEAT ( -- )
\G Go back to begin, in a loop that has a while.
  [COMPILE] AGAIN [COMPILE] THEN ; IMMEDIATE

: DO ( limit n -- )
\G Start a loop whose index runs from n up to the limit.
  ?COMPILING  ['] (DO) , HERE ; IMMEDIATE

ROOMY? [IF]
\ The branch of each LEAVE holds the address of the one before. Those that lie
\ after the start of this loop are its own.
| : CLOSE-LOOP ( dest xt -- )
  SWAP LOOP-CHECK, SWAP ,  DUP ,
  BEGIN  DUP LEAVES @ U< WHILE
    LEAVES @  DUP @ LEAVES !  HERE SWAP !
  REPEAT DROP ;
[THEN]

: LOOP ( -- )
\G Add one to the index, and go round again unless that is the limit.
  ?OPEN  ['] (LOOP)
  [ ROOMY? ] [IF]  CLOSE-LOOP  [ELSE]  , ,  [THEN] ; IMMEDIATE
