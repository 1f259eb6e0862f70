\ Starting and leaving the Cerberus Forth.

\ An image holds no text, so it has a FILEEND of zero. Memory that has run
\ before has not, and keeps its open file.
| : SAVE-PROGRAM ( addr u c-addr u -- )
  COUNTS OFF  FILEEND @ >R  FILEEND OFF
  ['] SAVE-FILE CATCH  R> FILEEND !  THROW ;

| : START-BOARD ( -- )
  FILEEND @ 0= IF  EMPTY-TEXT  THEN  COUNTS OFF  PAGE  INVERT-FONT
  START-WORD @ 0= IF  ." Cerberus Z80 Forth (forthsmith)" CR  THEN ;

: BYE ( -- )
\G Go back to the BIOS prompt. Unsaved text goes to UNSAVED.BAK, as memory may
\G not last.
  RESCUE  #RESET BIOSCALL DROP ;
