\ Arguments and other programs, on top of process.rs.

: SHIFT-ARGS ( -- )  NEXT-ARG 2DROP ;

\ ARGV points at a table of C strings, which is made anew at each use.
VARIABLE _VECTOR  ( -- addr )
: ARGV ( -- addr )
  _VECTOR @ ARGC @ 1+ CELLS RESIZE THROW _VECTOR !
  ARGC @ 1+ 0 +DO  I ARG DROP  _VECTOR @ I TH !  LOOP  _VECTOR ;

0 VALUE $?  ( -- status )
: SYSTEM ( c-addr u -- )  (SYSTEM) SWAP TO $? THROW ;
: SH ( "command<eol>" -- )  #LF PARSE SYSTEM ;

\ Programs ask this to learn which gforth's ways they can count on.
: VERSION-STRING ( -- c-addr u )  S" 0.7.3" ;
