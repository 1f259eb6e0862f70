\ Control structures. While one is open, the stack holds an address under a
\ tag that says what it is, so a mismatch is caught where it happens.
\ The high byte of an ORIG or DEST tag is R-BALANCE at that address.

1 EQU ORIG    \ the operand of a branch that has no destination yet
2 EQU DEST    \ a place to branch back to
3 EQU DO-SYS  \ under it, the LEAVES of the loop outside

2 RESERVE EQU CSP

: !CSP ( -- )
\G Note the depth of the stack.
  SP@ CSP ! ;

| : ?PAIRS ( x1 x2 -- )  <> -22 ?THROW ;

: ?CSP ( -- )
\G Throw unless the stack is as deep as !CSP noted.
  SP@ CSP @ ?PAIRS ;

| : BRANCH, ( addr xt -- at )  ?COMPILING COMPILE,  HERE SWAP , ;
| : TAG ( kind -- tag )  R-BALANCE @ 8 LSHIFT + ;
| : ?TAG ( tag kind -- balance )  ?COMPILING  OVER 255 AND ?PAIRS  8 RSHIFT ;
| : >MARK ( xt -- orig )  0 SWAP BRANCH, ORIG TAG ;

\ Ends a loop's body, with a check if the body changes the return stack.
| : ?DEST ( dest -- addr )
  DEST ?TAG R-BALANCE @ <> IF  ['] (?STACKS) COMPILE,  THEN ;

\ A test that will fuse with the branch moves up, to let the check go first.
| : UNTIL-CHECK, ( -- )
  LAST-XT ['] (0BRANCH) FUSED 0= IF  ['] (?DATA) COMPILE, EXIT  THEN
  LAST-OP @  DUP DUP 2+ HERE 2 PICK -  2 ALLOT MOVE
  ['] (?DATA) OVER !  2+ LAST-OP ! ;

: IF ( flag -- )
\G Skip to ELSE or THEN if the flag is false.
  ['] (0BRANCH) >MARK ; IMMEDIATE

: AHEAD ( -- )
\G Skip to THEN.
  ['] (BRANCH) >MARK  R-BALANCE OFF ; IMMEDIATE

\ Two ways meet. One that cannot get here has a balance of 0, so OR gives the
\ other's. If both can and they differ, OR gives a doubt that is not 0.
: THEN ( -- )
\G The end of an IF.
  ORIG ?TAG R-BALANCE @ OR R-BALANCE !  HERE SWAP !  GUARDED OFF ; IMMEDIATE

: ELSE ( -- )
\G The part that runs when the IF was skipped.
  POSTPONE AHEAD 2SWAP POSTPONE THEN ; IMMEDIATE

: BEGIN ( -- )
\G The start of a loop.
  ?COMPILING HERE DEST TAG ; IMMEDIATE

: UNTIL ( flag -- )
\G Go back to BEGIN if the flag is false.
  ?DEST UNTIL-CHECK,  ['] (0BRANCH) BRANCH, DROP ; IMMEDIATE

: AGAIN ( -- )
\G Go back to BEGIN.
  ?DEST  ['] (?DATA) COMPILE,  ['] (BRANCH) BRANCH, DROP  R-BALANCE OFF ;
IMMEDIATE

: WHILE ( flag -- )
\G Skip past REPEAT if the flag is false.
  POSTPONE IF 2SWAP ; IMMEDIATE

: REPEAT ( -- )
\G Go back to BEGIN, in a loop that has a WHILE.
  POSTPONE AGAIN POSTPONE THEN ; IMMEDIATE

| : LEAVE, ( xt -- )  LEAVES @ SWAP BRANCH, LEAVES ! ;
| : OPEN-LOOP ( -- do-sys )  ?COMPILING  LEAVES @ DO-SYS  LEAVES OFF ;

| : CLOSE-LOOP ( do-sys dest xt -- )
  >R ?DEST R> BRANCH, DROP  DO-SYS ?PAIRS  GUARDED OFF
  LEAVES @ BEGIN  ?DUP WHILE  DUP @  HERE ROT !  REPEAT  LEAVES ! ;

: DO ( limit n -- )
\G Start a loop whose index runs from n up to the limit.
  OPEN-LOOP  ['] (DO) COMPILE,  POSTPONE BEGIN ; IMMEDIATE

: ?DO ( limit n -- )
\G Like DO, but skip the loop if n is the limit.
  OPEN-LOOP  ['] (?DO) LEAVE,  POSTPONE BEGIN ; IMMEDIATE

: LOOP ( -- )
\G Add one to the index, and go round again unless that is the limit.
  ['] (LOOP) CLOSE-LOOP ; IMMEDIATE

: +LOOP ( n -- )
\G Add n to the index, and go round again unless that passes the limit.
  ['] (+LOOP) CLOSE-LOOP ; IMMEDIATE

: LEAVE ( -- )
\G Leave the innermost DO loop at once.
  LEAVES @ -1 = -22 ?THROW  ['] UNLOOP COMPILE,  ['] (BRANCH) LEAVE, ;
IMMEDIATE
