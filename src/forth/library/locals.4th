\ The stack that holds the locals, for a program that uses it by hand. As in
\ gforth, named locals are out of reach until what was pushed is dropped again.

CREATE LP0 ( -- addr )  _FRAME-BOTTOM ,
: LP@ ( -- addr )  _FRAME-POINTER @ ;
: LP! ( addr -- )  _FRAME-POINTER ! ;
: LP+ ( -- )  CELL _FRAME-POINTER +! ;
: LP+2 ( -- )  LP+ LP+ ;
: LP- ( -- )  LP@ CELL -  DUP _FRAME-LIMIT U< IF -5 THROW THEN  LP! ;
: >L ( x -- )  LP- LP@ ! ;
: @LOCAL0 ( -- x )  LP@ @ ;
: @LOCAL1 ( -- x )  LP@ 1 TH @ ;
: @LOCAL2 ( -- x )  LP@ 2 TH @ ;
: @LOCAL3 ( -- x )  LP@ 3 TH @ ;
