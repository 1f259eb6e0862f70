\ Machine code in the Z80's own dictionary.

| VARIABLE OLD-ROOF  \ before the labels of this CODE word

: ASSEMBLE ( -- )
\G Enter the assembler, to lay down machine code at HERE.
  ['] HERE IS 'HERE  ['] C, IS 'C,  ['] C! IS 'C!  ['] ?LABEL IS NOTFOUND
  FIXUPS OFF  A[  ALSO ASSEMBLER ;

: (CODE) ( -- )
\G Go on in machine code, up to END-CODE.
  ROOF @ OLD-ROOF !  ASSEMBLE ;

: CODE ( "name" -- )
\G Start a word in machine code. BC is the top of the stack, DE the
\G instruction pointer and IX the return stack. Its labels are its own.
  HERE UNFINISHED !  HEADER (CODE) ;

EXPORTED
: ENDASM ( -- )
\G Leave the assembler. Its labels last until an error, FORGET or
\G SAVE-SYSTEM.
  ]A ?LABELS  PREVIOUS  [ ACTION-OF NOTFOUND ] LITERAL IS NOTFOUND ;

: END-CODE ( -- )
\G End a word in machine code.
  ENDASM  REVEAL  OLD-ROOF @ RAISE-ROOF ;
INTERNAL
