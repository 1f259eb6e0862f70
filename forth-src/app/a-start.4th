\ For `forthsmith build app --threaded`. The Forth loads this file and then the
\ program, and saves itself with a start word that (START-WITH) makes.
\
\ A restart empties the stack, and resets BASE and the search order. So they
\ are kept as loading left them, in a table of cells:
\
\   | n | the entry word | BASE | CURRENT | the order ... | the stack ... |

VARIABLE (START-TABLE) ( -- a-addr )

: (RESUME) ( -- i*x )
  (START-TABLE) @  DUP CELL+ SWAP DUP @ CELLS + DO  I @  -2 +LOOP
  >R BASE ! SET-CURRENT SET-ORDER R> EXECUTE
  [DEFINED] FILESTART [IF]  KEY DROP  [THEN] ;  \ BYE would wipe the screen

: (START-WITH) ( i*x "name" -- )
\G For build app: make name the start word, with the stack as it is now.
  GET-ORDER GET-CURRENT BASE @ '
  HERE (START-TABLE) !  DEPTH DUP ,  0 DO  ,  LOOP  ['] (RESUME) IS TURNKEY ;
