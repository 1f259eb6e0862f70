\ Loading on the Cerberus. The BIOS reads a file whole, as far as $FFFF, and
\ only the slow catalogue could tell its size beforehand. So a file is loaded
\ against the end of the buffer, and what one that is too big would overwrite
\ is first copied to the stash: the free room under the dictionary's ROOF.

$FFFF TEXT-LIMIT - 1+ EQU /AT-RISK  \ glyphs, screen, pocket and data stack
$F5 EQU SENTINEL                    \ a byte that UTF-8 never has

| : /STASH ( -- u )
  ROOF @ PAD-END  2DUP U> >R - R> AND  DUP /AT-RISK U> IF DROP /AT-RISK THEN ;

\ Stashes the top u bytes of memory, loads, and puts the data stack back.
\ Meanwhile SP, on which the tick pushes, is in the return stack.
| CODE STASH-AND-LOAD ( u -- status )
  PUSH DE  LD HL, -1  LD DE, ROOF ()  DEC DE  LDDR
  LD HL, 0  ADD HL, SP  EX DE, HL  LD SP, IX
  LD HL, PARAMBLK  LD BIOS-BLOCK (), HL  LD HL, BIOS-CALL  LD (HL), #LOAD
  BEGIN  LD A, (HL)  CP #LOAD  0<> UNTIL
  AND A  LD HL, 0  SBC HL, DE  LD B, H  LD C, L
  LD HL, ROOF ()  ADD HL, DE  PUSH DE  LDIR  POP HL  LD SP, HL
  POP DE  JP A>TOS
END-CODE

| : UNSTASH ( addr u -- )  OVER ROOF @ + -ROT MOVE ;

\ Anything that borrowed the end of the buffer is lost. Zeros end its lists.
| : REPAIR ( -- )
  FILELIMIT @ TEXT-LIMIT OVER - 0 FILL
  /STASH /AT-RISK = IF
    TEXT-LIMIT [ VIDEO TEXT-LIMIT - ] LITERAL UNSTASH  LONG-LINE 384 UNSTASH
  ELSE  GLYPHS 0 S" chardefs.bin" BLOCK!  #LOAD BIOSCALL DROP  INVERT-FONT
  THEN  PAGE ;

| : ?FITS ( too-big? -- )  ABORT" File too big" ;

| : LOAD-LISTED ( addr room c-addr u -- )
  2DUP FILE-SIZE 0= -38 ?THROW  3 PICK U> ?FITS
  ROT DROP 0 -ROT BLOCK!  #LOAD BIOSCALL ?IO ;

\ The room ends at FILELIMIT. With no stash, the catalogue must do.
| : LOAD-AT-END ( addr room c-addr u -- )
  /STASH SP@ NEGATE 16 + U< IF  LOAD-LISTED EXIT  THEN
  ROT DROP 0 -ROT BLOCK!
  FILELIMIT @ >R  R@ 2@  SENTINEL R@ C!  R@ 2@  /STASH STASH-AND-LOAD
  -ROT R@ 2@ ROT XOR -ROT XOR OR  ( the-four-bytes status overran? )
  DUP IF  REPAIR  THEN  2SWAP R> 2!  ?FITS ?IO ;

\ A load to $FFFF takes one byte at most.
| : ?EXISTS ( c-addr u -- )  -1 0 2SWAP BLOCK!  #LOAD BIOSCALL ?IO ;

\ A 2100 tells how much it read, in the block. Until the board is seen to do
\ that, the room is padded beforehand with the code that ends a text. A
\ mistyped name must not wipe the open file in that way.
2 RESERVE EQU COUNTS

| : LOAD-FILE ( addr room c-addr u -- size )
  COUNTS @ 0= IF
    3 PICK TEXT-TOP U< IF  2DUP ?EXISTS  THEN  2OVER 26 FILL
  THEN  2 PICK >R  LOAD-AT-END
  PARAMBLK CELL+ @  DUP IF  COUNTS ON  THEN  COUNTS @ 0= R> AND OR ;

\ The file is loaded over a copy of the u bytes, as it may be shorter. That
\ needs the free end of the buffer, unless the bytes are meant for the buffer.
: BLOAD ( addr u "name" -- )
\G Load a file of at most u bytes to addr.
  2DUP +  FILESTART U>  2 PICK GLYPHS U< AND
  OVER FILELIMIT @ TEXT-TOP - U> OR IF  NEED-NAME LOAD-LISTED EXIT  THEN
  FILELIMIT @ OVER - SWAP  2 PICK 2 PICK 2 PICK MOVE
  2DUP NEED-NAME LOAD-AT-END  ROT SWAP MOVE ;
