\ The rest of the Facility word set, and where input and output go.

SYNONYM (TYPE) _PLAIN-TYPE  ( c-addr u -- )
SYNONYM (EMIT) _PLAIN-EMIT  ( char -- )
SYNONYM (KEY) _PLAIN-KEY    ( -- char )
SYNONYM (KEY?) _PLAIN-KEY?  ( -- flag )
TRUE CONSTANT EMIT?         ( -- flag )

: _REDIRECTED ( i*x xt fileid addr -- j*x )
  DUP @ { SETTING BEFORE }  SETTING !  CATCH  BEFORE SETTING !  THROW ;
: OUTFILE-EXECUTE ( i*x xt fileid -- j*x )
  [ ' OUTFILE-ID >BODY ] LITERAL _REDIRECTED ;
: INFILE-EXECUTE ( i*x xt fileid -- j*x )
  [ ' INFILE-ID >BODY ] LITERAL _REDIRECTED ;
: >STDERR ( -- )  STDERR TO OUTFILE-ID ;

: ROWS ( -- u )  FORM DROP ;
: COLS ( -- u )  FORM NIP ;
: ESC[ ( -- )  .\" \e[" ;
: _STEPS ( n back forward -- )
  { N BACK FORWARD }  N 0= ?EXIT
  ESC[ N ABS 0 DEC.R  N 0< IF BACK ELSE FORWARD THEN EMIT ;
: AT-DELTAXY ( right down -- )  'A' 'B' _STEPS  'D' 'C' _STEPS ;

$40000000 CONSTANT K-SHIFT-MASK  ( -- u )
$20000000 CONSTANT K-CTRL-MASK   ( -- u )
$10000000 CONSTANT K-ALT-MASK    ( -- u )
$80000000 CONSTANT K-LEFT        ( -- u )
$80000001 CONSTANT K-RIGHT       ( -- u )
$80000002 CONSTANT K-UP          ( -- u )
$80000003 CONSTANT K-DOWN        ( -- u )
$80000004 CONSTANT K-HOME        ( -- u )
$80000005 CONSTANT K-END         ( -- u )
$80000006 CONSTANT K-PRIOR       ( -- u )
$80000007 CONSTANT K-NEXT        ( -- u )
$80000008 CONSTANT K-INSERT      ( -- u )
$80000009 CONSTANT K-DELETE      ( -- u )
$8000000A CONSTANT K-F1          ( -- u )
$8000000B CONSTANT K-F2          ( -- u )
$8000000C CONSTANT K-F3          ( -- u )
$8000000D CONSTANT K-F4          ( -- u )
$8000000E CONSTANT K-F5          ( -- u )
$8000000F CONSTANT K-F6          ( -- u )
$80000010 CONSTANT K-F7          ( -- u )
$80000011 CONSTANT K-F8          ( -- u )
$80000012 CONSTANT K-F9          ( -- u )
$80000013 CONSTANT K-F10         ( -- u )
$80000014 CONSTANT K-F11         ( -- u )
$80000015 CONSTANT K-F12         ( -- u )

\ gforth's older names for the function keys, plain and shifted.
SYNONYM K1 K-F1    ( -- u )
SYNONYM K2 K-F2    ( -- u )
SYNONYM K3 K-F3    ( -- u )
SYNONYM K4 K-F4    ( -- u )
SYNONYM K5 K-F5    ( -- u )
SYNONYM K6 K-F6    ( -- u )
SYNONYM K7 K-F7    ( -- u )
SYNONYM K8 K-F8    ( -- u )
SYNONYM K9 K-F9    ( -- u )
SYNONYM K10 K-F10  ( -- u )
SYNONYM K11 K-F11  ( -- u )
SYNONYM K12 K-F12  ( -- u )
K-F1 K-SHIFT-MASK OR CONSTANT S-K1    ( -- u )
K-F2 K-SHIFT-MASK OR CONSTANT S-K2    ( -- u )
K-F3 K-SHIFT-MASK OR CONSTANT S-K3    ( -- u )
K-F4 K-SHIFT-MASK OR CONSTANT S-K4    ( -- u )
K-F5 K-SHIFT-MASK OR CONSTANT S-K5    ( -- u )
K-F6 K-SHIFT-MASK OR CONSTANT S-K6    ( -- u )
K-F7 K-SHIFT-MASK OR CONSTANT S-K7    ( -- u )
K-F8 K-SHIFT-MASK OR CONSTANT S-K8    ( -- u )
K-F9 K-SHIFT-MASK OR CONSTANT S-K9    ( -- u )
K-F10 K-SHIFT-MASK OR CONSTANT S-K10  ( -- u )
K-F11 K-SHIFT-MASK OR CONSTANT S-K11  ( -- u )
K-F12 K-SHIFT-MASK OR CONSTANT S-K12  ( -- u )

\ A terminal sends such a key as Escape, then [ or O, perhaps a number, perhaps
\ a semicolon and a number for the modifiers, and then a letter or a tilde.
: _LETTERED ( char -- u | 0 )
  CASE
    'A' OF K-UP ENDOF    'B' OF K-DOWN ENDOF  'C' OF K-RIGHT ENDOF
    'D' OF K-LEFT ENDOF  'H' OF K-HOME ENDOF  'F' OF K-END ENDOF
    DUP 'P' 'T' WITHIN  OVER 'P' - K-F1 + AND  SWAP
  ENDCASE ;
: _NUMBERED ( n -- u | 0 )
  DUP 11 16 WITHIN IF  11 - K-F1 + EXIT  THEN
  DUP 17 22 WITHIN IF  17 - K-F6 + EXIT  THEN
  CASE
    1 OF K-HOME ENDOF  2 OF K-INSERT ENDOF  3 OF K-DELETE ENDOF
    4 OF K-END ENDOF   5 OF K-PRIOR ENDOF   6 OF K-NEXT ENDOF
    7 OF K-HOME ENDOF  8 OF K-END ENDOF
    23 OF K-F11 ENDOF  24 OF K-F12 ENDOF  0 SWAP
  ENDCASE ;
: _MODIFIERS ( n -- mask )
  1- 0 MAX { BITS }
  BITS 1 AND 0<> K-SHIFT-MASK AND  BITS 2 AND 0<> K-ALT-MASK AND OR
  BITS 4 AND 0<> K-CTRL-MASK AND OR ;
: _PARAMETER ( -- n char )
  0 BEGIN
    KEY? IF KEY ELSE 0 THEN  DUP '0' - 10 U<
  WHILE  '0' - SWAP 10 * +  REPEAT ;
: _SEQUENCE ( -- u )
  _PARAMETER  DUP ';' = IF DROP _PARAMETER ELSE 0 SWAP THEN { N HELD FINAL }
  FINAL '~' = IF N _NUMBERED ELSE FINAL _LETTERED THEN
  ?DUP IF HELD _MODIFIERS OR ELSE #ESC THEN ;

\ A key that followed an Escape and began no sequence, or -1.
-1 VALUE _PENDING  ( -- char )
: EKEY? ( -- flag )  _PENDING 0>= DUP ?EXIT  DROP KEY? ;
: EKEY ( -- u )
  _PENDING 0< IF KEY ELSE _PENDING  -1 TO _PENDING THEN
  DUP #ESC <> ?EXIT  KEY? 0= ?EXIT
  KEY  DUP '[' = OVER 'O' = OR IF  2DROP _SEQUENCE  ELSE  TO _PENDING  THEN ;
: EKEY>FKEY ( u -- u flag )  DUP K-LEFT AND 0<> ;
: EKEY>CHAR ( u -- u false | char true )  EKEY>FKEY 0= ;
