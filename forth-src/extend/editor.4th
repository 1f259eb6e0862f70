\ The screen editor. It works on the open file, in place: the text is whole
\ after every key, so stopping the machine loses nothing.
\ The Insert key loads edmore.4th, which adds search, replace and a clipboard.

BASE @ DECIMAL
INCLUDE scaffold.4th  \ | and EQU

$F800 EQU VIDEO   40 EQU COLUMNS   29 EQU STATUS-ROW   14 EQU LINES/PAGE
VIDEO 28 COLUMNS * + EQU BOTTOM
9 EQU TAB   10 EQU LF   13 EQU RETURN   27 EQU ESCAPE

\ ---- Lines. The buffer lies above $8000, so signed comparisons hold in it.

CREATE ED-AT ( -- a-addr )
\G Editor, for 2@ : the cursor's line number and its address.
  0 , 0 ,
ED-AT EQU CURSOR   ED-AT CELL+ EQU LINE#

VARIABLE ED-MARK ( -- a-addr )
\G Editor: the number of the marked line, or 0.

CREATE ED-NEWLINE ( -- c-addr )
\G Editor: the file's line end, as a counted string.
  0 C, 0 ,
ED-NEWLINE 1+ EQU NEWLINE-TEXT
| VARIABLE EOL  \ its last character

| : REST ( addr -- addr u )  FILEEND @ OVER - ;
| : TO-EOL ( addr -- addr' found? )  REST EOL @ SCAN ;

| : LINE-START ( addr -- addr' )
  BEGIN  DUP FILESTART <> WHILE  DUP 1- C@ EOL @ <> WHILE  1-  REPEAT THEN ;

\ The text from addr to the end of its line, without the line end.
| : LINE ( addr -- addr u )
  DUP TO-EOL >R  OVER -  2DUP + 1- C@ RETURN =  R> 0<> AND +  0 MAX ;

\ Neither goes past the ends of the file.
| : BELOW ( addr -- addr' )  DUP TO-EOL IF  1+ SWAP  THEN DROP ;
| : ABOVE ( line-start -- addr' )  DUP FILESTART <> + LINE-START ;

| : #LINES ( from to -- n )
  OVER -  0 >R  BEGIN  EOL @ SCAN DUP WHILE  1 /STRING  R> 1+ >R  REPEAT
  2DROP R> ;

| : DOWN ( addr n -- addr' )  0 MAX 0 ?DO BELOW LOOP ;

\ ---- Moving and changing

: ED-GO ( addr -- )
\G Editor: move the cursor.
  CURSOR @  OVER CURSOR !
  2DUP < IF  #LINES NEGATE  ELSE  SWAP #LINES  THEN  LINE# +! ;

: ED-LINE ( -- c-addr u )
\G Editor: the cursor's line, without its end.
  CURSOR @ LINE-START LINE ;

| : ROOM ( -- u )  FILELIMIT @ FILEEND @ - ;

: ED-DELETE ( u -- )
\G Editor: delete u bytes at the cursor.
  ?DUP IF
    CURSOR @ OVER + REST  CURSOR @ SWAP MOVE  NEGATE FILEEND +!  EDITED ON
  THEN ;

: ED-INSERT ( c-addr u -- )
\G Editor: insert text before the cursor, unless there is no room for it.
  DUP ROOM > IF  2DROP EXIT  THEN
  >R  CURSOR @ REST  OVER R@ + SWAP MOVE  R@ FILEEND +!  EDITED ON
  CURSOR @ R@ MOVE  CURSOR @ R> + ED-GO ;

| : COLUMN ( -- u line-start )  CURSOR @ DUP LINE-START TUCK - SWAP ;
| : ARRIVE ( u line-start -- )  LINE ROT MIN + ED-GO ;

| VARIABLE TOP  \ the first line on the screen

| : LINE-UP ( -- )  COLUMN ABOVE ARRIVE ;
| : LINE-DOWN ( -- )  COLUMN BELOW ARRIVE ;
| : PAGE-UP ( -- )  COLUMN  LINES/PAGE 0 DO ABOVE LOOP  ARRIVE ;
| : PAGE-DOWN ( -- )  COLUMN LINES/PAGE DOWN  DUP TOP !  ARRIVE ;

| : LEFT ( -- )
  CURSOR @ DUP FILESTART <> +  DUP LINE-START LINE + MIN  ED-GO ;
| : RIGHT ( -- )  CURSOR @ LINE IF  1+  ELSE  BELOW  THEN  ED-GO ;

| : RUB-OUT ( -- )  CURSOR @ LEFT CURSOR @ - ED-DELETE ;
| : SPLIT ( -- )  ED-NEWLINE COUNT ED-INSERT ;

| : MORE ( -- )
  S" ED-COMMAND"  2DUP FIND-NAME 0= IF
    EDITED @ >R  EDITED ON  \ so that the text keeps its room, though it moves
    CURSOR @ FILESTART -  PAGE  S" edmore.4th" ['] INCLUDED CATCH
    R> EDITED !  THROW  FILESTART + DUP CURSOR !  TOP !
  THEN  EVALUATE ;

\ A key is   | code | what it does |
| CREATE KEYS
    8 C, ' LEFT ,      21 C, ' RIGHT ,       11 C, ' LINE-UP ,
   10 C, ' LINE-DOWN , 25 C, ' PAGE-UP ,     26 C, ' PAGE-DOWN ,
  127 C, ' RUB-OUT ,   RETURN C, ' SPLIT ,    2 C, ' MORE ,
HERE EQU KEYS-END

: ED-KEY ( char -- )
\G Editor: act on a key.
  KEYS-END KEYS DO
    DUP I C@ = IF  DROP  I 1+ @ UNLOOP EXECUTE EXIT  THEN
  3 +LOOP
  DUP BL 127 WITHIN  OVER TAB = OR IF  SP@ 1 ED-INSERT  THEN DROP ;

\ ---- The screen. v is an address in it, and stops at BOTTOM.

| : PUT ( v c-addr u -- v' )  BOTTOM 3 PICK - MIN >R  OVER R@ CMOVE  R> + ;

| : PAD-TO ( v n -- v' )
  OVER VIDEO - OVER MOD -  2DUP BLANK  + BOTTOM MIN ;

| : SHOW ( v c-addr u -- v' )
  BEGIN  2DUP TAB SCAN 2>R  R@ - PUT  R@ WHILE  8 PAD-TO  2R> 1 /STRING  REPEAT
  2R> 2DROP ;

| VARIABLE SPOT  \ the cursor on the screen

| : SHOW-PAGE ( -- )
  BOTTOM SPOT !  VIDEO TOP @  LINES/PAGE 0 DO
    DUP CURSOR @ > 0= IF
      2DUP LINE CURSOR @ 2 PICK - MIN SHOW SPOT !  THEN
    TUCK LINE SHOW COLUMNS PAD-TO  SWAP TO-EOL 0= IF  LEAVE  THEN  1+
  LOOP DROP
  BOTTOM 2 COLUMNS * + OVER - BLANK ;

| : STATUS ( -- )
  0 STATUS-ROW AT-XY  ." Line " LINE# @ .  FILEEND @ FILESTART - .
  ROOM IF  ." bytes "  ELSE  ." FULL "  THEN
  NEWLINE-TEXT C@ RETURN = IF  ." CR"  THEN  EOL @ LF = IF  ." LF"  THEN
  SPACE FILEEND CELL+ COUNT  \ of a long path, the end
  DUP COLUMNS COL @ - - 0 MAX /STRING TYPE ;

\ Long lines can push the cursor off the screen. Then the top line goes, or
\ if it is the cursor's own, half of its rows before the cursor.
| : SCROLL ( top -- top' )
  DUP LINE + CURSOR @ < IF  BELOW EXIT  THEN
  CURSOR @ OVER - 2/  DUP COLUMNS MOD - + ;

: ED-SHOW ( -- )
\G Editor: draw the screen.
  TOP @ CURSOR @ MIN LINE-START  DUP CURSOR @ #LINES LINES/PAGE 1- - DOWN
  BEGIN  DUP TOP !  SHOW-PAGE  SPOT @ BOTTOM = WHILE  SCROLL  REPEAT DROP
  SPOT @ DUP C@ $80 XOR SWAP C!  STATUS ;

\ ---- Starting

\ The first line decides. A file with no line end at all gets LF.
| : NOTE-NEWLINE ( -- )
  RETURN EOL !  FILESTART TO-EOL NIP  LF EOL !  FILESTART TO-EOL IF
    NIP  FILESTART LINE + TUCK - 1+
  ELSE  DROP IF  RETURN EOL !  THEN  EOL 1  THEN  ED-NEWLINE PLACE ;

\ An error in another file opens that file, unless changes would be lost.
| : FAULTY-LINE ( -- n )
  FAULT 2@  DUP FILEEND = IF  DROP EXIT  THEN
  DUP 0= EDITED @ OR IF  2DROP 1 EXIT  THEN
  CELL+ COUNT PAD PLACE  PAD COUNT OPENED ;

: ED ( -- )
\G Edit the open file, up to Esc. After a failed load, start at the fault.
  ?IDLE  FAULTY-LINE  UNSHELVE PACK-TEXT  FAULT OFF
  BASE @ DECIMAL SWAP  NOTE-NEWLINE  ED-MARK OFF
  1 FILESTART ED-AT 2!  FILESTART DUP TOP !  SWAP 1- DOWN ED-GO
  BEGIN  KEY? 0= IF  ED-SHOW  THEN  KEY DUP ESCAPE <> WHILE  ED-KEY  REPEAT
  DROP PAGE  BASE ! ;

STRIKE  BASE !
