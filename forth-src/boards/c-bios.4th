\ The Cerberus's BIOS, and its catalogue of the card. The block for a file is
\
\   | address | length | name of up to 37 characters, then a zero |

$0202 EQU BIOS-CALL   $0203 EQU BIOS-BLOCK
2 EQU #LOAD   3 EQU #SAVE   4 EQU #DELETE   5 EQU #CATALOGUE   6 EQU #ENTRY
$7F EQU #RESET   $84 EQU NO-FILE   $88 EQU FILE-EXISTS

42 BUFFER: PARAMBLK ( -- addr )
\G The block of parameters for BIOSCALL.
PARAMBLK 4 + EQU BLOCK-NAME

: BIOSCALL ( call -- status )
\G Have the BIOS do a job with PARAMBLK. The status is 0 or an error.
  PARAMBLK BIOS-BLOCK !  BIOS-CALL C!
  BEGIN  BIOS-CALL C@  DUP 1- $7F U< WHILE  DROP  REPEAT ;

| : ?IO ( status -- )  DUP NO-FILE = -38 ?THROW  -37 ?THROW ;

| : NAME! ( c-addr u dest -- )
  OVER 37 U> -19 ?THROW  DUP 38 0 FILL  SWAP MOVE ;

| : BLOCK! ( addr u c-addr u -- )  BLOCK-NAME NAME!  SWAP PARAMBLK 2! ;

| : DELETE-FILE ( c-addr u -- status )  PARAMBLK NAME!  #DELETE BIOSCALL ;

: DELETE ( "name" -- )
\G Delete a file.
  NEED-NAME DELETE-FILE ?IO ;

\ The catalogue takes 26 ms for each entry, and may not list every file.

| : NEXT-ENTRY? ( -- flag )  #ENTRY BIOSCALL 0= ;
| : ENTRY-NAME ( -- c-addr u )  BLOCK-NAME DUP 32 0 SCAN DROP OVER - ;

| : ENTRY-IS? ( c-addr u -- flag )
  DUP BLOCK-NAME + C@ 0= -ROT
  0 ?DO  COUNT I BLOCK-NAME + C@ XOR $DF AND IF  2DROP 0 DUP LEAVE  THEN
  LOOP DROP ;

\ A size stops at 65535. Reading on to the end lets the BIOS close the folder.
| : FILE-SIZE ( c-addr u -- size listed? )
  #CATALOGUE BIOSCALL ?IO  0 0 2SWAP
  BEGIN  NEXT-ENTRY? WHILE
    2DUP ENTRY-IS? IF  2SWAP 2DROP  PARAMBLK 2@ SWAP 0<> OR -1  2SWAP  THEN
  REPEAT  2DROP ;

: CAT ( -- )
\G List the files with their sizes. Esc stops, and any other key pauses.
  #CATALOGUE BIOSCALL ?IO  CR -1
  BEGIN  NEXT-ENTRY? WHILE
    DUP IF  DROP  ENTRY-NAME TUCK TYPE  PARAMBLK 2@ SWAP  20 3 PICK - D.R
      DROP CR  ?TERMINAL 0=  THEN
  REPEAT DROP ;
