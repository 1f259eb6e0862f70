\ Saving on the Cerberus. The BIOS can neither overwrite nor rename, and on a
\ full card it writes a short file and reports no error.

\ The file is read back over its own bytes, the last of which has been
\ changed. Only a whole file changes it back.
| : READS-BACK? ( last -- flag )
  DUP C@  2DUP INVERT SWAP C!  #LOAD BIOSCALL DROP
  OVER C@ OVER =  -ROT SWAP C! ;

\ That is not safe for stacks, mailboxes, the screen or the kernel's code.
| : WHOLE? ( addr u c-addr u -- flag )
  2OVER + DUP FENCE @ VIDEO 1+ WITHIN  5 PICK IMAGE-START U< 0= AND IF
    >R 2DROP 2DROP R> 1- READS-BACK? EXIT
  THEN  DROP FILE-SIZE 0= -ROT = OR NIP ;

\ The BIOS never ends a save that reaches $FFFF.
| : WRITE-FILE ( addr u c-addr u -- status )
  2 PICK 0= -37 ?THROW  2OVER OVER + U> ABORT" Cannot save the byte at $FFFF"
  2OVER 2OVER BLOCK!  #SAVE BIOSCALL  ?DUP IF  >R 2DROP 2DROP R> EXIT  THEN
  2DUP 2>R WHOLE? 0= DUP IF  2R@ DELETE-FILE DROP  THEN  2R> 2DROP
  ABORT" The card is full"  0 ;

| : SPARE-NAME ( -- c-addr u )  S" FORTH.BAK" ;

\ The old file has gone by now, so a failure says where its spare copy is.
| : WRITE-AGAIN ( addr u c-addr u -- )
  ['] WRITE-FILE CATCH  2DUP OR IF  ." Spare copy in " SPARE-NAME TYPE  THEN
  THROW ?IO ;

\ So that a failure half way loses nothing, the spare bytes are kept in
\ another file meanwhile. The second try is for a file that is the spare one.
| : REPLACE-FILE ( addr u spare-addr spare-u c-addr u -- )
  2>R 2SWAP  2DUP 2R@ WRITE-FILE  DUP FILE-EXISTS = IF
    DROP  SPARE-NAME DELETE-FILE DROP  2DUP 2R@ WRITE-FILE
  THEN  DUP FILE-EXISTS = IF
    DROP  2OVER SPARE-NAME WRITE-FILE ?IO  2R@ DELETE-FILE ?IO
    2DUP 2R@ WRITE-AGAIN  SPARE-NAME DELETE-FILE
  THEN  2R> 2DROP  ?IO  2DROP 2DROP ;

| : SAVE-FILE ( addr u c-addr u -- )  2OVER 2SWAP REPLACE-FILE ;

: BSAVE ( addr u "name" -- )
\G Save u bytes at addr as a file, replacing any old one.
  NEED-NAME SAVE-FILE ;
