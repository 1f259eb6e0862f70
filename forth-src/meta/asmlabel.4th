\ The assembler's errors, labels and forward references.

\ All code goes through these three: to the dictionary, or to an image.
EXPORTED
DEFER 'HERE ( -- addr )
\G Assembler hook: the address of the next byte of code.
DEFER 'C, ( char -- )
\G Assembler hook: lay down a byte of code.
DEFER 'C! ( char addr -- )
\G Assembler hook: change a byte of code.
INTERNAL

| VARIABLE MNEMONIC  \ the instruction not yet laid down, or 0
| VARIABLE MARK      \ its place in the source

\ A label is   | value | KNOWN or UNKNOWN | counted name |
\ Until it is known, its value is STAND-IN. An operand close to STAND-IN is
\ that label plus an offset. Any other arithmetic on it cannot be put right
\ later, so the label stays AWAITED and becomes an error. The two states are
\ unlikely numbers, which tell a label from another word of the same name.
$5C04 EQU UNKNOWN
$5C05 EQU KNOWN
$5A80 EQU STAND-IN

| VARIABLE AWAITED       \ the unknown label that no operand has taken yet
| VARIABLE AWAITED-MARK  \ where it was named

\ A message is built from its end to its start, in the buffer of <# and #> ,
\ so it needs no buffer of its own.
| : FAIL-HELD ( c-addr u -- )  HOLDS  0 0 #> FAIL ;

| : UNDEFINED ( label mark -- )
  BLAME  CELL+ CELL+ COUNT HOLDS  S" Undefined word: " FAIL-HELD ;

| : ?AWAITED ( -- )
  AWAITED @ ?DUP IF
    <#  [UNDEFINED] ROOF [IF]
      S"  -- a label still to come can only be an address, give or take 127"
      HOLDS  [THEN]
    AWAITED OFF  AWAITED-MARK @ UNDEFINED
  THEN ;

\ A misspelt name shows up as a bad operand, so it is reported first.
| : REFUSE-HELD ( c-addr u -- )
  ?AWAITED  MNEMONIC @ IF  MARK @ BLAME  THEN  MNEMONIC OFF  FAIL-HELD ;

| : REFUSE ( c-addr u -- )  <# REFUSE-HELD ;

| : HOLD-NUMBER ( n -- )  DUP ABS 0 #S 2DROP SIGN ;

\ The string says what n is. The Z80 has no room to spell out the limits.
| : OUT-OF-RANGE ( n low high c-addr u -- )
  <# 2SWAP  [DEFINED] ROOF [IF]  2DROP  [ELSE]
    [CHAR] ) HOLD  HOLD-NUMBER  S"  and " HOLDS
    HOLD-NUMBER  S"  (the limits are " HOLDS  [THEN]
  ROT HOLD-NUMBER  S"  out of range: " HOLDS  REFUSE-HELD ;

| : ?RANGE ( n low high c-addr u -- n )
  4 PICK 4 PICK 4 PICK 1+ WITHIN 0= IF  OUT-OF-RANGE  THEN  2DROP 2DROP ;

\ A quarter of x is tested, so that the limits fit in a cell of 16 bits.
\ There every value passes.
| : WORD! ( x addr -- )
  OVER 2/ 2/ -16384 16384 WITHIN 0= IF
    DROP -65536 65535 S" Word" OUT-OF-RANGE THEN
  OVER 8 RSHIFT  OVER 1+ 'C!  'C! ;

| : DISTANCE! ( target addr -- )
  TUCK 1+ -  -128 127 S" Jump" ?RANGE  SWAP 'C! ;

\ A fixup is   | link | label | mark | WORD! or DISTANCE! | addr | offset |
EXPORTED
VARIABLE FIXUPS ( -- a-addr )
\G Assembler: the list of operands that wait for a label.
INTERNAL
FIXUPS OFF

\ The first phrase links the new fixup in at the head of the list.
| : FIXUP, ( offset addr xt -- )
  HERE FIXUPS DUP @ , !  AWAITED @ ,  AWAITED-MARK @ ,  , , ,  AWAITED OFF ;

\ Has xt store the operand x at addr: now, or when its label is known.
| : REFER ( x addr xt -- )
  2 PICK STAND-IN - ABS 128 U<  AWAITED @ AND 0= IF  EXECUTE EXIT  THEN
  ROT STAND-IN - -ROT  ['] FIXUP, 12 ON-HEAP ;  \ six cells on the Z80

| : WORD, ( x -- )  'HERE  0 'C, 0 'C,  ['] WORD! REFER ;
| : DISTANCE, ( target -- )  'HERE  0 'C,  ['] DISTANCE! REFER ;

| : LABEL@ ( label -- x )
  DUP CELL+ @ UNKNOWN = IF
    ?AWAITED  DUP AWAITED !  SOURCE-MARK AWAITED-MARK !
  THEN  @ ;

\ On the Z80 a label is not saved with the system, so a colon definition takes
\ its value, once it has one.
[DEFINED] ROOF [IF]
| : USE-LABEL ( label -- x | )
  STATE @ 0= IF  LABEL@ EXIT  THEN
  DUP CELL+ @ KNOWN = IF  @ POSTPONE LITERAL EXIT  THEN  3 - COMPILE, ;
[THEN]

\ The name is the one just parsed, so CREATE can parse it again.
| : LABEL, ( c-addr u -- label )
  OVER SOURCE DROP - >IN !  CREATE  HERE -ROT
  STAND-IN ,  UNKNOWN ,  HERE OVER 1+ ALLOT PLACE
  [DEFINED] ROOF [IF]  IMMEDIATE  DOES> ( -- x | )  USE-LABEL
  [ELSE]  DOES> ( -- x )  LABEL@  [THEN] ;

\ The room needed is for the name twice, in the header and in the label.
| : NEW-LABEL ( c-addr u -- label )  ['] LABEL, OVER 2* 12 + ON-HEAP ;

| : FIELD@ ( addr -- addr' x )  CELL+ DUP @ ;

EXPORTED
: ?LABEL ( c-addr u -- x )
\G Assembler: take the name just parsed as a label that is still to come.
  NEW-LABEL LABEL@ ;

: >LABEL ( x "name" -- )
\G Assembler: give a label the value x.
  PARSE-NAME 2DUP GET-CURRENT SEARCH-WORDLIST
  IF  >BODY DUP CELL+ @  ELSE  0 0  THEN  ( x c-addr u label state )
  DUP KNOWN = IF  2DROP <# HOLDS  S" Label defined twice: " FAIL-HELD  THEN
  UNKNOWN = IF  NIP NIP  ELSE  DROP NEW-LABEL  THEN
  KNOWN OVER CELL+ !  ! ;

: ?LABELS ( -- )
\G Assembler: fill in every forward reference, or fail.
  BEGIN  FIXUPS @ ?DUP WHILE
    DUP @ FIXUPS !  FIELD@ >R  FIELD@ MARK !
    R@ CELL+ @ UNKNOWN = IF  <# R@ MARK @ UNDEFINED  THEN
    FIELD@ SWAP CELL+ 2@  SWAP R> @ +  SWAP ROT
    MNEMONIC ON  EXECUTE  MNEMONIC OFF  \ so that an error points at MARK
  REPEAT ;
INTERNAL
