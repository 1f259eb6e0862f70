\ The lines that follow the report of an error: its likely cause, and the
\ files that were loading the faulty one.

| : NOTE ( -- )  CR 2 SPACES ;

\ The words of the files that load on demand are known by their hashes:
\
\   | counted file name | hash | hash ... | 0 |   and at last an empty name
ASIDE
: FILE: ( "file" "names" -- )
  PARSE-NAME STRING,
  BEGIN
    BEGIN  PARSE-NAME DUP 0= WHILE  2DROP REFILL DROP  REPEAT
    2DUP S" ;" STR= 0=
  WHILE  2DUP FIND-NAME IF  2DROP  ELSE  HASH ,  THEN
  REPEAT  2DROP 0 , ;
BACK

| CREATE ON-DEMAND  INCLUDE x-index.4th  0 C,

| : .WHICH-FILE ( c-addr u -- )
  HASH >R  ON-DEMAND
  BEGIN  COUNT DUP WHILE  2DUP +
    BEGIN  DUP CELL+ SWAP @  ?DUP WHILE
      R@ = IF  NOTE ." INCLUDE " DROP TYPE ."  has this word"  RDROP EXIT  THEN
    REPEAT  NIP NIP
  REPEAT  2DROP RDROP ;

\ Digits, signs and points, with one E after the first character.
| : FLOAT-LIKE? ( c-addr u -- flag )
  OVER C@ ':' < -ROT  0 -ROT BOUNDS DO
    I C@ '+' ':' WITHIN 0= IF  I C@ TOUPPER 'E' <> 2 AND + 1+  THEN
  LOOP  1 = AND ;

| : .WHY-UNDEFINED ( -- )
  SOURCE 4 MIN 0 SCAN NIP IF
    NOTE ." The file is UTF-16: save it as UTF-8" EXIT THEN
  SEEN 2@ $A0 SCAN NIP IF  NOTE ." The name has a no-break space" EXIT  THEN
  SEEN 2@  2DUP FLOAT-LIKE? IF  2DROP S" F."  THEN  .WHICH-FILE ;

\ A file has several frames if it runs EVALUATE or CATCH.
| : .LOADER ( file frame -- file' )
  TUCK +FILE + @ TUCK <> OVER AND IF
    NOTE ." loaded from " DUP CELL+ COUNT TYPE ."  line " OVER +LINE + @ 0 .R
  THEN  NIP ;

:NONAME ( n -- )
  [DEFINED] FILESTART [IF]
    DUP -8 =  ROOF @ 168 + FILESTART <> AND IF
      NOTE ." Labels are in the way: see BOUNDARY"  THEN
  [THEN]  -13 = IF  .WHY-UNDEFINED  THEN
  DECIMAL  FILE @ ['] .LOADER EACH-FRAME DROP ; IS EXPLAIN
