\ Eight queens by backtracking, with a flag for each file and diagonal.
\ Prints the solutions and a hash of them.
8 CONSTANT N
CREATE FILES N ALLOT  CREATE RISING N 2* ALLOT  CREATE FALLING N 2* ALLOT
CREATE QUEENS N ALLOT
VARIABLE SOLUTIONS  VARIABLE HASH

: FILE ( row col -- a ) NIP FILES + ;
: RISE ( row col -- a ) + RISING + ;
: FALL ( row col -- a ) - N + FALLING + ;
: SAFE? ( row col -- f )
  2DUP FILE C@ IF 2DROP FALSE EXIT THEN
  2DUP RISE C@ IF 2DROP FALSE EXIT THEN
  FALL C@ 0= ;
: MARK ( row col flag -- )
  >R  2DUP FILE R@ SWAP C!  2DUP RISE R@ SWAP C!  FALL R> SWAP C! ;
: RECORD ( -- )
  1 SOLUTIONS +!  HASH @ N 0 DO 5 * QUEENS I + C@ + LOOP HASH ! ;
: TRY ( row -- )
  DUP N = IF DROP RECORD EXIT THEN
  N 0 DO
    DUP I SAFE? IF
      I OVER QUEENS + C!
      DUP I 1 MARK  DUP 1+ RECURSE  DUP I 0 MARK
    THEN
  LOOP DROP ;
: MAIN ( -- )
  FILES N ERASE  RISING N 2* ERASE  FALLING N 2* ERASE
  0 SOLUTIONS !  0 HASH !  0 TRY  SOLUTIONS @ U.  HASH @ U. ;
