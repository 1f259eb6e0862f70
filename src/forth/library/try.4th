\ gforth's TRY, which catches exceptions without a word of its own:
\   TRY code IFERROR handler THEN more ENDTRY
\   TRY code RESTORE tidy-up ENDTRY
\   TRY code ENDTRY-IFERROR handler THEN
\ An exception anywhere before the ENDTRY goes to the handler, or to the
\ tidy-up, with the stacks as deep as at the TRY and its code on top.

\ This returns at once, and then once more for each exception.
: _TRY ( -- true | n false )  R@ _ADD-HANDLER  TRUE ;

: TRY ( -- orig )  POSTPONE _TRY POSTPONE IF ; _COMPILING
SYNONYM IFERROR ELSE  ( orig1 -- orig2 )
SYNONYM RESTORE THEN  ( orig -- )
: ENDTRY ( -- )  POSTPONE _DROP-HANDLER ; _COMPILING
: ENDTRY-IFERROR ( orig1 -- orig2 )
  POSTPONE ENDTRY POSTPONE ELSE POSTPONE ENDTRY ; _COMPILING

\ The text of the last ABORT", by way of a cell that points at it.
CREATE _ABORTED ( -- addr )  HERE CELL+ ,  256 ALLOT
: "ERROR ( -- addr )  _ABORT-TEXT 255 MIN _ABORTED CELL+ PLACE  _ABORTED ;

: CLEARSTACKS ( i*x -- ) ( F: j*r -- )  _FLOAT-BOTTOM FP!  CLEARSTACK ;
