\ For `forthsmith build app --threaded`. The Forth loads this file and then the
\ program, and saves itself with a start word that (START-WITH) makes.
\
\ A restart empties the stack, and resets BASE and the search order. So they
\ are kept as loading left them, in a table of cells:
\
\   | n | the entry word | BASE | CURRENT | the order ... | the stack ... |

VARIABLE (START-TABLE) ( -- a-addr )

CREATE (GLYPHS) ( -- a-addr )  0 , 0 , 0 ,  \ as in a-cerb.4th

: (KEEP-GLYPHS) ( addr u -- )
\G For build app: have the start word put these bytes of the font back.
  2DUP (GLYPHS) 2!  HERE (GLYPHS) 4 + !  HERE SWAP DUP ALLOT MOVE ;

: (RESUME) ( -- i*x )
  (GLYPHS) 4 + @  (GLYPHS) 2@ MOVE
  (START-TABLE) @  DUP CELL+ SWAP DUP @ CELLS + DO  I @  -2 +LOOP
  >R BASE ! SET-CURRENT SET-ORDER R> EXECUTE
  [DEFINED] FILESTART [IF]  KEY DROP  [THEN] ;  \ BYE would wipe the screen

: (START-WITH) ( i*x "name" -- )
\G For build app: make name the start word, with the stack as it is now.
  GET-ORDER GET-CURRENT BASE @ '
  HERE (START-TABLE) !  DEPTH DUP ,  0 DO  ,  LOOP  ['] (RESUME) IS TURNKEY ;
