\ The Exception word set, and faults that become exceptions.
: TRY ( i*x c-addr u -- j*x n )  ['] EVALUATE CATCH DUP IF NIP NIP THEN ;
: DEEP ( n -- )  DUP 0= IF 42 THROW THEN  1 >R 1- RECURSE ;
: CHECK ( flag -- )  ABORT" refused" ;

T{ 1 2 ' + CATCH -> 3 0 }T         T{ 1 0 THROW -> 1 }T
T{ 7 20 ' DEEP CATCH NIP -> 7 42 }T
T{ ' ABORT CATCH -> -1 }T
T{ 0 ' CHECK CATCH 1 ' CHECK CATCH NIP -> 0 -2 }T
T{ :NONAME 3 ['] DEEP CATCH 1+ THROW ; CATCH -> 43 }T
T{ :NONAME 3 0 DO I ['] DEEP CATCH 2DROP I LOOP ; EXECUTE -> 0 1 2 }T
T{ S" 1 2 no-such-word" TRY 5 -> -13 5 }T
T{ S" 1 0 /" TRY -> -10 }T         T{ S" 0 @" TRY -> -9 }T
T{ S" IF" TRY -> -14 }T            T{ S" CREATE" TRY -> -16 }T
T{ S" 1 TO BL" TRY -> -32 }T
T{ S" INCLUDE no-such.4th" TRY -> -514 }T
