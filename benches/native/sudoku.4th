\ Sudoku by backtracking, with a set of used digits for each row, column and
\ box. Prints the guesses and a hash of the solution.
create grid 81 allot
create rows 9 cells allot  create cols 9 cells allot
create boxes 9 cells allot
0 value guesses

: row ( pos -- a ) 9 / cells rows + ;
: col ( pos -- a ) 9 mod cells cols + ;
: box ( pos -- a ) dup 27 / 3 * swap 9 mod 3 / + cells boxes + ;
: bit ( digit -- mask ) 1 swap lshift ;
: taken ( pos -- mask ) dup row @ over col @ or swap box @ or ;
: flip ( mask a -- ) tuck @ xor swap ! ;
: toggle ( pos digit -- )
  bit swap 2dup row flip 2dup col flip box flip ;
: enter ( pos digit -- ) 2dup swap grid + c! toggle ;
: retract ( pos digit -- ) over grid + 0 swap c! toggle ;
: next-blank ( pos -- pos' )
  begin dup 81 < while dup grid + c@ while 1+ repeat then ;

: solve ( pos -- solved? )
  next-blank dup 81 = if drop true exit then
  dup taken >r 1 begin ( pos digit )
    dup bit r@ and 0= if
      guesses 1+ to guesses  2dup enter
      over 1+ recurse if 2drop r> drop true exit then
      2dup retract
    then
    1+ dup 9 >
  until 2drop r> drop false ;

: clues ( pos a u -- pos' )
  bounds do
    i c@ [char] . <> if dup i c@ [char] 0 - enter then 1+
  loop ;
: puzzle ( -- )
  grid 81 erase  rows 9 cells erase  cols 9 cells erase  boxes 9 cells erase
  0 s" .65..1.2....3268...28549.13" clues
    s" ...6.8.....4.3.9.868..947.." clues
    s" 8.6.12...4.....2..1.2..3..." clues drop ;
: main ( -- )
  0 to guesses  puzzle  0 solve 0= if ." none " then  guesses u.
  0 grid 81 bounds do 7 * i c@ + loop u. ;
