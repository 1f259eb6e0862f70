\ The open file: the one in the buffer that ED edits and OK runs.

: ?IDLE ( -- )
\G Fail if a file is being loaded, as its text must then stay where it is.
  FILE @ ABORT" Not while loading" ;

\ The BIOS cannot write an empty file, so that becomes an empty line.
| : OPEN-TEXT ( -- c-addr u )
  FILESTART FILEEND @ = IF  10 FILESTART C!  1 FILEEND +!  THEN
  FILESTART FILEEND @ OVER - ;

\ The old text of a file, if there should be room for it; else the new.
| : SPARE-TEXT ( c-addr u -- c-addr' u' )
  FILELIMIT @ TEXT-TOP -  OPEN-TEXT NIP 1024 + > IF
    ['] OPEN-SOURCE CATCH 0= IF  @ OVER -  DUP IF EXIT THEN  THEN
  THEN  2DROP OPEN-TEXT ;

| : SAVE-TEXT ( c-addr u -- )
  2>R  OPEN-TEXT  2R@ SPARE-TEXT  2R@ REPLACE-FILE
  2R> OPEN-NAME PLACE  EDITED OFF ;

\ If this fails, so does the word that would have lost the text.
| : RESCUE ( -- )
  EDITED @ IF  S" UNSAVED.BAK" 2DUP SAVE-TEXT
    ." Unsaved text kept in " TYPE SPACE
  THEN ;

| : CLEAR-TEXT ( -- )  FILESTART FILEEND !  FAULT OFF ;
| : EMPTY-TEXT ( -- )  CLEAR-TEXT  OPEN-NAME OFF  EDITED OFF  SHELVED OFF ;

: NEW ( -- )
\G Start an empty file. Unsaved text goes to UNSAVED.BAK.
  ?IDLE RESCUE EMPTY-TEXT ;

\ A file that is too big has wiped the old text, which must be read again.
: OPENED ( c-addr u -- )
\G Make the file of this name the open file.
  ?IDLE RESCUE PACK-TEXT  FILESTART FILEEND ['] READ-TEXT CATCH
  DUP -2 = IF  CLEAR-TEXT  OPEN-NAME C@ SHELVED !  THEN  THROW  SHELVED OFF ;

: OPEN ( "name" -- )
\G Read a file into the buffer, to edit or run it. Unsaved text goes to
\G UNSAVED.BAK.
  NEED-NAME OPENED ;

: UNSHELVE ( -- )
\G Read the open file again, if it has given up its room.
  SHELVED @ IF  OPEN-NAME COUNT OPENED  THEN ;

: OK ( i*x -- j*x )
\G Run the open file.
  ?IDLE UNSHELVE  FILESTART FILEEND RUN-FILE ;

: FLOAD ( i*x "name" -- j*x )
\G OPEN a file and run it. In a file, the same as INCLUDE.
  FILE @ IF  INCLUDE EXIT  THEN  OPEN OK ;

: SAVE ( "name" -- )
\G Save the open file under this name, replacing any old file.
  UNSHELVE  NEED-NAME SAVE-TEXT ;
