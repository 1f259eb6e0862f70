\ Steering the input: skipping parts of it, and going back in it.

\ ---- Conditional loading

: [DEFINED] ( "name" -- flag )
\G True if the next name is a word.
  PARSE-NAME FIND-NAME 0<> ; IMMEDIATE

: [UNDEFINED] ( "name" -- flag )
\G True if the next name is not a word.
  POSTPONE [DEFINED] 0= ; IMMEDIATE

| DEFER SKIP-PART

: [THEN] ( -- )
\G The end of an [IF].
; IMMEDIATE

: [ELSE] ( -- )
\G Skip the input up to the matching [THEN].
  SKIP-PART ; IMMEDIATE

: [IF] ( flag -- )
\G If the flag is false, skip the input up to the matching [ELSE] or [THEN].
  0= IF  SKIP-PART  THEN ; IMMEDIATE

\ A true flag is -1, so adding one leaves a level and subtracting one enters.
:NONAME ( -- )
  1 BEGIN  ( depth )
    PARSE-NAME ?DUP IF
      FIND-NAME DUP IF NAME> THEN >R
      DUP 1 = R@ ['] [ELSE] = AND +  R@ ['] [IF] = -  R> ['] [THEN] = +
    ELSE  DROP  REFILL 0= -22 ?THROW  THEN
  DUP 0= UNTIL DROP ; IS SKIP-PART

\ ---- Going back in the input

\ A board that loads files whole still has their earlier lines. One that reads
\ them bit by bit has not, so there the place belongs to its line.
[DEFINED] FILESTART [IF]
| : INPUT-ID ( -- x )  SOURCE-ID ;
[ELSE]
| : INPUT-ID ( -- x )  SOURCE-ID LOADLINE @ + ;
[THEN]

: SAVE-INPUT ( -- x1 ... x5 5 )
\G Note the place in the input, for RESTORE-INPUT.
  >IN @  SOURCE  LOADLINE @  INPUT-ID  5 ;

: RESTORE-INPUT ( x1 ... x5 5 -- flag )
\G Go back to a place in this file or string. True if that fails.
  DROP INPUT-ID = IF  LOADLINE !  #TIB 2!  >IN !  0 EXIT  THEN
  2DROP 2DROP -1 ;
