\ Where the metacompiler keeps the image, and how it hands it over, when it
\ runs on a Z80. metafile.4th does this elsewhere.

\ Bit 5 of a count says that a pointer stands in place of the code field.
: POINTER: ( x "name" -- )  HEADER ,  $20 LAST @ +!  REVEAL ;
' NOOP IS ADDRESS@

[DEFINED] FILELIMIT [IF]
  \ The symbols and the image take the top of the file buffer, bit by bit.
  \ The image slides down when either needs more:
  \
  \   ... files | free | image | free | symbols |
  \                    ^ FILELIMIT @  ^ POOL    ^ FULL-LIMIT
  FILELIMIT @ CONSTANT FULL-LIMIT
  FULL-LIMIT VALUE POOL
  0 VALUE MAX-IMAGE

  : SLIDE ( u -- )
    FILELIMIT @ TEXT-TOP -  OVER U< ABORT" The file buffer is full"
    NEGATE FILELIMIT +!  BUFFER FILELIMIT @ /IMAGE MOVE
    FILELIMIT @ TO BUFFER ;

  : BORROW ( u -- addr )
    POOL FILELIMIT @ /IMAGE + -  OVER U< IF  160 SLIDE  THEN
    POOL SWAP - DUP TO POOL ;

  :NONAME ( u -- )
    DUP MAX-IMAGE U> IF  OUTGROWN  THEN
    160 + MAX-IMAGE MIN /IMAGE -  DUP SLIDE
    BUFFER /IMAGE + OVER ERASE  /IMAGE + TO /IMAGE ;
  IS ENLARGE

  \ Forward references lie under the ROOF and pin it, so the dictionary first
  \ gets the room that it will need for them, for macros and for variables.
  :NONAME ( u -- addr u' )
    DUP 0< IF  DROP $7E00  THEN  TO MAX-IMAGE
    HERE 6600 + BOUNDARY  -1 ROOF +!  0 BOUNDARY  FILELIMIT @ 0 ;
  IS IMAGE-BUFFER

  \ Runs a defining word whose word takes u bytes and its name.
  : IN-POOL ( x xt u "name" -- )
    >IN @ PARSE-NAME NIP SWAP >IN !  + BORROW
    HERE ROOF @ 2>R  DP !  ROOF ON  CATCH  2R> ROOF ! DP !  THROW ;

  :NONAME ( x "name" -- )  ['] CONSTANT 8 IN-POOL ; IS SYMBOL:
  :NONAME ( x "name" -- )  ['] POINTER: 5 IN-POOL ; IS ADDRESS:

  INCLUDE metaaway.4th  \ making room for source files

  : GIVE-BACK ( -- )  FULL-LIMIT FILELIMIT ! ;
[ELSE]
  :NONAME ( u -- addr u' )
    DUP $4000 U> IF  DROP $4000  THEN  HERE SWAP DUP ALLOT ; IS IMAGE-BUFFER
  ' CONSTANT IS SYMBOL:  ' POINTER: IS ADDRESS:
  : GIVE-BACK ( -- ) ;
[THEN]

:NONAME ( taddr c-addr u -- )  2DROP DROP ; IS NOTE-SYMBOL

\ The image stays where it is until something else needs the room.
: SAVE-IMAGE ( c-addr u -- )
  WHOLE-IMAGE  CR BUFFER U. #LAID U. ." BSAVE " TYPE CR
  GIVE-BACK FORGET-METACOMPILER ;
