\ Where the metacompiler keeps the image, and how it hands it over, when it
\ runs on a Z80. metafile.4th does this elsewhere.

$2C80 CONSTANT MAX-IMAGE
: AFFORDABLE ( u -- u' )  DUP MAX-IMAGE U> IF  DROP MAX-IMAGE  THEN ;

[DEFINED] FILELIMIT [IF]
  \ The dictionary has no room for the image, the symbols, labels and EQUs.
  \ They take the top of the file buffer, which small source files leave free.
  FILELIMIT @ CONSTANT FULL-LIMIT

  \ A symbol is made inside EVALUATE, so SOURCE-ID cannot say which file it is.
  : FILE@ ( -- file )  LOADLINE CELL+ @  ?DUP 0= IF FILEEND THEN ;

  : BORROW ( u -- addr )
    FILELIMIT @  FILE@ @ -
    OVER U< ABORT" The file buffer is full"  NEGATE FILELIMIT +!  FILELIMIT @ ;

  :NONAME ( u -- addr u' )  AFFORDABLE DUP BORROW SWAP ; IS IMAGE-BUFFER

  \ A constant takes 8 bytes and its name.
  :NONAME ( x "name" -- )
    >IN @ PARSE-NAME NIP SWAP >IN !  8 + BORROW
    HERE ROOF @ 2>R  DP !  ROOF ON  ['] CONSTANT CATCH
    2R> ROOF ! DP !  THROW ;
  IS SYMBOL:

  : GIVE-BACK ( -- )  FULL-LIMIT FILELIMIT ! ;
[ELSE]
  :NONAME ( u -- addr u' )  AFFORDABLE HERE SWAP DUP ALLOT ; IS IMAGE-BUFFER
  ' CONSTANT IS SYMBOL:
  : GIVE-BACK ( -- ) ;
[THEN]

:NONAME ( taddr c-addr u -- )  2DROP DROP ; IS NOTE-SYMBOL

\ The image stays where it is until something else needs the room.
: SAVE-IMAGE ( c-addr u -- )
  CR BUFFER U. #LAID U. ." BSAVE " TYPE CR  GIVE-BACK FORGET-METACOMPILER ;
