\ What a Firth header is. This part runs in the metacompiler; f-dict.4th does
\ the same on the target.
\
\   | link | flags + length | name ... | code ...
\   ^ header                           ^ execution token
\
\ The link holds the header before this one, or 0.

$80 EQU IMMEDIATE-BIT
$40 EQU HIDDEN-BIT
$3F EQU LENGTH-BITS

HOST
0 VALUE LAST-LINK

\ Firth's names are in lower case, apart from those that are given a spelling
\ of their own.
WORDLIST CONSTANT SPELLINGS

: LOWER ( char -- char' )  DUP [CHAR] A - 26 U< IF  BL +  THEN ;

:NONAME ( c-addr u -- )
  THERE LAST-LINK T, TO LAST-LINK
  2DUP SPELLINGS SEARCH-WORDLIST IF  EXECUTE COUNT TCOUNTED, 2DROP EXIT  THEN
  DUP TC,  OVER + SWAP DO  I C@ LOWER TC,  LOOP ;
IS HEADER,

:NONAME ( -- )  LAST-LINK 2 + DUP TC@ $80 OR SWAP TC! ; IS MAKE-IMMEDIATE

\ Some of the words that the kernel leaves without a header need one here, and
\ the checks, whose names start with (? , need none.
: OVERRULE ( -- )
  >IN @  PARSE-NAME  2DUP SPELLINGS IN? IF  FALSE TO HEADLESS?  THEN
  2 MIN S" (?" COMPARE 0= IF  TRUE TO HEADLESS?  THEN  >IN ! ;

COMMANDS SET-CURRENT
: SPELL ( "name" "spelling" -- )
  GET-CURRENT  SPELLINGS SET-CURRENT CREATE  SET-CURRENT  PARSE-NAME COUNTED, ;
: LAST-HEADER ( -- header )  LAST-LINK ;
: CODE ( "name" -- )  OVERRULE  NEW-WORD TREVEAL ASSEMBLING ;
TARGET

SPELL (LIT) LIT           SPELL RP! rsp!      SPELL IMMED IMMED
SPELL (BRANCH) branch     SPELL UM* u*        SPELL HIDE HIDE
SPELL (0BRANCH) ?branch   SPELL DP here       SPELL LENMASK LENMASK
SPELL FUSIONS FUSIONS
