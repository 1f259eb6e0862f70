\ The interpreter, and start-up.

\ Reads a token, and gives the word that deals with it. The caller runs that,
\ so that at the prompt >r and r> have the return stack to themselves.
| : NEXT-ACTION ( "token" -- xt | x xt )
  THIS-END @ PREVIOUS-END !  0 THIS-END !
  READ-WORD 2DUP FIND ?DUP IF
    NIP NIP  DUP >CFA  SWAP FLAGS IMMED AND 0=
    STATE @ AND IF  ['] COMPILE-WORD  THEN  EXIT
  THEN
  NUMBER 0= ?KNOWN  ['] LITERAL ;

: INTERP ( i*x "token" -- j*x )
\G Read one token, and run, compile or push it.
  NEXT-ACTION EXECUTE ;

\ The cell under the return stack leads back here, for a word that empties
\ that stack and then returns.
: QUIT ( -- )
\G Abandon the words that are running, and interpret the rest of the line.
  [ HERE ] LITERAL R0 !  R0 RP!
  BEGIN
    NEXT-ACTION EXECUTE  ?STACKS  [ ROOMY? ] [IF]  ?SETTLED  [THEN]
    INTP_STOP @ IF  0 INTP_STOP !  SKIP-LINE  THEN
  AGAIN ;

| : START ( x -- )
  DROP  SP@ SP0 !  DECIMAL  ." Firth Z80" CR
  [ ROOMY? ] [IF]
    LATEST @ [ LAST-HEADER ] LITERAL <> IF
      ." Your definitions are kept; cold forgets them" CR
    THEN
  [THEN]  QUIT ;
