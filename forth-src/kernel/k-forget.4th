\ Taking words out of the dictionary again.

\ Drops the entries at the front of a list that lie at addr or above.
| : TRIM ( addr list -- )
  BEGIN  2DUP @ U> 0= WHILE  DUP @ @ OVER !  REPEAT  2DROP ;

\ Temporary headers lie out of order, so each chain is walked to its end.
\ On the way, LAST becomes the newest word that is left. HL points at a link,
\ DE is the name that it leads to, and the shadow BC and DE are from and to.
| CODE UNLINK-CHAIN ( from to a-addr -- from to )
  EXX  POP DE  POP BC  PUSH BC  PUSH DE  EXX  PUSH DE  LD H, B  LD L, C
  BEGIN  LD E, (HL)  INC HL  LD D, (HL)  LD A, D  OR A  0<> WHILE
    PUSH DE  EXX  POP HL  SBC HL, BC
    U>= IF  ADD HL, BC  SBC HL, DE  CCF  THEN  EXX
    U>= IF
      DEC DE  LD A, (DE)  LD (HL), A  DEC HL  DEC DE  LD A, (DE)  LD (HL), A
    ELSE
      LD HL, LAST ()  SBC HL, DE
      U< IF  LD HL, DP ()  SBC HL, DE  U>= IF  LD LAST (), DE  THEN  THEN
      EX DE, HL  DEC HL  DEC HL
    THEN
  REPEAT  POP DE  JP POP-TOS
END-CODE

| : UNLINK ( from to -- )
  LAST OFF  VOC-LINK
  BEGIN  @ ?DUP WHILE  DUP >R
    CELL+ DUP CELL+ SWAP @ CELLS BOUNDS DO  I UNLINK-CHAIN  2 +LOOP
  R> REPEAT  2DROP ;

: RAISE-ROOF ( addr -- )
\G Raise the ROOF to addr, and forget the labels that were kept there.
  ROOF @ OVER ROOF !  2DUP = IF  2DROP EXIT  THEN  SWAP UNLINK ;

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
