\ Starting, restarting and saving the system. The image starts with the
\ board's own code, which goes on to COLD.

| : RESET-INPUT ( -- )
  R0 @ FRAME !  HANDLER OFF  FILE OFF  UNFINISHED OFF  POSTPONE [ ;

: QUIT ( -- )
\G Empty the return stack, and interpret what is typed.
  R0 @ RP!  RESET-INPUT
  BEGIN  QUERY RUN-LINE  STATE @ 0= IF  ." OK"  THEN  CR  AGAIN ;

\ After an error or a restart, whatever was half done is undone.
| : TIDY-UP ( -- )
  UNFINISHED @ ?DUP 0= IF HERE THEN (FORGET)  RESET-INPUT
  DECIMAL ONLY DEFINITIONS  ['] UNDEFINED IS NOTFOUND  RESET-BOARD ;

| : RECOVER ( -- )  TIDY-UP QUIT ;

| : RUN-START-WORD ( -- )
  0 0 SOURCE!  START-WORD @ CATCH
  DUP 1+ 2 U< IF  DROP  ELSE  SEEN OFF REPORT CR  THEN  \ ABORT is silent
  [DEFINED] BYE [IF]  BYE  [THEN] ;

| : START ( -- )
  #TYPED OFF  START-BOARD TIDY-UP
  START-WORD @ IF  RUN-START-WORD  THEN  QUIT ;

CODE COLD ( -- )
\G Restart the system, with the dictionary as it stands.
  LD BC, ' START
LABEL WITH-EMPTY-STACKS  \ runs the word in BC
  LD HL, S0 ()  LD DE, 8  ADD HL, DE  LD SP, HL  \ a missing argument reads 0
  LD E, D  PUSH DE  PUSH DE  PUSH DE  PUSH DE
  LD HL, -3  OR A  SBC HL, SP  LD DATA-WINDOW (), HL
  LD IX, R0 ()  JP RUN-TOS
END-CODE

CODE WARM ( -- )
\G Empty the stacks, reset the base and search order, and wait for input.
  LD BC, ' RECOVER  JR WITH-EMPTY-STACKS
END-CODE

\ Only the saved copy gets the start word, so a restart here gives a prompt.
: SAVE-SYSTEM ( "name" -- )
\G Save the whole system as a program, with all the words added so far.
  HERE (FORGET)  IMAGE-START HERE OVER -  NEED-NAME  START-WORD @ >R
  ACTION-OF TURNKEY  DUP ['] NOOP <> AND START-WORD !
  ['] SAVE-PROGRAM CATCH  R> START-WORD !  THROW ;
