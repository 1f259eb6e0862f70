\ File names and search paths, on top of paths.rs and folders.rs.

: SCAN-BACK ( c-addr u1 char -- c-addr u2 )
  { START LENGTH WANTED }
  0 LENGTH -DO
    START I + 1- C@ WANTED = IF  START I UNLOOP EXIT  THEN
  1 -LOOP  START 0 ;
: DIRNAME ( c-addr u1 -- c-addr u2 )  '/' SCAN-BACK ;
: BASENAME ( c-addr1 u1 -- c-addr2 u2 )  2DUP '/' SCAN-BACK NIP /STRING ;
: EXTRACTPATH ( c-addr u1 -- c-addr u2 )  DIRNAME 1- 0 MAX ;
: ABSOLUT-PATH? ( c-addr u -- flag )
  { NAME LENGTH }
  NAME LENGTH S" /" STRING-PREFIX?  NAME LENGTH S" ~" STRING-PREFIX? OR
  NAME LENGTH S" ./" STRING-PREFIX? OR ;

\ A path is known by its address. Its folders are kept elsewhere.
: PATH-ALLOT ( u -- )  HERE CLEAR-PATH  2 CELLS + ALLOT ;
: ONLY-PATH ( c-addr u path -- )  >R  R@ CLEAR-PATH  R> ALSO-PATH ;
: PATH+ ( path "folder" -- )  >R PARSE-NAME R> ALSO-PATH ;
: PATH= ( path "folder|folder|..." -- )
  { PATH }  PATH CLEAR-PATH
  PARSE-NAME BEGIN  '|' SKIP DUP WHILE
    2DUP '|' SCAN  2SWAP 2 PICK - PATH ALSO-PATH
  REPEAT 2DROP ;
: .PATH ( path -- )
  PATH>STRING BOUNDS ?DO  I C@ ?DUP IF EMIT ELSE SPACE THEN  LOOP ;

: FPATH+ ( "folder" -- )  FPATH PATH+ ;
: FPATH= ( "folder|folder|..." -- )  FPATH PATH= ;
: .FPATH ( -- )  FPATH .PATH ;
: OPEN-FPATH-FILE ( c-addr1 u1 -- fileid c-addr2 u2 0 | ior )
  FPATH OPEN-PATH-FILE ;

\ The size of standard input is not known ahead, so the buffer grows.
: SLURP-FID ( fileid -- addr u )
  0 0 { FILE TEXT LENGTH }
  BEGIN
    TEXT LENGTH 4096 + RESIZE THROW TO TEXT
    TEXT LENGTH + 4096 FILE READ-FILE THROW  DUP LENGTH + TO LENGTH
  0= UNTIL  TEXT LENGTH ;
