\ The Facility word set and its extension. Load it when you need it.
\ AT-XY, PAGE, KEY? and MS are built in.

[UNDEFINED] EMIT? [IF]
[UNDEFINED] <WORD-SET [IF]  INCLUDE wordset.4th  [THEN]
<WORD-SET PUBLIC

\ ---- Structures

: +FIELD ( n size "name" -- n' )
\G Define a word that adds n to an address, and add the size to n.
  CREATE OVER , +  DOES> ( addr -- addr' )  @ + ;

: FIELD: ( n "name" -- n' )
\G Define a field that holds a cell.
  2 +FIELD ;

: CFIELD: ( n "name" -- n' )
\G Define a field that holds a character.
  1 +FIELD ;

: BEGIN-STRUCTURE ( "name" -- addr 0 )
\G Start a list of fields, and define a word that gives their total size.
  0 CONSTANT  HERE 2- 0 ;

: END-STRUCTURE ( addr n -- )
\G End a list of fields.
  SWAP ! ;

\ ---- The time

DEFER TIME&DATE ( -- second minute hour day month year )
\G The time from CP/M 3's clock. With no clock it is always the start of 1978.
\G IS can give it a word that reads yours.

PRIVATE

: LEAP? ( year -- flag )  DUP 3 AND 0=  SWAP 2100 <> AND ;
: YEAR-DAYS ( year -- n )  LEAP? 365 SWAP - ;
: MONTH-DAYS ( month year -- n )
  OVER 2 = IF  NIP LEAP? 28 SWAP - EXIT  THEN
  DROP DUP 3 RSHIFT XOR 1 AND 30 + ;

: DAYS>DATE ( u -- day month year )  \ CP/M's day 1 is the first of 1978
  1978 >R  BEGIN  DUP R@ YEAR-DAYS U> WHILE  R@ YEAR-DAYS -  R> 1+ >R  REPEAT
  1 BEGIN  2DUP R@ MONTH-DAYS > WHILE  TUCK R@ MONTH-DAYS - SWAP 1+  REPEAT
  R> ;

: NO-CLOCK ( -- second minute hour day month year )  0 0 0 1 DAYS>DATE ;
' NO-CLOCK IS TIME&DATE

[DEFINED] BDOS [IF]
CREATE CLOCK  4 ALLOT  \ | days | hour | minute |

: BCD> ( char -- n )  DUP 4 RSHIFT 6 * - ;

\ Function 12 gives the version, and 105 the time.
:NONAME ( -- second minute hour day month year )
  0 12 BDOS $30 < IF  NO-CLOCK EXIT  THEN
  CLOCK 105 BDOS BCD>  CLOCK 3 + C@ BCD>  CLOCK 2 + C@ BCD>
  CLOCK @ DAYS>DATE ; IS TIME&DATE
[THEN]

\ ---- Keys. One that is no character has a code from 256 up.

: KEY: ( code "name" -- code' )  DUP CONSTANT 1+ ;

PUBLIC
256
KEY: K-UP ( -- u )
\G What EKEY>FKEY gives for the cursor-up key.
KEY: K-DOWN ( -- u )
\G What EKEY>FKEY gives for the cursor-down key.
KEY: K-RIGHT ( -- u )
\G What EKEY>FKEY gives for the cursor-right key.
KEY: K-LEFT ( -- u )
\G What EKEY>FKEY gives for the cursor-left key.
KEY: K-HOME ( -- u )
\G What EKEY>FKEY gives for Home.
KEY: K-INSERT ( -- u )
\G What EKEY>FKEY gives for Insert.
KEY: K-DELETE ( -- u )
\G What EKEY>FKEY gives for Delete.
KEY: K-END ( -- u )
\G What EKEY>FKEY gives for End.
KEY: K-PRIOR ( -- u )
\G What EKEY>FKEY gives for Page Up.
KEY: K-NEXT ( -- u )
\G What EKEY>FKEY gives for Page Down.
KEY: K-F1 ( -- u )
\G What EKEY>FKEY gives for F1.
KEY: K-F2 ( -- u )
\G What EKEY>FKEY gives for F2.
KEY: K-F3 ( -- u )
\G What EKEY>FKEY gives for F3.
KEY: K-F4 ( -- u )
\G What EKEY>FKEY gives for F4.
KEY: K-F5 ( -- u )
\G What EKEY>FKEY gives for F5.
KEY: K-F6 ( -- u )
\G What EKEY>FKEY gives for F6.
KEY: K-F7 ( -- u )
\G What EKEY>FKEY gives for F7.
KEY: K-F8 ( -- u )
\G What EKEY>FKEY gives for F8.
KEY: K-F9 ( -- u )
\G What EKEY>FKEY gives for F9.
KEY: K-F10 ( -- u )
\G What EKEY>FKEY gives for F10.
KEY: K-F11 ( -- u )
\G What EKEY>FKEY gives for F11.
KEY: K-F12 ( -- u )
\G What EKEY>FKEY gives for F12.
PRIVATE CONSTANT UNKNOWN-KEY PUBLIC

$1000 CONSTANT K-SHIFT-MASK ( -- u )
\G The bit that Shift adds to a key's code.
$2000 CONSTANT K-ALT-MASK ( -- u )
\G The bit that Alt adds to a key's code.
$4000 CONSTANT K-CTRL-MASK ( -- u )
\G The bit that Ctrl adds to a key's code.

PRIVATE

\ The table has a byte for each key, from K-UP on. A key that has no byte
\ of its own repeats the first.
: LOOK-UP ( char table u -- key | 0 )
  DUP >R ROT SCAN NIP  DUP IF  R@ SWAP - K-UP +  THEN  R> DROP ;

VARIABLE KEY-AHEAD  \ one that was read to see whether a sequence had begun

[DEFINED] LINESTART [IF]  \ the Cerberus, whose keys each send one byte

\ It has no Home or End, and Delete sends the same as Backspace.
CREATE KEY-CODES  11 C, 10 C, 21 C, 8 C, 11 C, 2 C, 11 C, 11 C, 25 C, 26 C,

: READ-KEY ( -- x )  KEY  DUP KEY-CODES 10 LOOK-UP ?DUP IF NIP THEN ;

[ELSE]  \ a terminal, which sends  ESC [ number ; shifts letter  or the like

: SOON? ( -- flag )  \ at 4 MHz this waits for 50 ms or more
  400 0 DO  KEY? IF  TRUE UNLOOP EXIT  THEN  LOOP  FALSE ;

: SEQUENCE-KEY ( -- char )  SOON? DUP IF  DROP KEY  THEN ;

: PARAMETER ( -- n char )  \ and the character after it
  0 BEGIN  SEQUENCE-KEY DUP '0' - 10 U< WHILE  '0' - SWAP 10 * +  REPEAT ;

: LETTER-KEY ( char -- key | 0 )  S" ABCDHAAFAAPQRS" LOOK-UP ;

CREATE KEY-NUMBERS  \ those that come before a tilde
  0 C, 0 C, 0 C, 0 C, 1 C, 2 C, 3 C, 4 C, 5 C, 6 C, 11 C, 12 C, 13 C, 14 C,
  15 C, 17 C, 18 C, 19 C, 20 C, 21 C, 23 C, 24 C,

: NUMBERED-KEY ( n -- key | 0 )
  DUP 7 = IF  DROP 1  THEN  DUP 8 = IF  DROP 4  THEN  \ rxvt's Home and End
  DUP 1 25 WITHIN IF  KEY-NUMBERS 22 LOOK-UP EXIT  THEN  DROP 0 ;

: SEQUENCE ( -- x )
  PARAMETER 0 >R
  BEGIN  DUP ';' = WHILE  R> 2DROP  PARAMETER SWAP 1- 0 MAX >R  REPEAT
  DUP '~' = IF  DROP NUMBERED-KEY  ELSE  NIP LETTER-KEY  THEN
  ?DUP 0= IF  UNKNOWN-KEY  THEN  R> 7 AND 12 LSHIFT OR ;

: READ-KEY ( -- x )
  KEY-AHEAD @ ?DUP IF  KEY-AHEAD OFF  ELSE  KEY  THEN
  DUP 27 = IF  SEQUENCE-KEY
    DUP '[' = OVER 'O' = OR IF  2DROP SEQUENCE EXIT  THEN  KEY-AHEAD !
  THEN ;

[THEN]

PUBLIC

: EKEY ( -- x )
\G Wait for a key, which may be a cursor, editing or function key.
  READ-KEY ;

: EKEY? ( -- flag )
\G True if a key is waiting for EKEY.
  KEY-AHEAD @ 0<> KEY? OR ;

: EKEY>CHAR ( x -- char true | x false )
\G True if what EKEY gave is a character.
  DUP 256 U< ;

: EKEY>FKEY ( x -- u true | x false )
\G True if what EKEY gave is a key that has a K- word.
  DUP $FFF AND K-UP UNKNOWN-KEY WITHIN ;

: EMIT? ( -- flag )
\G True, as EMIT never waits for long.
  TRUE ;

WORD-SET>
[THEN]
