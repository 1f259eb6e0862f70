\ Commands for the metacompiler. What they note goes into the symbol file.

HOST COMMANDS SET-CURRENT

\ Every address in the second load must differ from the first.
: IMAGE ( origin u -- )
  [ S" IMAGE" COMMANDS SEARCH-WORDLIST DROP COMPILE, ]
  APP-SHIFT IF  $C3 TC,  ORIGIN APP-SHIFT + T,  APP-SHIFT 3 - TALLOT  THEN ;

\ Nameless variables must not pass for the end of the code before them.
: RESERVE ( u -- addr )  THERE S" (RESERVED)" NOTE-SYMBOL  TRESERVE ;

\ Follows CREATE. The buffer has u bytes in an application, and 2 here.
: SCRATCH ( u -- )  THERE S" (SCRATCH)" NOTE-SYMBOL  T, ;

\ The addresses are the first and the last of each area.
: PROGRAM-AREA ( first last -- )
  S" (PROGRAM-LAST)" NOTE-SYMBOL  S" (PROGRAM-FIRST)" NOTE-SYMBOL ;
: DATA-AREA ( first last -- )  \ only for a program in ROM
  S" (DATA-LAST)" NOTE-SYMBOL  S" (DATA-FIRST)" NOTE-SYMBOL ;
TARGET
