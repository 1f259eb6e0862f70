\ Loading a file only once. The last 32 files that loaded well are noted, as
\
\   | hash of the name, or 0 | HERE at the file's end |
\
\ The notes are not in the dictionary, where they would split a table that a
\ file lays down for its caller.

\ Case is ignored, and a hash is never 0.
| : HASH ( c-addr u -- x )
  0 -ROT BOUNDS ?DO  I C@ TOUPPER +  25175 *  LOOP  DUP 0= - ;

32 2* CELLS EQU /NOTES
| CREATE NOTES  /NOTES ALLOT  NOTES /NOTES ERASE
NOTES /NOTES + EQU NOTES-END

| : LOADED? ( c-addr u -- flag )
  HASH FALSE  NOTES-END NOTES DO  OVER I @ = OR  4 +LOOP  NIP ;

:NONAME ( c-addr u -- )
  2DUP LOADED? IF  2DROP EXIT  THEN
  NOTES DUP 4 + /NOTES 4 - MOVE  HASH HERE SWAP NOTES 2! ; IS LOADED

:NONAME ( addr -- )
  NOTES-END NOTES DO  DUP I CELL+ @ U< IF  I OFF  THEN  4 +LOOP  DROP ;
IS FORGETTING

: REQUIRED ( i*x c-addr u -- j*x )
\G Load the file of this name, unless it is loaded and not forgotten.
  2DUP LOADED? IF  2DROP EXIT  THEN  INCLUDED ;

: REQUIRE ( i*x "name" -- j*x )
\G Load a file, unless it is loaded and not forgotten.
  PARSE-NAME  DUP 0= -16 ?THROW  REQUIRED ;
