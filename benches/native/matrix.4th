\ Products of square matrices, by index as in a textbook. Prints the trace
\ and a hash of (A B) transposed, times A.
14 CONSTANT N
CREATE MAT-A N N * CELLS ALLOT
CREATE MAT-B N N * CELLS ALLOT
CREATE MAT-C N N * CELLS ALLOT
0 VALUE LEFT  0 VALUE RIGHT

: }} ( matrix row col -- a ) SWAP N * + CELLS + ;
: DOT ( row col -- n )
  0 N 0 DO
    LEFT 3 PICK I }} @  RIGHT I 4 PICK }} @  * +
  LOOP NIP NIP ;
: PRODUCT ( left right result -- )
  ROT TO LEFT  SWAP TO RIGHT
  N 0 DO N 0 DO J I DOT OVER J I }} ! LOOP LOOP DROP ;
: TRANSPOSE ( matrix -- )
  N 1 DO I 0 DO
    DUP J I }} OVER I J }}  OVER @ OVER @ SWAP ROT ! SWAP !
  LOOP LOOP DROP ;
: TRACE ( matrix -- n ) 0 N 0 DO OVER I I }} @ + LOOP NIP ;
: MAIN ( -- )
  N 0 DO N 0 DO
    J 3 * I - MAT-A J I }} !  I J XOR 5 - MAT-B J I }} !
  LOOP LOOP
  MAT-A MAT-B MAT-C PRODUCT  MAT-C TRANSPOSE  MAT-C MAT-A MAT-B PRODUCT
  MAT-B TRACE U.
  0 N 0 DO N 0 DO 3 * MAT-B J I }} @ + LOOP LOOP U. ;
