\ A search tree of structures, which is then strung into a list and reversed.
\ Prints its height, the keys found in it, and a hash of the list.
include facility.4th

begin-structure /node
  field: >key  field: >count  field: >left  field: >right
end-structure

500 constant #keys
create pool #keys /node * allot
variable unused-node  variable tree  variable seed

: random-key ( -- key ) seed @ 141 * 3 + dup seed !  6 rshift ;
: new-node ( key -- node )
  unused-node @  /node unused-node +!
  tuck >key !  0 over >count !  0 over >left !  0 over >right ! ;
: find-link ( key -- link ) \ where the key is, or would be
  tree begin dup @ while
    2dup @ >key @ <> while
    @ 2dup >key @ < if >left else >right then
  repeat then nip ;
: insert ( key -- )
  dup find-link dup @ if nip else swap new-node over ! then
  @ >count 1 swap +! ;
: member? ( key -- f ) find-link @ 0<> ;
: height ( node -- n )
  dup if dup >left @ recurse swap >right @ recurse max 1+ then ;
: flatten ( list node -- list' ) \ linked through >right
  begin ?dup while
    tuck >right @ recurse over >right !  dup >left @
  repeat ;
: reverse ( list -- list' )
  0 swap begin ?dup while dup >right @ >r tuck >right ! r> repeat ;
: digest ( list -- u )
  0 swap begin ?dup while
    swap 3 * over >key @ + over >count @ xor swap >right @
  repeat ;
: main ( -- )
  pool unused-node !  0 tree !  1 seed !
  #keys 0 do random-key insert loop  tree @ height u.
  0 1024 0 do i member? if 1+ then loop u.
  0 tree @ flatten reverse digest u. ;
