\ Taking words out of the dictionary again.

\ Drops the entries at the front of a list that lie at addr or above.
| : TRIM ( addr list -- )
  BEGIN  2DUP @ U> 0= WHILE  DUP @ @ OVER !  REPEAT  2DROP ;

\ Temporary headers lie out of order, so each chain is walked to its end.
\ On the way, LAST becomes the newest word that is left.
| : UNLINK-CHAIN ( from to a-addr -- from to )
  BEGIN  DUP @ ?DUP WHILE
    DUP 4 PICK 4 PICK WITHIN IF  2- @ OVER !
    ELSE  NIP  DUP LAST @ DP @ WITHIN IF  DUP LAST !  THEN  2-  THEN
  REPEAT DROP ;

| : UNLINK ( from to -- )
  LAST OFF  VOC-LINK
  BEGIN  @ ?DUP WHILE  DUP >R
    CELL+ DUP CELL+ SWAP @ CELLS BOUNDS DO  I UNLINK-CHAIN  2 +LOOP
  R> REPEAT  2DROP ;

: RAISE-ROOF ( addr -- )
\G Raise the ROOF to addr, and forget the labels that were kept there.
  ROOF @ OVER ROOF !  SWAP UNLINK ;

DEFER FORGETTING ( addr -- )
\G Hook: everything from addr up is being forgotten.
' DROP IS FORGETTING

\ A hook that points at a forgotten word gets its first word back.
| : UNHOOK ( addr xt deferred -- addr )
  >BODY  2 PICK OVER @ U> IF  2DROP EXIT  THEN  ! ;

: (FORGET) ( addr -- )
\G Forget everything from addr up.
  DUP DP !  HIGH-WATER OFF  DICTIONARY-END ROOF !  DUP MESSAGES TRIM
  DUP FORGETTING  ['] DROP ['] FORGETTING UNHOOK  ['] NOOP ['] TURNKEY UNHOOK
  ['] NO-NUMBER ['] NOT-A-NUMBER UNHOOK
  VOC-LINK @ OVER U< 0= IF  ONLY DEFINITIONS  DUP VOC-LINK TRIM  THEN
  -1 UNLINK ;
