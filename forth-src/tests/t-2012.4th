\ Tests of the parts of Core that the original Cerberus Forth lacks.
\ Load tester.4th first.

DECIMAL  MARKER FORGET-TESTS

TESTING Number prefixes
T{ #19 $19 %101 -> 19 25 5 }T  T{ #-19 $-19 %-101 -> -19 -25 -5 }T
T{ $aB $Cd -> 171 205 }T
T{ HEX #19 %11 BASE @ DECIMAL -> 19 3 16 }T
T{ 'a' 'Z' '0' ''' -> 97 90 48 39 }T
T{ #19. $-19. %11. -> 19 0 -25 -1 3 0 }T
T{ : PREFIXED ( -- i*n )  #10 $10 %10 '1' ;  PREFIXED -> 10 16 2 49 }T

TESTING Empty texts
T{ 1 ( ) 2 -> 1 2 }T
T{ : NO-TEXT ( -- u n )  S" " NIP 2 ;  NO-TEXT -> 0 2 }T
T{ : SILENT ( -- n )  ." " 2 ;  SILENT -> 2 }T
T{ 1 -3 SPACES -> 1 }T

TESTING Names in either case, between any blanks
T{ : MiXeD ( -- n )  3 ;  mixed MIXED -> 3 3 }T
T{	1	2 	+	-> 3 }T

TESTING ENVIRONMENT?
: ASK ( "query" -- false | i*x true )  BL WORD COUNT ENVIRONMENT? ;
T{ ASK NO-SUCH-QUERY -> 0 }T  T{ ASK MAX- -> 0 }T
T{ ASK MAX-N -> -1 1 RSHIFT -1 }T  T{ ASK MAX-U -> -1 -1 }T
T{ ASK MAX-D -> -1 -1 1 RSHIFT -1 }T  T{ ASK MAX-UD -> -1 -1 -1 }T
T{ ASK MAX-CHAR -> 255 -1 }T  T{ ASK ADDRESS-UNIT-BITS -> 8 -1 }T
T{ ASK /COUNTED-STRING -> 255 -1 }T  T{ ASK FLOORED -> -1 -1 }T

FORGET-TESTS
