\ Scaffolding for the system's own extensions, which must be small.
\
\ Whatever is needed only while a file loads goes in a place well above HERE,
\ and STRIKE forgets that place when the file is done.
\
\   ASIDE ... BACK   the definitions between them are temporary
\   x EQU name       a temporary constant, which compiles as a number
\   | : name ...     a word whose code stays, and whose header is temporary
\
\ A temporary header has bit 5 of its count set, and a pointer in place of a
\ code field.

HERE  5000 ALLOT

VARIABLE OTHER-DP  OTHER-DP !
: ASIDE ( -- )  HERE  OTHER-DP @ DP !  OTHER-DP ! ;
: BACK ( -- )  ASIDE ;

: EQU ( x "name" -- )
  ASIDE CREATE , IMMEDIATE BACK
  DOES> ( -- x )  @  STATE @ IF  0 <# #S #> EVALUATE  THEN ;

' HEADER >BODY @ CONSTANT USUAL-HEADER

: HEADER-ASIDE ( "name" -- )
  USUAL-HEADER IS HEADER  HERE ASIDE HEADER ,  $20 LAST @ +!  BACK ;

: | ( -- )  ['] HEADER-ASIDE IS HEADER ;

: STRIKE ( -- )
  HERE OTHER-DP 20 - U> ABORT" The scaffold is too low"
  HERE (FORGET)  HERE FENCE ! ;

BACK
