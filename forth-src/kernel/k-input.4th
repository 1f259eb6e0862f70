\ Where lines come from: the keyboard and files.

 8 EQU CURSOR-LEFT    9 EQU TAB      10 EQU LINE-FEED
11 EQU CURSOR-UP
13 EQU RETURN        27 EQU ESCAPE  127 EQU DEL

| : ERASING? ( char -- flag )  DUP DEL =  SWAP CURSOR-LEFT = OR ;

2 RESERVE EQU #TYPED  \ the length of the last line, which the TIB still has

| : RECALL ( c-addr n -- c-addr n' )
  0 ?DO RUBOUT LOOP  TIB OVER #TYPED @ MOVE  #TYPED @ 2DUP TYPE ;

: ACCEPT ( c-addr u -- u' )
\G Read a line of at most u characters from the keyboard.
  >R 0  ( c-addr n ) ( R: u )
  BEGIN  LINE-KEY  DUP RETURN <> WHILE
    DUP TAB = IF  DROP BL  THEN
    DUP CURSOR-UP = IF  2 PICK LONG-LINE = IF  DROP RECALL 0  THEN THEN
    DUP ERASING? IF  DROP  DUP IF  1- RUBOUT  THEN
    ELSE  DUP BL <  2 PICK R@ = OR IF  DROP
      ELSE  DUP EMIT  >R 2DUP + R> SWAP C!  1+  THEN
    THEN
  REPEAT  R> 2DROP NIP SPACE ;

: ?TERMINAL ( -- flag )
\G True if Esc was pressed. Any other key pauses until the next.
  KEY? DUP IF  DROP  KEY DUP ESCAPE <> IF  DROP KEY  THEN  ESCAPE =  THEN ;

\ A line too long for the TIB stays where it was typed.
: QUERY ( -- )
\G Read a line from the keyboard, and make it the input. Up recalls the last.
  SEEN OFF  LONG-LINE DUP 256 ACCEPT ?SHORT
  DUP /TIB > 0= IF
    TUCK TIB SWAP MOVE  TIB SWAP  DUP IF  DUP #TYPED !  THEN
  THEN
  SOURCE!  SOURCE-KIND OFF ;

\ Some editors start a file with UTF-8's byte-order mark.
| : -BOM ( c-addr u -- c-addr' u' )
  $EF -CHAR IF  $BB -CHAR DROP  $BF -CHAR DROP  THEN ;

\ A file's lines are interpreted where they lie. One may end in LF, CR or both.
: REFILL ( -- flag )
\G Make the next line the input. False if there is none.
  SOURCE-KIND @ 0= IF  QUERY -1 EXIT  THEN
  SOURCE-KIND @ 1+ 0= IF  0 EXIT  THEN
  SOURCE + TOP-UP  FILE @ @ OVER -
  LINE# @ IF  RETURN -CHAR DROP  LINE-FEED -CHAR DROP  ELSE  -BOM  THEN
  DUP 0= IF  NIP EXIT  THEN
  FIRST-LINE SOURCE!  1 LINE# +!  -1 ;

DEFER LOADED ( c-addr u -- )
\G Hook: the file of this name has been run to its end.
' 2DROP IS LOADED

\ A file may supply part of a definition that was begun outside it. But the
\ outermost file must finish what it has begun itself.
2 RESERVE EQU BEGUN-OUTSIDE
| : ?FINISHED ( -- )
  UNFINISHED @ DUP BEGUN-OUTSIDE @ <> AND IF
    LAST @ COUNT LENGTH-BITS AND  LAST @ UNFINISHED @ U> AND SEEN 2!  -39 THROW
  THEN ;

| : RUN-FILE ( i*x text file -- j*x )
  FILE @ 0= IF  UNFINISHED @ BEGUN-OUTSIDE !  THEN
  INPUT>R  DUP FILE !  SOURCE-KIND !  0 SOURCE!  LINE# OFF  FAULT OFF
  DP @ MORE-ROOM  \ the dictionary may have lent its lead to the load
  BEGIN  REFILL WHILE  RUN-LINE  REPEAT
  FRAME @ [ FILE >IN - ] LITERAL + @ 0= IF  ?FINISHED  THEN
  FILE @ CELL+ COUNT LOADED  R>INPUT ;

DEFER PACK-TEXT ( -- )
\G Hook: make what room there can be for a file that is about to be read.
' NOOP IS PACK-TEXT

\ The name may lie in text that is moved. SEEN then moves with it.
: INCLUDED ( i*x c-addr u -- j*x )
\G Load the file of this name. Files may load one another.
  SEEN 2!  PACK-TEXT  SEEN 2@ OPEN-SOURCE RUN-FILE ;

: INCLUDE ( i*x "name" -- j*x )
\G Load a file, and leave the open file as it is.
  NEED-NAME INCLUDED ;
