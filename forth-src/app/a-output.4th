\ Text and numbers. EMIT is a call of the board's PUT-CHAR.

| : APP-TYPE ( c-addr u -- )  0 ?DO  COUNT EMIT  LOOP DROP ;

\ The kernel's HLD lies in one piece with the interpreter's variables.
| VARIABLE HELD ( -- a-addr )

| : APP-<# ( -- )  PAD HELD ! ;
| : APP-#> ( ud -- c-addr u )  2DROP  HELD @  PAD OVER - ;

| : APP-HOLD ( char -- )
  HELD @  DUP HERE = -17 ?THROW  1- DUP HELD ! C! ;

\ A single number needs no buffer and no double division.
| : .DIGITS ( u -- )
  BASE @ ?DIVISOR  DUP 1 = -17 ?THROW  (U/MOD) ?DUP IF  RECURSE  THEN
  DUP 9 > IF  [ 'A' '9' - 1- ] LITERAL +  THEN  '0' + EMIT ;

| : APP-U. ( u -- )  .DIGITS SPACE ;
| : APP-. ( n -- )  DUP 0< IF  '-' EMIT NEGATE  THEN  U. ;
