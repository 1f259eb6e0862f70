\ The rest of the String word set. Load it when you need it.

BASE @ DECIMAL  GET-CURRENT

: SEARCH ( c-addr1 u1 c-addr2 u2 -- c-addr3 u3 flag )
\G Find the second string in the first. If it is there, give the rest of the
\G first from that point, and true.
  2>R 2DUP
  BEGIN  DUP R@ U< 0= WHILE
    OVER R@ 2R@ COMPARE WHILE  1 /STRING
  REPEAT  2SWAP TRUE  ELSE  FALSE  THEN  NIP NIP  2R> 2DROP ;

: UNESCAPE ( c-addr1 u1 c-addr2 -- c-addr2 u2 )
\G Copy a string to c-addr2, with each % doubled.
  DUP 2SWAP BOUNDS ?DO
    I C@ '%' = IF  '%' OVER C! 1+  THEN  I C@ OVER C! 1+
  LOOP  OVER - ;

GET-ORDER WORDLIST SWAP 1+ SET-ORDER DEFINITIONS  \ for the inner words

\ The substitutions are a list, newest first. They are no words, since an
\ application has no dictionary.
\
\   | link | counted name | room | length | text |
\                         ^ body
VARIABLE SUBSTITUTIONS  SUBSTITUTIONS OFF

: NAMED? ( c-addr u counted -- flag )  \ in either case
  COUNT ROT OVER <> IF  DROP 2DROP FALSE EXIT  THEN
  BOUNDS DO
    COUNT TOUPPER I C@ TOUPPER <> IF  DROP FALSE UNLOOP EXIT  THEN
  LOOP  DROP TRUE ;

: SUBSTITUTION ( c-addr u -- body | 0 )
  2>R SUBSTITUTIONS
  BEGIN  @ DUP WHILE  2R@ 2 PICK CELL+ NAMED? UNTIL  CELL+ COUNT +  THEN
  2R> 2DROP ;

: NEW-SUBSTITUTION ( room c-addr u -- body )
  DUP 1 32 WITHIN 0= -79 ?THROW
  HERE >R  SUBSTITUTIONS @ ,  STRING,  HERE SWAP  DUP , 0 , ALLOT
  R> SUBSTITUTIONS ! ;

\ FORGET takes the newer ones with it, and this hook goes with this file.
DEFER USUAL-FORGETTING  ACTION-OF FORGETTING IS USUAL-FORGETTING
:NONAME ( addr -- )
  DUP SUBSTITUTIONS U> 0= IF  ACTION-OF USUAL-FORGETTING IS FORGETTING  THEN
  SUBSTITUTIONS BEGIN  @ 2DUP U> UNTIL  SUBSTITUTIONS !
  USUAL-FORGETTING ; IS FORGETTING

VARIABLE OUT   VARIABLE OUT-LEFT  \ where SUBSTITUTE writes; -1 once too long

: PUT ( c-addr u -- )
  OUT-LEFT @ -1 =  OVER OUT-LEFT @ U> OR IF  2DROP OUT-LEFT ON EXIT  THEN
  TUCK OUT @ SWAP MOVE  DUP OUT +!  NEGATE OUT-LEFT +! ;

\ The string is a name between two percent signs.
: PUT-FIELD ( c-addr u -- 0 | 1 )
  DUP 2 = IF  1- PUT 0 EXIT  THEN
  2DUP 1 /STRING 1- SUBSTITUTION ?DUP IF
    NIP NIP CELL+ DUP CELL+ SWAP @ PUT 1 EXIT
  THEN  PUT 0 ;

: PUT-NEXT ( c-addr u -- c-addr' u' 0 | c-addr' u' 1 )
  2DUP '%' SCAN 2DUP 2>R NIP - PUT  2R>  DUP 0= IF  0 EXIT  THEN
  2DUP 1 /STRING '%' SCAN  DUP 0= IF  2SWAP PUT 0 EXIT  THEN
  1 /STRING  2SWAP 2 PICK - PUT-FIELD ;

: OVERLAP? ( addr1 u1 addr2 u2 -- flag )
  >R ROT -  DUP NEGATE R> U<  -ROT U> OR ;

SET-CURRENT

: REPLACES ( c-addr1 u1 c-addr2 u2 -- )
\G Have SUBSTITUTE put the first string in place of %name%, the second.
  2DUP SUBSTITUTION  DUP IF  3 PICK OVER @ U> 0= AND  THEN
  ?DUP IF  NIP NIP  ELSE  2 PICK 32 MAX -ROT NEW-SUBSTITUTION  THEN
  CELL+ 2DUP !  CELL+ SWAP MOVE ;

: SUBSTITUTE ( c-addr1 u1 c-addr2 u2 -- c-addr2 u3 n )
\G Copy the first string into the buffer, with each %name% replaced. n counts
\G the replacements, or is negative if the buffer is too small or overlaps
\G the string.
  2OVER 2OVER OVERLAP? OR OUT-LEFT !  DUP OUT !  -ROT  0 >R
  BEGIN  DUP WHILE  PUT-NEXT R> + >R  REPEAT 2DROP
  OUT @ OVER -  R>  OUT-LEFT @ -1 = IF  DROP -78  THEN ;

PREVIOUS  BASE !
