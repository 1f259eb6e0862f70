\ A first reading of a prefix file, for asmfile.4th.
\
\ An unknown name is taken for a label still to come. But SKIP, EXIT and many
\ other good names for a label are Forth words too. This reading finds each
\ such name that is used before its LABEL, and declares it ahead.

WORDLIST CONSTANT USED-NAMES   \ the Forth words met outside definitions
WORDLIST CONSTANT SCAN-WORDS   \ all that is in sight during the reading
VARIABLE IN-DEFINITION
VARIABLE SCAN-DEPTH

: IN? ( c-addr u wid -- flag )  SEARCH-WORDLIST DUP IF NIP THEN ;

: NOTE-USE ( c-addr u -- )
  2DUP FORTH-WORDLIST IN? 0=  IN-DEFINITION @ OR IF  2DROP EXIT  THEN
  2DUP USED-NAMES IN? IF  2DROP EXIT  THEN
  USED-NAMES SET-CURRENT  NEXTNAME CREATE ;

: DROP-NUMBERS ( i*x -- )  DEPTH SCAN-DEPTH @ ?DO DROP LOOP ;

: DECLARE ( "name" -- )
  PARSE-NAME  2DUP USED-NAMES IN? 0= IF  2DROP EXIT  THEN
  USER-WORDS SET-CURRENT  NEW-LABEL DROP ;

SCAN-WORDS SET-CURRENT
: LABEL ( "name" -- )  DECLARE ;
: CODE ( "name" -- )  DECLARE ;
: INCLUDE ( "name" -- )  INCLUDE ;
: : ( -- )  IN-DEFINITION ON ;
: ; ( -- )  IN-DEFINITION OFF ;
: \ ( "text" -- )  POSTPONE \ ;
: \G ( "text" -- )  POSTPONE \ ;
: ( ( "text" -- )  POSTPONE ( ;
DEFINITIONS

: SCAN-NAME ( i*x c-addr u -- )  NOTE-USE DROP-NUMBERS ;

: (SCAN-FILE) ( c-addr u -- )
  DEPTH 2 - SCAN-DEPTH !  IN-DEFINITION OFF  ['] SCAN-NAME IS NOTFOUND
  SCAN-WORDS 1 SET-ORDER  INCLUDED  DROP-NUMBERS ;

\ Whatever goes wrong here is left for the real reading to report.
: SCAN-FILE ( c-addr u -- )  ['] (SCAN-FILE) CATCH IF 2DROP THEN ;
