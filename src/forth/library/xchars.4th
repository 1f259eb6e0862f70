\ The Extended-Character word set. An xchar is a code point, held as UTF-8.

: XC-SIZE ( xchar -- u )
  { XC }  1  XC $7F U> -  XC $7FF U> -  XC $FFFF U> - ;
: _LEAD-SIZE ( char -- u )
  { LEAD }  1  LEAD $BF > -  LEAD $DF > -  LEAD $EF > - ;
: _FOLLOWER? ( char -- flag )  $C0 AND $80 = ;
: _LEAD-BITS ( char -- bits followers )
  DUP $80 < IF 0 EXIT THEN
  DUP $C0 $F8 WITHIN 0= IF -77 THROW THEN
  DUP _LEAD-SIZE  $7F OVER RSHIFT ROT AND  SWAP 1- ;
: _ADD-BITS ( bits1 char -- bits2 )
  DUP _FOLLOWER? 0= IF -77 THROW THEN  $3F AND  SWAP 6 LSHIFT OR ;

: XC@+ ( addr1 -- addr2 xchar )
  COUNT _LEAD-BITS 0 ?DO  >R COUNT R> SWAP _ADD-BITS  LOOP ;
: XC@ ( addr -- xchar )  XC@+ NIP ;
: XC!+ ( xchar addr1 -- addr2 )
  OVER XC-SIZE { XC START SIZE }
  0 SIZE 1- -DO  XC $3F AND $80 OR START I + C!  XC 6 RSHIFT TO XC  1 -LOOP
  SIZE 1 > $FF00 SIZE RSHIFT AND XC OR START C!  START SIZE + ;
: XC!+? ( xchar addr1 u1 -- addr2 u2 flag )
  { XC START ROOM }
  XC XC-SIZE ROOM U> IF  START ROOM FALSE EXIT  THEN
  XC START XC!+  ROOM XC XC-SIZE -  TRUE ;

CREATE _BYTES ( -- addr )  4 ALLOT
: _ENCODED ( xchar -- c-addr u )  _BYTES XC!+  _BYTES TUCK - ;
: XC, ( xchar -- )  _ENCODED MEM, ;
: XEMIT ( xchar -- )  _ENCODED TYPE ;
: XHOLD ( xchar -- )  _ENCODED HOLDS ;
: _COMPLETED ( char -- xchar )  _LEAD-BITS 0 ?DO KEY _ADD-BITS LOOP ;
: XKEY ( -- xchar )  KEY _COMPLETED ;
SYNONYM XKEY? KEY?  ( -- flag )
: EKEY>XCHAR ( u -- u false | xchar true )
  EKEY>CHAR DUP IF  SWAP _COMPLETED SWAP  THEN ;

: XCHAR+ ( addr1 -- addr2 )  DUP C@ _LEAD-SIZE + ;
: XCHAR- ( addr1 -- addr2 )  BEGIN  1- DUP C@ _FOLLOWER? 0= UNTIL ;
: X-SIZE ( addr u1 -- u2 )  IF C@ _LEAD-SIZE ELSE DROP 0 THEN ;
: +X/STRING ( addr1 u1 -- addr2 u2 )  2DUP X-SIZE OVER MIN /STRING ;
: X@+/STRING ( addr1 u1 -- addr2 u2 xchar )  OVER XC@ >R +X/STRING R> ;
: X\STRING- ( addr u1 -- addr u2 )
  BEGIN  DUP WHILE  1- 2DUP + C@ _FOLLOWER? 0= UNTIL THEN ;
: -TRAILING-GARBAGE ( addr u1 -- addr u2 )
  2DUP X\STRING- NIP { START LENGTH WHOLE }
  START LENGTH WHOLE /STRING TUCK X-SIZE = IF START LENGTH EXIT THEN
  START WHOLE ;

\ The main ranges of marks that take no column, and of characters that take
\ two. Each is its first code point and the one after its last.
CREATE _UNSPACED ( -- addr )
  $0300 , $0370 ,  $0483 , $048A ,  $0591 , $05BE ,  $064B , $0660 ,
  $1AB0 , $1B00 ,  $1DC0 , $1E00 ,  $200B , $2010 ,  $20D0 , $2100 ,
  $FE00 , $FE10 ,  $FE20 , $FE30 ,  0 ,
CREATE _WIDE ( -- addr )
  $1100 , $1160 ,  $2E80 , $303F ,  $3041 , $A4D0 ,  $AC00 , $D7A4 ,
  $F900 , $FB00 ,  $FE30 , $FE70 ,  $FF01 , $FF61 ,  $FFE0 , $FFE7 ,
  $1F300 , $1F650 ,  $1F900 , $1FA00 ,  $20000 , $3FFFE ,  0 ,
: _LISTED? ( xchar ranges -- flag )
  BEGIN  DUP @ WHILE
    2DUP 2@ SWAP WITHIN IF 2DROP TRUE EXIT THEN  2 TH
  REPEAT  2DROP FALSE ;
: XC-WIDTH ( xchar -- n )
  DUP _UNSPACED _LISTED? IF DROP 0 ELSE _WIDE _LISTED? IF 2 ELSE 1 THEN THEN ;
SYNONYM WCWIDTH XC-WIDTH  ( xchar -- n )
: X-WIDTH ( addr u -- n )
  0 >R  BEGIN  DUP WHILE  X@+/STRING XC-WIDTH R> + >R  REPEAT  2DROP R> ;
