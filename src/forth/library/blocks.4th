\ The Block word set. Block u lies at u * 1024 in the block file, which is
\ blocks.fb until OPEN-BLOCKS or USE names another.

 1024 CONSTANT CHARS/BLOCK  ( -- u )
   64 CONSTANT C/L          ( -- u )
   16 CONSTANT L/S          ( -- u )
   32 CONSTANT BUFFERS      ( -- u )
32768 CONSTANT BLOCK-LIMIT  ( -- u )  \ the most that a file can hold
VARIABLE SCR           ( -- addr )
VARIABLE BLOCK-FID     ( -- addr )  \ zero until a file is open
VARIABLE BLOCK-OFFSET  ( -- addr )  \ the number of the file's first block
VARIABLE OFFSET        ( -- addr )  \ added to every block number

\ A slot is   | place in the file + 1, or 0 if free | changed? | contents |
2 CELLS CHARS/BLOCK + CONSTANT _/SLOT  ( -- u )
CREATE _SLOTS ( -- addr )  BUFFERS _/SLOT * ALLOT
_SLOTS VALUE _LAST-USED    ( -- slot )
_SLOTS VALUE _LAST-FILLED  ( -- slot )
: _ALL-SLOTS ( -- end first )  _SLOTS BUFFERS _/SLOT * BOUNDS ;
: _CHANGED ( slot -- addr )  CELL+ ;
: _CONTENTS ( slot -- addr )  2 CELLS + ;

: _SEEK ( place -- )  CHARS/BLOCK UM* BLOCK-FID @ REPOSITION-FILE THROW ;
: _WRITE-BACK ( slot -- )
  DUP _CHANGED @ 0= IF DROP EXIT THEN
  DUP @ 1- _SEEK
  DUP _CONTENTS CHARS/BLOCK BLOCK-FID @ WRITE-FILE IF -34 THROW THEN
  BLOCK-FID @ FLUSH-FILE THROW  _CHANGED OFF ;

: SAVE-BUFFERS ( -- )  _ALL-SLOTS DO  I _WRITE-BACK  _/SLOT +LOOP ;
: EMPTY-BUFFERS ( -- )  _ALL-SLOTS DO  0. I 2!  _/SLOT +LOOP ;
: FLUSH ( -- )  _ALL-SLOTS DO  I _WRITE-BACK  I OFF  _/SLOT +LOOP ;

\ A write-protected file can still be read.
: _OPEN-OR-CREATE ( c-addr u -- fileid )
  { NAME LENGTH }
  NAME LENGTH R/W OPEN-FILE 0= ?EXIT DROP
  NAME LENGTH R/O OPEN-FILE DUP -514 <> IF THROW EXIT THEN 2DROP
  NAME LENGTH R/W CREATE-FILE THROW ;
: FLUSH-BLOCKS ( -- )
  FLUSH  BLOCK-FID @ ?DUP IF  BLOCK-FID OFF  CLOSE-FILE THROW  THEN ;
: OPEN-BLOCKS ( c-addr u -- )  FLUSH-BLOCKS  _OPEN-OR-CREATE BLOCK-FID ! ;
: USE ( "name" -- )  PARSE-NAME OPEN-BLOCKS ;
: GET-BLOCK-FID ( -- fileid )
  BEGIN  BLOCK-FID @ ?DUP 0= WHILE  S" blocks.fb" OPEN-BLOCKS  REPEAT ;

: _PLACE ( u -- place valid? )
  OFFSET @ + BLOCK-OFFSET @ -  DUP BLOCK-LIMIT U< ;
: _?PLACE ( u -- place )  _PLACE 0= IF -35 THROW THEN  GET-BLOCK-FID DROP ;
: BLOCK-POSITION ( u -- )  _?PLACE _SEEK ;

: _HOLDER ( place -- slot | 0 )
  1+  _ALL-SLOTS DO  DUP I @ = IF DROP I UNLOOP EXIT THEN  _/SLOT +LOOP
  DROP 0 ;

\ Slots are reused in turn, but never the last one used: a program may be
\ copying from it.
: _FREE-SLOT ( -- slot )
  _LAST-FILLED BEGIN
    _/SLOT +  DUP _ALL-SLOTS DROP = IF DROP _SLOTS THEN
  DUP _LAST-USED <> UNTIL
  DUP TO _LAST-FILLED  DUP _WRITE-BACK  DUP OFF ;

: _READ-SLOT ( place -- slot )
  _FREE-SLOT { PLACE SLOT }
  SLOT _CONTENTS CHARS/BLOCK  2DUP BLANK
  PLACE _SEEK  BLOCK-FID @ READ-FILE NIP IF -33 THROW THEN
  PLACE 1+ SLOT !  SLOT ;

: BLOCK ( u -- addr )
  _?PLACE  DUP _HOLDER ?DUP IF NIP ELSE _READ-SLOT THEN
  DUP TO _LAST-USED  _CONTENTS ;
SYNONYM BUFFER BLOCK  ( u -- addr )
: UPDATE ( -- )  _LAST-USED @ 0<>  _LAST-USED _CHANGED ! ;
: UPDATED? ( u -- flag )  _?PLACE _HOLDER DUP IF _CHANGED @ THEN ;

: LIST ( u -- )
  DUP BLOCK { U TEXT }  U SCR !
  ." Screen " U U.  U UPDATED? 0= IF ." not " THEN  ." modified     " CR
  L/S 0 DO  I 2 DEC.R SPACE  TEXT I C/L * + C/L TYPE CR  LOOP ;

\ LOAD and REFILL, which are in Rust, get their text from this.
: _BLOCK-TO-LOAD ( u -- addr fileid | 0 0 )
  DUP _PLACE NIP OVER AND IF  BLOCK BLOCK-FID @  ELSE  DROP 0 0  THEN ;

: THRU ( i*x first last -- j*x )
  { U LAST }  BEGIN  U LAST <= WHILE  U LOAD  U 1+ TO U  REPEAT ;
: _RELATIVE ( n -- u )  BLK @ + ;
: +LOAD ( i*x n -- j*x )  _RELATIVE LOAD ;
: +THRU ( i*x n1 n2 -- j*x )  SWAP _RELATIVE SWAP _RELATIVE THRU ;
: --> ( -- )  REFILL 0= IF -35 THROW THEN ; IMMEDIATE

: BLOCK-INCLUDED ( i*x c-addr u -- j*x )
  FLUSH  R/O OPEN-FILE THROW  BLOCK-FID @ { OUTER }  BLOCK-FID !
  1 ['] LOAD CATCH  FLUSH-BLOCKS  OUTER BLOCK-FID !  THROW ;
