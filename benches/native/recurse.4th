\ Deep recursion with two, three and four arguments: Ackermann's function,
\ Takeuchi's, and the towers of Hanoi. Prints a result of each.
: ACKERMANN ( m n -- a )
  OVER 0= IF NIP 1+ EXIT THEN
  ?DUP IF OVER SWAP 1- RECURSE ELSE 1 THEN
  SWAP 1- SWAP RECURSE ;

: 3DUP ( a b c -- a b c a b c ) 2 PICK 2 PICK 2 PICK ;
: TAK ( x y z -- t )
  OVER 3 PICK < 0= IF NIP NIP EXIT THEN
  3DUP ROT 1- -ROT RECURSE >R
  3DUP SWAP 1- SWAP ROT RECURSE >R
  1- -ROT RECURSE
  R> R> SWAP ROT RECURSE ;

VARIABLE TRAIL
: MOVED ( from to -- ) SWAP 2* 2* + TRAIL @ 3 * + TRAIL ! ;
: HANOI ( from to via n -- )
  ?DUP 0= IF DROP 2DROP EXIT THEN
  1- >R  3DUP SWAP R@ RECURSE
  >R 2DUP MOVED R>
  -ROT SWAP R> RECURSE ;

: MAIN ( -- )
  3 3 ACKERMANN 2 40 ACKERMANN + .  14 9 4 TAK .
  0 TRAIL !  1 2 3 11 HANOI  TRAIL @ U. ;
