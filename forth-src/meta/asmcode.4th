\ Machine code in the Z80's own dictionary.

| VARIABLE OLD-ROOF  \ before the labels of this piece of code

: ASSEMBLE ( -- )
\G Enter the assembler, to lay down machine code at HERE.
  ['] HERE IS 'HERE  ['] C, IS 'C,  ['] C! IS 'C!  ['] ?LABEL IS NOTFOUND
  ROOF @ OLD-ROOF !  FIXUPS OFF  A[  ALSO ASSEMBLER ;

: CODE ( "name" -- )
\G Start a word in machine code. BC is the top of the stack, DE the
\G instruction pointer and IX the return stack. Its labels are its own.
  HERE UNFINISHED !  HEADER ASSEMBLE ;

: ENDASM ( -- )
\G Leave the assembler. Its labels last until an error, FORGET or
\G SAVE-SYSTEM.
  ACTION-OF NOTFOUND ['] ?LABEL <> -22 ?THROW
  ]A ?LABELS  PREVIOUS  [ ACTION-OF NOTFOUND ] LITERAL IS NOTFOUND ;

: END-CODE ( -- )
\G End a word in machine code.
  ENDASM  REVEAL  OLD-ROOF @ RAISE-ROOF ;
