\ The glossary generator. It needs the File and Memory word sets, so it runs
\ on the host or on gforth. An entry is a definition followed by \G lines:
\
\     : SQUARED ( n1 -- n2 )
\     \G Multiply a number by itself.
\
\ A definition that is marked with | is private, and is left out.

DECIMAL

\ ---- Text ----

: BLANK? ( char -- flag )  BL 1+ < ;
: UPPER ( char1 -- char2 )  DUP [CHAR] a [CHAR] z 1+ WITHIN BL AND - ;

: -LEADING ( c-addr1 u1 -- c-addr2 u2 )
  BEGIN DUP WHILE OVER C@ BLANK? WHILE 1 /STRING REPEAT THEN ;
: -BLANKS ( c-addr u1 -- c-addr u2 )
  BEGIN DUP WHILE 2DUP + 1- C@ BLANK? WHILE 1- REPEAT THEN ;

\ Like COMPARE , but case is ignored and only the sign of n counts.
: COLLATE ( c-addr1 u1 c-addr2 u2 -- n )
  ROT 2DUP SWAP - >R MIN 0 ?DO
    OVER I + C@ UPPER  OVER I + C@ UPPER -
    ?DUP IF NIP NIP UNLOOP R> DROP EXIT THEN
  LOOP 2DROP R> ;
: SAME? ( c-addr1 u1 c-addr2 u2 -- flag )  COLLATE 0= ;

: SPLIT-TOKEN ( c-addr u -- rest-addr rest-u token-addr token-u )
  -LEADING OVER >R
  BEGIN DUP WHILE OVER C@ BLANK? 0= WHILE 1 /STRING REPEAT THEN
  OVER R@ - R> SWAP ;

: SPLIT-LINE ( c-addr u -- rest-addr rest-u line-addr line-u )
  OVER >R
  BEGIN DUP WHILE OVER C@ 10 <> WHILE 1 /STRING REPEAT THEN
  OVER R@ - >R  DUP 0> IF 1 /STRING THEN  R> R> SWAP ;

: LISTED? ( token-addr token-u list-addr list-u -- flag )
  BEGIN SPLIT-TOKEN DUP WHILE
    5 PICK 5 PICK SAME? IF 2DROP 2DROP TRUE EXIT THEN
  REPEAT 2DROP 2DROP 2DROP FALSE ;

\ ---- Entries: a list of definitions, each with a list of \G lines ----

: MEMBER ( offset1 size "name" -- offset2 )
  CREATE OVER , +  DOES> ( addr1 -- addr2 ) @ + ;

0  1 CELLS MEMBER >NEXT  2 CELLS MEMBER >TEXT  DUP CONSTANT /NODE
   2 CELLS MEMBER >EFFECT  2 CELLS MEMBER >ORIGIN  1 CELLS MEMBER >LINES
CONSTANT /ENTRY          \ an entry's >TEXT is its name

VARIABLE ENTRIES  0 ENTRIES !   \ the newest first
VARIABLE LAST-LINK              \ where the next \G line goes, or 0

\ The definition that a \G line would describe. The name may be empty.
2VARIABLE THE-NAME  2VARIABLE THE-EFFECT
2VARIABLE THE-ORIGIN   \ the name of its package

: NEW-NODE ( c-addr u size -- node )
  DUP ALLOCATE THROW  DUP ROT ERASE  DUP >R >TEXT 2! R> ;

: NEW-ENTRY ( -- )
  THE-NAME 2@ /ENTRY NEW-NODE
  THE-EFFECT 2@ 2 PICK >EFFECT 2!  THE-ORIGIN 2@ 2 PICK >ORIGIN 2!
  ENTRIES @ OVER >NEXT !  DUP ENTRIES !  >LINES LAST-LINK ! ;

: ADD-LINE ( c-addr u -- )
  THE-NAME 2@ NIP 0= IF 2DROP EXIT THEN
  LAST-LINK @ 0= IF NEW-ENTRY THEN
  -BLANKS DUP IF 1 /STRING THEN
  /NODE NEW-NODE  DUP LAST-LINK @ !  >NEXT LAST-LINK ! ;

\ ---- Reading a line of source ----

2VARIABLE REST   \ what is left of the line

: TOKEN ( -- c-addr u )  REST 2@ SPLIT-TOKEN 2SWAP REST 2! ;
: PEEK ( -- c-addr u )  REST 2@ SPLIT-TOKEN 2SWAP 2DROP ;
: EFFECT-NEXT? ( -- flag )  PEEK S" (" SAME? ;
: CODE-ENDS? ( -- flag )  PEEK S" \ \G" LISTED?  PEEK NIP 0= OR ;

: OPENER? ( c-addr u -- flag )  S" : CODE" LISTED? ;
: DEFINER? ( c-addr u -- flag )
  2DUP S" : CODE CREATE VARIABLE CONSTANT VALUE DEFER VOCABULARY" LISTED? >R
  S" 2VARIABLE 2CONSTANT 2VALUE BUFFER: SYNONYM" LISTED? R> OR ;

: READ-EFFECT ( -- )
  REST 2@ -LEADING  2DUP S" )" SEARCH IF 1 /STRING ELSE + 0 THEN
  2DUP REST 2!  NIP - -BLANKS THE-EFFECT 2! ;

\ The name follows a defining word that is known here. After any other, it is
\ the token before the stack comment, or else the last token.
: READ-NAME ( -- c-addr u private? )
  PEEK OPENER? IF TOKEN 2DROP TOKEN FALSE EXIT THEN
  FALSE >R
  BEGIN TOKEN EFFECT-NEXT? CODE-ENDS? OR 0= WHILE
    2DUP DEFINER? IF 2DROP TOKEN R> EXIT THEN
    S" |" SAME? R> OR >R
  REPEAT R> ;

: READ-TRAILING-TEXT ( -- )
  BEGIN CODE-ENDS? 0= WHILE TOKEN 2DROP REPEAT
  TOKEN S" \G" SAME? IF REST 2@ ADD-LINE THEN ;

: READ-DEFINITION ( -- )
  READ-NAME IF DROP 0 THEN THE-NAME 2!
  0 0 THE-EFFECT 2!  0 LAST-LINK !
  EFFECT-NEXT? IF READ-EFFECT THEN  READ-TRAILING-TEXT ;

\ Gives the last two tokens of the line's code, and uses the line up.
: LAST-TOKENS ( -- c-addr1 u1 c-addr2 u2 )
  0 0 0 0  BEGIN CODE-ENDS? 0= WHILE 2SWAP 2DROP TOKEN REPEAT ;

: DEFINER-AHEAD? ( -- flag )
  REST 2@  FALSE
  BEGIN CODE-ENDS? 0= WHILE TOKEN DEFINER? OR REPEAT  >R REST 2! R> ;

\ A line such as  7 TOTAL !  finishes the definition above it.
: FINISHES? ( -- flag )
  REST 2@  LAST-TOKENS
  2DUP S" ! C! 2! +! , C, ALLOT ON OFF FILL ERASE BLANK MOVE" LISTED? >R
  2DUP S" CMOVE PLACE DEFER! ; END-CODE IMMEDIATE HEX DECIMAL" LISTED? >R
  THE-NAME 2@ SAME? >R  S" TO IS" LISTED?
  R> OR R> OR R> OR  >R REST 2! R> ;

\ An indented line is mostly the body of the definition above it.
: DEFINITION? ( -- flag )
  PEEK OPENER?  REST 2@ S" --" SEARCH NIP NIP OR IF TRUE EXIT THEN
  REST 2@ DROP C@ BLANK? IF FALSE EXIT THEN
  DEFINER-AHEAD? FINISHES? 0= OR ;

: READ-SOURCE-LINE ( -- )
  PEEK S" \G" SAME? IF TOKEN 2DROP REST 2@ ADD-LINE EXIT THEN
  CODE-ENDS? IF EXIT THEN
  EFFECT-NEXT? IF THE-EFFECT 2@ NIP 0= IF READ-EFFECT THEN EXIT THEN
  DEFINITION? IF READ-DEFINITION THEN ;

\ ---- Reading files. The entries point into their text, so it is kept. ----

: CONTENTS ( name-addr name-u -- c-addr u )
  R/O OPEN-FILE THROW >R
  R@ FILE-SIZE THROW DROP  DUP 1+ ALLOCATE THROW
  DUP ROT R@ READ-FILE THROW  R> CLOSE-FILE THROW ;

\ Gives xt each line of a file, in REST.
: EACH-LINE ( name-addr name-u xt -- )
  >R  0 0 THE-NAME 2!  CONTENTS
  BEGIN DUP WHILE  SPLIT-LINE REST 2!  R@ EXECUTE  REPEAT
  2DROP R> DROP ;

: GLOSS-FILE ( name-addr name-u -- )
\G Collect the entries of one file.
  0 0 THE-ORIGIN 2!  ['] READ-SOURCE-LINE EACH-LINE ;

VARIABLE FILES-READ  0 FILES-READ !

: UNREAD? ( name-addr name-u -- flag )
  FILES-READ BEGIN @ DUP WHILE
    >R 2DUP R@ >TEXT 2@ SAME? IF 2DROP R> DROP FALSE EXIT THEN R> >NEXT
  REPEAT DROP FILE-STATUS NIP 0= ;

: READ-ONCE ( name-addr name-u xt -- )
  >R  2DUP UNREAD? 0= IF 2DROP R> DROP EXIT THEN
  2DUP /NODE NEW-NODE  FILES-READ @ OVER >NEXT !  FILES-READ !
  R> EACH-LINE ;

: INCLUDED-NAME ( -- name-addr name-u | x 0 )
  BEGIN CODE-ENDS? 0= WHILE
    TOKEN S" INCLUDE FLOAD" LISTED? IF TOKEN EXIT THEN
  REPEAT 0 0 ;

DEFER READ-PACKAGE-LINE ( -- )
:NONAME ( -- )
  REST 2@ READ-SOURCE-LINE REST 2!
  INCLUDED-NAME DUP IF ['] READ-PACKAGE-LINE READ-ONCE ELSE 2DROP THEN
; IS READ-PACKAGE-LINE

: KEEP ( c-addr1 u -- c-addr2 u )
  DUP 1+ ALLOCATE THROW SWAP  2DUP 2>R MOVE 2R> ;

: GLOSS-MORE ( name-addr name-u -- )
\G Add a file, and those that it includes, to the last package.
  ['] READ-PACKAGE-LINE READ-ONCE ;

: GLOSS-PACKAGE ( name-addr name-u -- )
\G Collect the entries of a file and of those that it includes, and mark
\G them with its name. Files that are absent or already read are skipped.
  KEEP 2DUP THE-ORIGIN 2!  GLOSS-MORE ;

\ ---- Sorting: a merge sort that puts equal names in the order of reading ----

: HALVE ( list1 -- list1 list2 )
  DUP DUP >NEXT @
  BEGIN DUP WHILE >NEXT @ DUP WHILE >NEXT @ SWAP >NEXT @ SWAP REPEAT THEN
  DROP >NEXT DUP @ 0 ROT ! ;

VARIABLE MERGED
: MERGE ( newer older -- list )
  MERGED >R
  BEGIN 2DUP 0<> SWAP 0<> AND WHILE
    OVER >TEXT 2@ 2 PICK >TEXT 2@ COLLATE 0<
    IF OVER R> ! SWAP >NEXT DUP >R @ SWAP
    ELSE DUP R> ! >NEXT DUP >R @ THEN
  REPEAT OR R> !  MERGED @ ;

: SORT ( list1 -- list2 )
  DUP 0= IF EXIT THEN  DUP >NEXT @ 0= IF EXIT THEN
  HALVE RECURSE SWAP RECURSE SWAP MERGE ;

\ ---- Writing ----

0 VALUE GLOSSARY-FILE
: PUT ( c-addr u -- )  GLOSSARY-FILE WRITE-FILE THROW ;
: NEW-LINE ( -- )  S" " GLOSSARY-FILE WRITE-LINE THROW ;
: PUT-AFTER ( c-addr1 u1 c-addr2 u2 -- )
  2 PICK IF PUT PUT ELSE 2DROP 2DROP THEN ;

: PUT-ENTRY ( entry -- )
  DUP >TEXT 2@ PUT  DUP >EFFECT 2@ S"  " PUT-AFTER
  DUP >ORIGIN 2@ S"   \ " PUT-AFTER NEW-LINE
  >LINES BEGIN @ ?DUP WHILE
    DUP >TEXT 2@ S"     " PUT-AFTER NEW-LINE >NEXT
  REPEAT NEW-LINE ;

: SAVE-GLOSSARY ( name-addr name-u -- )
\G Write the entries collected so far to a file, sorted, and forget them.
  W/O CREATE-FILE THROW TO GLOSSARY-FILE
  ENTRIES @ SORT  0 ENTRIES !
  BEGIN ?DUP WHILE DUP PUT-ENTRY >NEXT @ REPEAT
  GLOSSARY-FILE CLOSE-FILE THROW ;
