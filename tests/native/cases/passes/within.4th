\ A byte is tested against a range in one byte, where that can tell. The
\ ranges lie on both sides of that limit.
VARIABLE SUM   0 VALUE X
: NOTE  SUM @ 3 * + SUM ! ;
: TRY  255 AND TO X
  X 97 123 WITHIN NOTE   X 1 256 WITHIN NOTE     X 255 256 WITHIN NOTE
  X 200 256 WITHIN NOTE  X 200 257 WITHIN NOTE   X -1 255 WITHIN NOTE
  X -1 200 WITHIN NOTE   X 128 - X 2/ U< NOTE    X 128 - X 2/ 1+ U< NOTE
  X 129 - X 2/ 1+ U< NOTE  X 128 - X U< NOTE ;
: MAIN  256 0 DO I TRY LOOP  SUM @ U. ;
\ ? code has CP $1A
