\ Where the metacompiler keeps the image, and how it hands it over, when it
\ runs on a Z80. metafile.4th does this elsewhere.

\ The dictionary is too small for the image, but the file buffer is not.
[DEFINED] FILELIMIT [IF]
  :NONAME ( u -- addr )  NEGATE FILELIMIT +!  FILELIMIT @ ; IS IMAGE-BUFFER
  : RELEASE-BUFFER ( -- )  /IMAGE FILELIMIT +! ;
[ELSE]
  :NONAME ( u -- addr )  HERE SWAP ALLOT ; IS IMAGE-BUFFER
  : RELEASE-BUFFER ( -- ) ;
[THEN]

:NONAME ( taddr c-addr u -- )  2DROP DROP ; IS NOTE-SYMBOL

: SAVE-IMAGE ( c-addr u -- )
  CR BUFFER U. #LAID U. ." BSAVE " TYPE CR
  RELEASE-BUFFER  ONLY FORTH DEFINITIONS ;
