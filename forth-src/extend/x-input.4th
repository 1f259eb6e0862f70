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

: [ENDIF] ( -- )
\G The same as [THEN].
; IMMEDIATE

: [IFDEF] ( "name" -- )
\G An [IF] for the case that the next name is a word.
  POSTPONE [DEFINED] POSTPONE [IF] ; IMMEDIATE

: [IFUNDEF] ( "name" -- )
\G An [IF] for the case that the next name is not a word.
  POSTPONE [UNDEFINED] POSTPONE [IF] ; IMMEDIATE

\ A true flag is -1, so adding one leaves a level and subtracting one enters.
| : NEST ( depth xt -- depth' )
  >R  DUP 1 = R@ ['] [ELSE] = AND +
  R@ ['] [IF] =  R@ ['] [IFDEF] = OR  R@ ['] [IFUNDEF] = OR -
  R@ ['] [THEN] =  R> ['] [ENDIF] = OR + ;

:NONAME ( -- )
  LOADLINE @ 1 BEGIN  ( line depth )
    PARSE-NAME ?DUP IF  FIND-NAME ?DUP IF  NAME> NEST  THEN
    ELSE
      DROP  REFILL 0= IF  OVER BLAME  TRUE ABORT" [IF] has no [THEN]"  THEN
    THEN
  DUP 0= UNTIL 2DROP ; IS SKIP-PART

\ ---- Going back in the input

\ A board that loads files whole still has their earlier lines, though they
\ may have moved: an address is noted as a distance from the file's end. One
\ that reads them bit by bit has not, so there the place belongs to its line.
[DEFINED] FILESTART [IF]
| : ANCHOR ( -- addr )  SOURCE-ID DUP 1+ 1 U> IF  @  THEN ;
| : INPUT-ID ( -- x )
  SOURCE-ID DUP 1+ 1 U> IF  @ FILEEND @ - 1+  THEN ;
[ELSE]
0 EQU ANCHOR
| : INPUT-ID ( -- x )  SOURCE-ID LOADLINE @ + ;
[THEN]

: SAVE-INPUT ( -- x1 ... x5 5 )
\G Note the place in the input, for RESTORE-INPUT.
  >IN @  SOURCE SWAP ANCHOR - SWAP  LOADLINE @  INPUT-ID  5 ;

: RESTORE-INPUT ( x1 ... x5 5 -- flag )
\G Go back to a place in this file or string. True if that fails.
  DROP INPUT-ID =  [DEFINED] FILESTART [IF]  \ its room may have been taken
    3 PICK ANCHOR + FILESTART U<  SOURCE-ID FILEEND = AND 0= AND  [THEN]
  IF
    LOADLINE !  SWAP ANCHOR + SWAP #TIB 2!  >IN !  0 EXIT
  THEN  2DROP 2DROP -1 ;
