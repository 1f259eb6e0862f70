\ The boundary between the dictionary and the file buffer. It starts at the
\ board's own place, and the files in the buffer move up when the dictionary
\ needs the room:
\
\   ... words | PAD, free | open file | files being loaded | free |
\             ^ HERE      ^ FILESTART            TEXT-TOP ^      ^ FILELIMIT @
\
\ When that is not enough, lines that have been run give up their room: those
\ of the innermost file, and those of the open file if the card has them.
\ Labels under the ROOF pin the boundary.

168 EQU ABOVE-ROOF  \ for PAD
| VARIABLE LOWEST-START  FILESTART LOWEST-START !

| : MOVABLE? ( -- flag )  ROOF @ ABOVE-ROOF + FILESTART = ;
| : TOP-ROOM ( -- u )  FILELIMIT @ TEXT-TOP - ;
| : START! ( addr -- )  DUP TO FILESTART  ABOVE-ROOF - ROOF ! ;

| VARIABLE FROM  \ where the text starts that is being moved or searched

\ An address in that text moves by n, with it.
| : FOLLOW ( n a-addr -- n )
  DUP @ FROM @ TEXT-TOP 1+ WITHIN IF  OVER SWAP +! EXIT  THEN  DROP ;

| : SOURCE-FOLLOWS ( n frame -- n )  +SOURCE + FOLLOW ;
| : LINES-FOLLOW ( n -- n )  SEEN CELL+ FOLLOW  ['] SOURCE-FOLLOWS EACH-FRAME ;

\ The open file's record is FILEEND, below the buffer, and stays.
| : RECORD-FOLLOWS ( n a-addr -- n )
  DUP @ FILESTART -1 WITHIN IF  OVER SWAP +! EXIT  THEN  DROP ;
| : FILE-FOLLOWS ( n frame -- n )
  TUCK +SOURCE-ID + RECORD-FOLLOWS  SWAP +FILE + RECORD-FOLLOWS ;

\ The end of each file's text is the record of the next.
| : ENDS-FOLLOW ( n -- n )
  FILE @ ?DUP 0= IF FILEEND THEN >R  FILEEND
  BEGIN  2DUP +!  DUP R@ <> WHILE  @ OVER -  REPEAT  RDROP DROP ;

| : MOVE-TEXT ( addr -- )
  FILESTART DUP FROM !  OVER TEXT-TOP FILESTART -  OVER FILESTART -  ( ... n )
  LINES-FOLLOW ENDS-FOLLOW  ['] FILE-FOLLOWS EACH-FRAME  DROP  MOVE START!
  FAULT @ FILEEND <> IF  FAULT OFF  THEN ;

| : LOWER-LINE ( addr frame -- addr' )
  +SOURCE + @  DUP FROM @ 3 PICK WITHIN IF  SWAP  THEN  DROP ;

\ The first line of a text that is still being run, or else its end.
| : IN-USE ( start end -- addr )  SWAP FROM !  ['] LOWER-LINE EACH-FRAME ;

| : SHELVE ( -- )
  EDITED @ 0=  FILEEND CELL+ C@ AND IF
    FILESTART FILEEND @ IN-USE START!  SHELVED ON
  THEN ;

40 EQU /FILE  \ the record before a loaded file's text, as in k-text.4th

| : TRIM-INNERMOST ( -- )
  FILE @ FILESTART U< 0= IF
    FILE @ /FILE +  DUP TEXT-TOP IN-USE  SWAP  TEXT-TOP 2 PICK -
    OVER 3 PICK -  LINES-FOLLOW  FILE @ +!  MOVE
  THEN ;

| : SQUEEZE ( -- )  SHELVE TRIM-INNERMOST ;

| : EXCESS ( u1 u2 -- u1-u2 | 0 )  2DUP U> >R - R> AND ;

\ What would be left if HERE were addr.
| : SPARE ( addr -- u )  ROOF @ TOP-ROOM + SWAP EXCESS ;

\ The dictionary gets a lead of a quarter of the spare room, up to 4 KB, when
\ it has less than half of that.
:NONAME ( addr -- )
  MOVABLE? IF
    DUP SPARE 512 U< IF  SQUEEZE  THEN
    DUP SPARE 2 RSHIFT 4096 MIN  2DUP 2/ +  ROOF @ U> IF
      OVER +  DUP SPARE 0= IF  DROP ROOF @ TOP-ROOM +  THEN
      2DUP U> 0= IF  ABOVE-ROOF + MOVE-TEXT 0  THEN
    THEN DROP
  THEN DROP ; IS MORE-ROOM

| : LOW-START ( -- addr )
  PAD-END 480 +  LOWEST-START @  2DUP U< IF  SWAP  THEN DROP ;

:NONAME ( -- )
  MOVABLE? IF
    LOW-START LOWEST-START @ <>  FILE @ AND IF  SQUEEZE  THEN
    LOW-START FILESTART U< IF  LOW-START MOVE-TEXT  THEN
  THEN ; IS PACK-TEXT

: BOUNDARY ( addr -- )
\G Have the file buffer start at addr, or higher when the dictionary needs it.
\G 0 lets it go back to its usual place.
  ?DUP 0= IF  [ FILESTART ] LITERAL LOWEST-START ! EXIT  THEN
  DUP DP @ ABOVE-ROOF + U<  MOVABLE? 0= OR
  OVER FILESTART TOP-ROOM + U> OR ABORT" The boundary cannot go there"
  DUP LOWEST-START !  MOVE-TEXT ;

\ Text that is neither edited nor being run can give up its room.
| : TEXT-KEPT ( -- u )  TEXT-TOP FILESTART -  FILE @ EDITED @ OR 0<> AND ;

: UNUSED ( -- u )
\G The free room in the dictionary, in bytes. On the Cerberus it counts the
\G file buffer too, but for 6 KB or the files in use.
  MOVABLE? IF  FILELIMIT @ ABOVE-ROOF -  TEXT-KEPT 6144 MAX -
  ELSE  ROOF @  THEN  HERE EXCESS ;
