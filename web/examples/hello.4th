\ Press Run: the machine loads this text, and runs main.
\ Then click on its screen, and type:  12 squared .

: squared ( n -- n*n )  dup * ;

: bar ( n -- )  0 do  ." *"  loop ;

: row ( n -- )  cr  dup squared 4 u.r  space  2 * bar ;

: main ( -- )
  cr ." Hello from a Z80!" cr
  11 1 do  i row  loop  cr ;
