\ The rest of gforth's structures. A type is its alignment and its size.

8 8 2CONSTANT FLOAT%   ( -- align size )
8 8 2CONSTANT DFLOAT%  ( -- align size )
4 4 2CONSTANT SFLOAT%  ( -- align size )
SYNONYM NALIGN NALIGNED  ( addr1 n -- addr2 )
SYNONYM %ALIGNMENT DROP  ( align size -- align )
: %ALIGN ( align size -- )  DROP 0 %ALLOT DROP ;
: %ALLOCATE ( align size -- addr ior )  %SIZE ALLOCATE ;

\ For fields with an action of their own: the offset goes in the data space.
: FIELD, ( align1 offset1 align size -- align2 offset2 )
  >R  TUCK NALIGNED DUP ,  -ROT MAX SWAP  R> + ;
: CREATE-FIELD ( align1 offset1 align size "name" -- align2 offset2 )
  CREATE FIELD, ;
