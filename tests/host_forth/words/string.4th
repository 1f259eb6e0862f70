\ The String word set.
CREATE TEXT 6 ALLOT
: ROOM ( -- c-addr u )  TEXT 6 ;
: RESET ( -- )  S" abcdef" TEXT SWAP MOVE ;

T{ S" ab  " -TRAILING NIP  S"   " -TRAILING NIP -> 2 0 }T
T{ S" abcd" 3 /STRING -1 /STRING S" cd" COMPARE -> 0 }T
T{ S" ab" S" abc" COMPARE  S" b" S" abc" COMPARE -> -1 1 }T
T{ S" abcbc" S" bc" SEARCH ROT DROP -> 4 TRUE }T
T{ S" abc" S" x" SEARCH ROT DROP  S" abc" S" " SEARCH ROT DROP -> 3 0 3 -1 }T
T{ RESET TEXT TEXT 2 + 4 CMOVE  ROOM S" ababab" COMPARE -> 0 }T
T{ RESET TEXT 2 + TEXT 4 CMOVE  ROOM S" cdefef" COMPARE -> 0 }T
T{ RESET TEXT TEXT 2 + 4 CMOVE> ROOM S" ababcd" COMPARE -> 0 }T
T{ RESET TEXT 2 + TEXT 4 CMOVE> ROOM S" efefef" COMPARE -> 0 }T
T{ RESET TEXT 1+ 2 BLANK  ROOM S" a  def" COMPARE -> 0 }T
T{ :NONAME [ ROOM ] SLITERAL ; RESET EXECUTE S" a  def" COMPARE -> 0 }T
T{ 0 0 0 MOVE  0 0 0 0 COMPARE -> 0 }T
