\ Machine code in the Z80's own dictionary.

| VARIABLE OLD-ROOF  \ before the labels of this piece of code

| : ENTER-ASSEMBLER ( -- )
  ['] HERE IS 'HERE  ['] C, IS 'C,  ['] C! IS 'C!  ['] ?LABEL IS NOTFOUND
  ROOF @ OLD-ROOF !  FIXUPS OFF  A[  ALSO ASSEMBLER ;

\ These labels last, and pin the Cerberus's boundary. So it first moves up to
\ leave a program 14,000 bytes, if the files in the buffer let it.
: ASSEMBLE ( -- )
\G Enter the assembler, to lay down machine code at HERE.
  [DEFINED] BOUNDARY [IF]
    FENCE @ 14168 +  DUP FILESTART U> IF
      DUP ['] BOUNDARY CATCH IF  DROP  THEN  0 BOUNDARY
    THEN DROP
  [THEN]  ENTER-ASSEMBLER ;

: CODE ( "name" -- )
\G Start a word in machine code. BC is the top of the stack, DE the
\G instruction pointer and IX the return stack. Its labels are its own.
  HERE UNFINISHED !  HEADER ENTER-ASSEMBLER ;

: ENDASM ( -- )
\G Leave the assembler. Its labels last until an error, FORGET or
\G SAVE-SYSTEM.
  ACTION-OF NOTFOUND ['] ?LABEL <> -22 ?THROW
  ]A ?LABELS  PREVIOUS  [ ACTION-OF NOTFOUND ] LITERAL IS NOTFOUND ;

: END-CODE ( -- )
\G End a word in machine code.
  ENDASM  REVEAL  OLD-ROOF @ RAISE-ROOF ;
