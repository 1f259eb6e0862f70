\ Quicksort of pointers to records, by two pointers that walk inwards.
\ Prints the pairs left out of order, and a hash of the records' numbers.
700 CONSTANT #RECORDS  2 CELLS CONSTANT /RECORD  \ a number, then a key
CREATE RECORDS #RECORDS /RECORD * ALLOT
CREATE INDEX #RECORDS CELLS ALLOT
INDEX #RECORDS 1- CELLS + CONSTANT LAST-SLOT

: SHUFFLE ( u -- u' ) DUP 7 LSHIFT XOR DUP 9 RSHIFT XOR DUP 8 LSHIFT XOR ;
: ENROL ( -- )
  1 RECORDS #RECORDS 0 DO ( key record )
    DUP INDEX I CELLS + !  I OVER !
    SWAP SHUFFLE SWAP 2DUP CELL+ !  /RECORD +
  LOOP 2DROP ;
: RANK ( slot -- key ) @ CELL+ @ ;
: PRIOR ( slot -- slot' ) 1 CELLS - ;
: TRADE ( slot1 slot2 -- ) 2DUP @ SWAP @ ROT ! SWAP ! ;
: UPWARD ( slot key -- slot' )
  >R BEGIN DUP RANK R@ < WHILE CELL+ REPEAT R> DROP ;
: DOWNWARD ( slot key -- slot' )
  >R BEGIN R@ OVER RANK < WHILE PRIOR REPEAT R> DROP ;
: SPLIT ( first last -- up down )
  OVER RANK >R
  BEGIN
    SWAP R@ UPWARD SWAP R@ DOWNWARD
    2DUP U> 0= IF 2DUP TRADE SWAP CELL+ SWAP PRIOR THEN
    2DUP U>
  UNTIL R> DROP ;
: SORT ( first last -- )
  BEGIN 2DUP U< WHILE
    2DUP SPLIT ( first last up down ) >R SWAP ROT R> RECURSE
  REPEAT 2DROP ;
: MAIN ( -- )
  ENROL  INDEX LAST-SLOT SORT
  0 LAST-SLOT INDEX DO I RANK I CELL+ RANK > - 1 CELLS +LOOP U.
  0 LAST-SLOT CELL+ INDEX DO 5 * I @ @ + 1 CELLS +LOOP U. ;
