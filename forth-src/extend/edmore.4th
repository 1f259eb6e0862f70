\ More for the editor. The Insert key loads this file and runs ED-COMMAND,
\ which takes one more key:
\
\   F  find          N  find the next     R  replace
\   M  mark a line   X  cut   C  copy     V  paste
\
\ Cut and copy take the lines from the mark to the cursor, or with no mark
\ the cursor's line. Paste puts them before the cursor's line.

BASE @ DECIMAL  GET-CURRENT  FORTH-WORDLIST SET-CURRENT
VOCABULARY EDITOR ( -- )
\G The inner words of the editor's Insert commands.
ALSO FORTH ALSO EDITOR DEFINITIONS

10 CONSTANT LF   13 CONSTANT ENTER   11 CONSTANT UP   10 CONSTANT DOWN
40 CONSTANT COLUMNS   28 CONSTANT PROMPT-ROW   0 CONSTANT CURSOR-GLYPH

: CURSOR ( -- addr )  ED-AT @ ;
: LINE# ( -- n )  ED-AT CELL+ @ ;
: ROOM ( -- u )  FILELIMIT @ FILEEND @ - ;

\ ---- Talking, on the row above the status

: SAY ( c-addr u -- )
  0 PROMPT-ROW AT-XY  LINESTART @ COLUMNS BLANK  TYPE
  CURSOR-GLYPH EMIT BACKSPACE ;

: ASK ( c-addr u -- letter )
  ED-SHOW SAY  KEY  DUP 'a' 'z' 1+ WITHIN BL AND - ;

\ The message stays until the next key, which then does its usual work.
: TELL ( c-addr u -- )  ED-SHOW SAY  BEGIN KEY? UNTIL ;
: NO-ROOM ( -- )  S" The buffer is full" TELL ;
: NO-MATCH ( -- )  S" Not found" TELL ;

32 CONSTANT /ANSWER
: ANSWER ( c-addr u dest -- )  -ROT SAY  DUP 1+ /ANSWER ACCEPT SWAP C! ;

\ ---- Search and replace. Case counts.

CREATE WANTED  0 C, /ANSWER ALLOT
CREATE INSTEAD  0 C, /ANSWER ALLOT

: WANTED-FROM ( addr -- addr' found? )
  FILEEND @ OVER -  0 MAX
  BEGIN  WANTED 1+ C@ SCAN  DUP WANTED C@ >= WHILE
    OVER WANTED C@  WANTED COUNT COMPARE WHILE  1 /STRING
  REPEAT  DROP TRUE  ELSE  DROP FALSE  THEN ;

: SEEK ( addr -- )
  WANTED C@ 0= IF  DROP EXIT  THEN
  WANTED-FROM 0= IF
    DROP FILESTART WANTED-FROM 0= IF  DROP NO-MATCH EXIT  THEN
  THEN  ED-GO ;

: ASK-WANTED ( -- )  S" Find: " WANTED ANSWER ;

: SUBSTITUTE ( -- done? )
  INSTEAD C@ WANTED C@ - ROOM > IF  NO-ROOM FALSE EXIT  THEN
  WANTED C@ ED-DELETE  INSTEAD COUNT ED-INSERT  TRUE ;

: REPLACE ( -- )
  ASK-WANTED  WANTED C@ 0= IF EXIT THEN
  S" With: " INSTEAD ANSWER
  0  BEGIN  ( last answer )  CURSOR WANTED-FROM WHILE
    ED-GO
    DUP 'A' <> IF  DROP  S" Replace? Yes No All " ASK  THEN
    DUP 'N' = IF  CURSOR 1+ ED-GO  ELSE
      DUP 'Y' = OVER 'A' = OR IF SUBSTITUTE ELSE FALSE THEN
      0= IF  DROP EXIT  THEN
    THEN
  REPEAT  DROP 0= IF NO-MATCH THEN ;

\ ---- The clipboard holds lines that end in LF, whatever the file's do.

1200 CONSTANT /CLIPBOARD  \ more than a screenful
/CLIPBOARD BUFFER: CLIPBOARD
VARIABLE #CLIPBOARD   VARIABLE #CLIPPED  \ its bytes, and its lines
#CLIPBOARD OFF  #CLIPPED OFF

: HOME ( -- )  ED-LINE DROP ED-GO ;

\ From the start of a line to the start of the next, or to the end.
: STEP ( -- )  LINE# DOWN ED-KEY  LINE# = IF  FILEEND @ ED-GO  THEN ;

\ Goes to the first line of the selection. A mark may have outlived its line.
: SELECTION ( -- #lines )
  HOME  ED-MARK @ ?DUP 0= IF  LINE#  THEN  ED-MARK OFF
  DUP LINE# - ABS 1+  SWAP LINE# SWAP - 0 MAX 0 ?DO  UP ED-KEY  LOOP ;

: CLIP-LINE ( -- )
  ED-LINE  CLIPBOARD #CLIPBOARD @ +  2DUP + LF SWAP C!
  SWAP DUP 1+ #CLIPBOARD +!  MOVE  1 #CLIPPED +! ;

\ With no room the clipboard stays as it was, and the two ends are the same.
: COPY ( -- start end )
  SELECTION >R  CURSOR  R> 0 DO STEP LOOP  CURSOR  OVER ED-GO
  2DUP SWAP - /CLIPBOARD >= IF
    S" Too much for the clipboard" TELL  DROP DUP THEN
  2DUP = IF EXIT THEN
  #CLIPBOARD OFF  #CLIPPED OFF
  BEGIN  CLIP-LINE STEP  DUP CURSOR = UNTIL  OVER ED-GO ;

: PASTE ( -- )
  ED-NEWLINE C@ 1- #CLIPPED @ *  #CLIPBOARD @ +  ROOM > IF  NO-ROOM EXIT  THEN
  HOME  CLIPBOARD #CLIPBOARD @
  BEGIN  DUP WHILE
    2DUP LF SCAN 2>R  R@ - ED-INSERT  ENTER ED-KEY  2R> 1 /STRING
  REPEAT 2DROP ;

FORTH-WORDLIST SET-CURRENT
: ED-COMMAND ( -- )
\G Editor: read a letter, and find, replace, mark, cut, copy or paste.
  S" Find Next Replace Mark X:cut Copy V:put" ASK CASE
    'F' OF  ASK-WANTED CURSOR SEEK  ENDOF
    'N' OF  CURSOR 1+ SEEK  ENDOF
    'R' OF  REPLACE  ENDOF
    'M' OF  LINE# ED-MARK !  S" Marked" TELL  ENDOF
    'X' OF  COPY SWAP - ED-DELETE  ENDOF
    'C' OF  COPY 2DROP  ENDOF
    'V' OF  PASTE  ENDOF
  ENDCASE ;

PREVIOUS PREVIOUS SET-CURRENT  BASE !
