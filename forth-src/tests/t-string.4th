\ Tests of the String word set and its extension. Load tester.4th first.

DECIMAL  MARKER FORGET-TESTS
ON-Z80 INCLUDE string.4th

\ A string that lasts, since a system may have few buffers for S" .
: $" ( "text<quote>" -- c-addr u )
  [CHAR] " PARSE  HERE SWAP  2DUP 2>R  DUP ALLOT MOVE  ALIGN 2R> ;
: SAME? ( c-addr1 u1 c-addr2 u2 -- flag )  COMPARE 0= ;

TESTING COMPARE
T{ $" abc" $" abc" COMPARE -> 0 }T  T{ $" " $" " COMPARE -> 0 }T
T{ $" abc" $" abd" COMPARE -> -1 }T  T{ $" abz" $" abc" COMPARE -> 1 }T
T{ $" ab" $" abc" COMPARE -> -1 }T  T{ $" abc" $" ab" COMPARE -> 1 }T
T{ $" " $" a" COMPARE -> -1 }T  T{ $" a" $" " COMPARE -> 1 }T
T{ $" b" $" abc" COMPARE -> 1 }T  T{ $" A" $" a" COMPARE -> -1 }T
CREATE LONG 600 ALLOT
T{ LONG 600 200 FILL  LONG 1 $" a" COMPARE -> 1 }T
T{ LONG 300 LONG 300 + 300 COMPARE -> 0 }T
T{ LONG 257 LONG 1 COMPARE -> 1 }T
T{ 201 LONG 599 + C!  LONG 300 LONG 300 + 300 COMPARE -> -1 }T

TESTING /STRING -TRAILING BLANK
T{ 100 10 3 /STRING -> 103 7 }T  T{ 100 10 0 /STRING -> 100 10 }T
T{ 100 10 10 /STRING -> 110 0 }T  T{ 100 10 -4 /STRING -> 96 14 }T
T{ $"  a b  " -TRAILING $"  a b" SAME? -> TRUE }T
T{ $" ab" -TRAILING NIP -> 2 }T  T{ $"    " -TRAILING NIP -> 0 }T
T{ LONG 0 -TRAILING -> LONG 0 }T
T{ LONG 1+ 599 BLANK  LONG 600 -TRAILING -> LONG 1 }T
$" abcde" 2CONSTANT FIVE
: FIVE+ ( n -- c-addr )  FIVE DROP + ;
T{ 1 FIVE+ 0 BLANK  FIVE $" abcde" SAME? -> TRUE }T
T{ 1 FIVE+ 1 BLANK  FIVE $" a cde" SAME? -> TRUE }T

TESTING CMOVE goes up, CMOVE> goes down
: RENEW ( -- )  S" abcde" 0 FIVE+ SWAP MOVE ;
T{ RENEW 0 FIVE+ 1 FIVE+ 0 CMOVE   FIVE $" abcde" SAME? -> TRUE }T
T{ RENEW 0 FIVE+ 1 FIVE+ 3 CMOVE   FIVE $" aaaae" SAME? -> TRUE }T
T{ RENEW 1 FIVE+ 0 FIVE+ 3 CMOVE   FIVE $" bcdde" SAME? -> TRUE }T
T{ RENEW 0 FIVE+ 1 FIVE+ 0 CMOVE>  FIVE $" abcde" SAME? -> TRUE }T
T{ RENEW 0 FIVE+ 1 FIVE+ 3 CMOVE>  FIVE $" aabce" SAME? -> TRUE }T
T{ RENEW 1 FIVE+ 0 FIVE+ 3 CMOVE>  FIVE $" dddde" SAME? -> TRUE }T

TESTING SEARCH
T{ RENEW FIVE $" ab" SEARCH -> FIVE TRUE }T
T{ FIVE $" cd" SEARCH -> 2 FIVE+ 3 TRUE }T
T{ FIVE $" e" SEARCH -> 4 FIVE+ 1 TRUE }T
T{ FIVE FIVE SEARCH -> FIVE TRUE }T
T{ FIVE $" " SEARCH -> FIVE TRUE }T
T{ FIVE $" ce" SEARCH -> FIVE FALSE }T
T{ FIVE $" CD" SEARCH -> FIVE FALSE }T
T{ FIVE $" abcdef" SEARCH -> FIVE FALSE }T
T{ FIVE 1- $" de" SEARCH -> FIVE 1- FALSE }T
T{ LONG 0 $" a" SEARCH -> LONG 0 FALSE }T
T{ $" aaabaab" $" aab" SEARCH ROT DROP -> 6 TRUE }T

TESTING SLITERAL
T{ : KEPT ( -- c-addr u )  [ FIVE ] SLITERAL ;  KEPT FIVE SAME? -> TRUE }T
T{ FIVE BLANK  KEPT $" abcde" SAME? -> TRUE }T
T{ :NONAME [ LONG 0 ] SLITERAL NIP 9 ; EXECUTE -> 0 9 }T

ON-GFORTH SKIP-FILE   \ version 0.7.3 is older than what follows

TESTING UNESCAPE
T{ $" " LONG UNESCAPE -> LONG 0 }T
T{ $" plain" LONG UNESCAPE $" plain" SAME? -> TRUE }T
T{ $" %a%%" LONG UNESCAPE $" %%a%%%%" SAME? -> TRUE }T

TESTING REPLACES and SUBSTITUTE
: GIVES? ( c-addr1 u1 c-addr2 u2 -- n flag )
  2>R LONG 40 SUBSTITUTE ROT ROT 2R> SAME? ;
T{ $" Z80" $" cpu" REPLACES  $" " $" none" REPLACES -> }T
T{ $" " $" " GIVES? -> 0 TRUE }T
T{ $" a %cpu%." $" a Z80." GIVES? -> 1 TRUE }T
T{ $" %cpu%%none%%cpu%" $" Z80Z80" GIVES? -> 3 TRUE }T
T{ $" 5%% of" $" 5% of" GIVES? -> 0 TRUE }T
T{ $" %other% %cpu%" $" %other% Z80" GIVES? -> 1 TRUE }T
T{ $" %cpu% 5%" $" Z80 5%" GIVES? -> 1 TRUE }T
T{ $" %cpu" $" %cpu" GIVES? -> 0 TRUE }T
T{ RENEW FIVE $" cpu" REPLACES  FIVE BLANK -> }T
T{ $" %cpu%" $" abcde" GIVES? -> 1 TRUE }T
T{ $" %cpu%" $" again" REPLACES  $" %again%" $" %cpu%" GIVES? -> 1 TRUE }T
T{ $" %cpu%" LONG 5 SUBSTITUTE -> LONG 5 1 }T
T{ $" %cpu%" LONG 4 SUBSTITUTE NIP NIP 0< -> TRUE }T
T{ $" %CPU% %cp% %cpus%" $" abcde %cp% %cpus%" GIVES? -> 1 TRUE }T

MARKER SHORT-LIVED
T{ $" x" $" brief" REPLACES  $" %brief%" $" x" GIVES? -> 1 TRUE }T
SHORT-LIVED
ON-Z80 T{ $" %brief%%cpu%" $" %brief%abcde" GIVES? -> 1 TRUE }T

FORGET-TESTS
