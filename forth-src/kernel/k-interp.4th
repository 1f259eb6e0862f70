\ The text interpreter and its sources of input: the keyboard, a string and
\ a file.

| : UNDEFINED ( c-addr u -- )  -13 THROW ;

DEFER NOTFOUND ( c-addr u -- )
\G What the interpreter does with a name that is neither word nor number.

\ The flag is FOUND's: only for a word that is not immediate is B not zero.
| CODE DO-WORD ( i*x xt flag -- j*x )
  LD A, STATE ()  AND B  POP BC  JP NZ, ' COMPILE,  JP RUN-TOS
END-CODE

| : DO-NUMBER ( c-addr u -- | n | d )
  >DOUBLE 0= IF
    2DROP SEEN 2@  STATE @ IF UNDEFINED THEN  NOTFOUND EXIT
  THEN
  DPL @ 0< IF  DROP  STATE @ IF  NUMBER,  THEN EXIT  THEN
  STATE @ IF  SWAP NUMBER, NUMBER,  THEN ;

\ While a line is interpreted, the way back lies just under FRAME. Words
\ such as >R may pile cells on top of it, if they take them off in that line.
ASSEMBLE
LABEL RETURN-PILE  \ HL = those cells' bytes, with the flags for its sign
  PUSH BC  PUSH IX  POP BC  LD HL, FRAME ()  DEC HL  DEC HL
  OR A  SBC HL, BC  POP BC  RET
ENDASM

| CODE ?WORD-DONE ( -- )
  CALL RETURN-PILE  JP NC, ' ?STACK  LD A, -6  JP STACK-FAULT
END-CODE

| CODE ?LINE-DONE ( -- )
  CALL RETURN-PILE  JP Z, GO-ON  JP UNBALANCED-RETURN
END-CODE

| : RUN-LINE ( i*x -- j*x )
  BEGIN  ?WORD-DONE PARSE-NAME  DUP WHILE
    FIND-NAME FOUND ?DUP IF  DO-WORD  ELSE  SEEN 2@ DO-NUMBER  THEN
  REPEAT  2DROP ?LINE-DONE ;

: INTERPRET ( i*x -- j*x )
\G Run or compile the rest of the input line.
  INPUT>R RUN-LINE RDROP-INPUT ;

| : SOURCE! ( c-addr u -- )  #SOURCE 2!  >IN OFF ;

: SOURCE-ID ( -- 0 | -1 | file )
\G 0 if the input is the keyboard, -1 for a string, else a file.
  SOURCE-KIND @ ;

: EVALUATE ( i*x c-addr u -- j*x )
\G Run or compile a string.
  INPUT>R  SOURCE!  SOURCE-KIND ON  RUN-LINE  R>INPUT ;

 8 EQU CURSOR-LEFT    9 EQU TAB      10 EQU LINE-FEED
13 EQU RETURN        27 EQU ESCAPE  127 EQU DEL

| : ERASING? ( char -- flag )  DUP DEL =  SWAP CURSOR-LEFT = OR ;

: ACCEPT ( c-addr u -- u' )
\G Read a line of at most u characters from the keyboard.
  >R 0  ( c-addr n ) ( R: u )
  BEGIN  LINE-KEY  DUP RETURN <> WHILE
    DUP TAB = IF  DROP BL  THEN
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
\G Read a line from the keyboard, and make it the input.
  SEEN OFF  LONG-LINE DUP 256 ACCEPT ?SHORT
  DUP /TIB > 0= IF  TUCK TIB SWAP MOVE  TIB SWAP  THEN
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

| : RUN-FILE ( i*x text file -- j*x )
  INPUT>R  DUP FILE !  SOURCE-KIND !  0 SOURCE!  LINE# OFF  FAULT OFF
  BEGIN  REFILL WHILE  RUN-LINE  REPEAT  R>INPUT ;

: INCLUDED ( i*x c-addr u -- j*x )
\G Load the file of this name. Files may load one another.
  OPEN-SOURCE RUN-FILE ;

: INCLUDE ( i*x "name" -- j*x )
\G Load a file, and leave the open file as it is.
  NEED-NAME INCLUDED ;
