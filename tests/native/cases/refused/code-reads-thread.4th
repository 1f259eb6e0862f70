CODE SKIP-CELL  INC DE  INC DE  NEXT END-CODE
: MAIN  1 SKIP-CELL DUP . ;
\ ? error SKIP-CELL reads the thread that calls it
