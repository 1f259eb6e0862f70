\ Scaffolding for the system's own extensions, which must be small.
\
\ Whatever is needed only while a file loads goes in a place well above HERE,
\ and STRIKE forgets that place when the file is done.
\
\   ASIDE ... BACK   the definitions between them are temporary
\   x EQU name       a temporary constant, which compiles as a number
\   | : name ...     a word whose code stays, and whose header is temporary
\
\   ... words that stay | a gap to grow in | temporary words ...
\                       ^ HERE                               ^ OTHER-DP @
\
\ There are two dictionary pointers, and ASIDE and BACK both swap them. The
\ scaffolding is temporary too: ALLOT jumps the gap, OTHER-DP gets the old
\ HERE from the stack, and the BACK at the end of this file returns there.

\ A load may use any room that HERE has never reached, so HERE first goes to
\ the far end of the temporary words.
HERE  9600 ALLOT  -4000 ALLOT

VARIABLE OTHER-DP  OTHER-DP !
: ASIDE ( -- )  HERE  OTHER-DP @ DP !  OTHER-DP ! ;
: BACK ( -- )  ASIDE ;

\ Only the interpreter lays a small number down as a byte, so the value is
\ printed and read again.
: EQU ( x "name" -- )
  ASIDE CREATE , IMMEDIATE BACK
  DOES> ( -- x )  @  STATE @ IF  0 <# #S #> EVALUATE  THEN ;

' HEADER >BODY @ CONSTANT USUAL-HEADER

\ A temporary header has bit 5 of its count set, and a pointer in place of a
\ code field. This one takes the place of HEADER for a single word.
: HEADER-ASIDE ( "name" -- )
  USUAL-HEADER IS HEADER  HERE ASIDE HEADER ,  $20 LAST @ +!  BACK ;

: | ( -- )  ['] HEADER-ASIDE IS HEADER ;

: STRIKE ( -- )
  HERE OTHER-DP 20 - U>  OTHER-DP @ OTHER-DP - 3980 U> OR
  ABORT" The scaffold is too small"
  HERE (FORGET)  HERE FENCE ! ;

BACK
