\ Files over the wire: "forthsmith term" has them, and the board asks for them
\ a line at a time. docs/terminal.md has the protocol.

$10 EQU DLE   $17 EQU END-OF-NAME   $06 EQU YES   $15 EQU NO
$01 EQU #OPEN    $02 EQU #NEXT-LINE    $04 EQU #SAVE
$06 EQU #READY   $16 EQU #WANT-INPUT

| : SIGNAL ( char -- )  DLE EMIT EMIT ;

\ Waits for the answer to start. A chip that is polled would lose bytes while
\ Forth dealt with the first, so they are all taken in, up to a pause of 5 ms.
HAS-CHIP? CAN-INTERRUPT? 0= AND [IF]
| CODE AWAIT ( -- )
  PUSH BC  BEGIN  CALL SERIAL-READY?  0<> UNTIL
  BEGIN
    LD C, A  LD HL, CPU-HZ 200 / 130 / 1+
    BEGIN  CALL SERIAL-READY?  CP C  0= WHILE  DEC HL  LD A, H  OR L
      JP Z, POP-TOS
    REPEAT
  AGAIN
END-CODE
[ELSE]
| CODE AWAIT ( -- )
  BEGIN  AWAIT-LINE  CALL BYTES-KEPT  0<> UNTIL  JP GO-ON
END-CODE
[THEN]

\ Keys that were typed ahead would pass for the answer.
| : ASK ( char -- )  BEGIN  KEY? WHILE  KEY DROP  REPEAT  SIGNAL ;

| : ANSWER ( char -- flag )
  EMIT AWAIT  KEY DUP YES =  SWAP NO = OVER OR 0= -37 ?THROW ;

\ Any other terminal shows this text, and any key there ends the wait.
| : AGREED? ( c-addr u -- flag )
  ." Asking forthsmith term for " TYPE  END-OF-NAME ANSWER ;

| : SUM ( c-addr u -- x )  0 -ROT BOUNDS ?DO  I C@ +  LOOP ;

\ An open file is   | depth, as a digit | end of text | name | its line |
\ and the file that it loads comes straight after.
| : FILE-DEPTH ( -- char )  FILE @ DUP IF  1- C@  ELSE  '0' +  THEN ;

| : OPEN-SOURCE ( c-addr u -- text file )
  FILE @ DUP IF  @  ELSE  FILES-FIRST +  THEN  1+ >R
  DUP R@ + [ POCKET 264 - ] LITERAL U> ABORT" Files are nested too deep"
  2DUP R@ CELL+ PLACE  FILE-DEPTH 1+  DUP R@ 1- C!
  #OPEN ASK EMIT  AGREED? 0= -38 ?THROW
  R@ CELL+ COUNT +  DUP R@ !  R> ;

\ The line is laid out as in a file: after the end of the last, and with an end
\ of its own. That takes the place of its check character.
| : TOP-UP ( text -- text' )
  DROP  #NEXT-LINE ASK  FILE-DEPTH ANSWER 0= IF  FILE @ @ EXIT  THEN
  FILE @ CELL+ COUNT +  10 OVER C!  1+  DUP >R
  BEGIN  KEY DUP 13 <>  2 PICK POCKET U< AND WHILE  OVER C! 1+  REPEAT DROP
  R@ 2DUP - SUM 31 AND IF  LINE# @ 1+ BLAME  S" Damaged on the wire" FAIL  THEN
  10 OVER 1- C!  FILE @ !  R> LINE# @ 0<> + ;

: FLOAD ( i*x "name" -- j*x )
\G Load a file: the same as INCLUDE.
  INCLUDE ;

| : EMIT-CELL ( x -- )  DUP EMIT  8 RSHIFT EMIT ;

\ The sum is taken as the bytes go, since they may be changing.
| : SEND-FILE ( addr u origin c-addr u -- )
  #SAVE ASK  AGREED? 0= -37 ?THROW  EMIT-CELL  DUP EMIT-CELL
  0 -ROT BOUNDS ?DO  I C@ DUP EMIT +  LOOP  ANSWER 0= -37 ?THROW ;

: BSAVE ( addr u "name" -- )
\G Save u bytes at addr as a file of the host, replacing any old one.
  OVER NEED-NAME SEND-FILE ;

| : SAVE-PROGRAM ( addr u c-addr u -- )
  2 PICK [ IMAGE-ROOM ] LITERAL U> ABORT" Too big for the ROM"
  IMAGE-FIRST -ROT SEND-FILE ;
