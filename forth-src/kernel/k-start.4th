\ Starting, restarting and saving the system. The image starts with the
\ board's own code, which goes on to COLD.

: QUIT ( -- )
\G Empty the return stack, and interpret what is typed.
  R0 @ RP!  HANDLER OFF  FILE OFF  UNFINISHED OFF  POSTPONE [
  BEGIN  QUERY INTERPRET  STATE @ 0= IF  ." OK"  THEN  CR  AGAIN ;

\ After an error or a restart, whatever was half done is undone.
| : RECOVER ( -- )
  UNFINISHED @ ?DUP 0= IF HERE THEN (FORGET)
  DECIMAL ONLY DEFINITIONS  ['] UNDEFINED IS NOTFOUND  RESET-BOARD QUIT ;

| : START ( -- )  START-BOARD RECOVER ;

CODE COLD ( -- )
\G Restart the system, with the dictionary as it stands.
  LD HL, ' START
LABEL WITH-EMPTY-STACKS
  LD SP, S0 ()  POP BC  LD IX, R0 ()  JP (HL)
END-CODE

CODE WARM ( -- )
\G Empty the stacks, reset the base and search order, and wait for input.
  LD HL, ' RECOVER  JR WITH-EMPTY-STACKS
END-CODE

: SAVE-SYSTEM ( "name" -- )
\G Save the whole system as a program, with all the words added so far.
  HERE (FORGET)  IMAGE-START HERE OVER -  NEED-NAME SAVE-PROGRAM ;

\ The image's own variables learn where the metacompiler has got to.
HERE DP !  HERE FENCE !  LAST-HEADER LAST !
FORTH-WORDLIST VOC-LINK !  FORTH-WORDLIST 2 CELLS + CHAINS!
