\ The rest of the Double-Number word set.

: S>D ( n -- d )  DUP 0< ;
: D>S ( d -- n )  DROP ;
: M+ ( d1 n -- d2 )  S>D D+ ;
: DNEGATE ( d1 -- d2 )  0. 2SWAP D- ;
: ?DNEGATE ( d1 n -- d2 )  0< IF DNEGATE THEN ;
: DABS ( d -- ud )  DUP ?DNEGATE ;
: D2* ( d1 -- d2 )  2DUP D+ ;
: D0= ( d -- flag )  OR 0= ;
: D0<> ( d -- flag )  OR 0<> ;
: D0< ( d -- flag )  NIP 0< ;
: D0> ( d -- flag )  0. 2SWAP D< ;
: D= ( d1 d2 -- flag )  ROT XOR -ROT XOR D0= ;
: D<> ( d1 d2 -- flag )  D= 0= ;
: D> ( d1 d2 -- flag )  2SWAP D< ;
: D<= ( d1 d2 -- flag )  D> 0= ;
: D>= ( d1 d2 -- flag )  D< 0= ;
: DU> ( ud1 ud2 -- flag )  2SWAP DU< ;
