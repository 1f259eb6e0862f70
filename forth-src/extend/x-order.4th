\ The search order, and forgetting.

8 EQU MAX-ORDER
MAX-ORDER 1+ CELLS EQU /CONTEXT

: GET-ORDER ( -- widn ... wid1 n )
\G The search order. wid1 is searched first.
  CONTEXT BEGIN  DUP @ WHILE  CELL+  REPEAT  DUP >R
  BEGIN  DUP CONTEXT <> WHILE  2- DUP @ SWAP  REPEAT  R> SWAP - 2/ ;

: SET-ORDER ( widn ... wid1 n -- )
\G Set the search order, of up to eight wordlists. -1 is the same as ONLY.
  DUP -1 = IF  DROP ONLY EXIT  THEN  DUP MAX-ORDER U> -49 ?THROW
  CONTEXT /CONTEXT ERASE  0 ?DO  I CELLS CONTEXT + !  LOOP ;

: ALSO ( -- )
\G Put the first wordlist in the search order twice.
  GET-ORDER OVER SWAP 1+ SET-ORDER ;

: PREVIOUS ( -- )
\G Take the first wordlist out of the search order.
  GET-ORDER NIP 1- SET-ORDER ;

: GET-CURRENT ( -- wid )
\G The wordlist that gets new words.
  CURRENT @ ;

: SET-CURRENT ( wid -- )
\G Put new words in this wordlist.
  CURRENT ! ;

: >NAME ( xt -- nfa | 0 )
\G The name field that ends where a word's code starts.
  DUP 32 1 DO
    DUP I - 1-  DUP C@ $9F AND I $80 + = IF  NIP NIP UNLOOP EXIT  THEN DROP
  LOOP - ;

| : .WORDLIST ( wid -- )  DUP 3 - >NAME ?DUP IF  NIP ID. EXIT  THEN  U. ;

: ORDER ( -- )
\G Print the search order, and then the wordlist that gets new words.
  GET-ORDER 0 ?DO  .WORDLIST  LOOP  ." / " GET-CURRENT .WORDLIST ;

\ Programs start with FORGET to make way for themselves, so it never fails.
: FORGET ( "name" -- )
\G Forget a word and all that came after it. An unknown name does nothing.
  PARSE-NAME FIND-NAME ?DUP IF
    DUP FENCE @ U< IF  ." Cannot forget: " ID. EXIT  THEN
    2-  DUP HERE U< IF  (FORGET) EXIT  THEN  DROP HERE (FORGET)
  THEN ;

: MARKER ( "name" -- )
\G Define a word that forgets itself and all after it, and puts the search
\G order back.
  HERE CREATE ,  GET-CURRENT ,  CONTEXT HERE /CONTEXT DUP ALLOT MOVE
  DOES>  DUP @ FENCE @ U< IF  DUP @ FENCE !  THEN  \ the assembler came later
  DUP 2@ (FORGET) SET-CURRENT  4 + CONTEXT /CONTEXT MOVE ;
