\ "forthsmith asm" for prefix sources: the assembler over a bare 64 KB.
\ It uses NOTFOUND, so it runs on forthsmith's host Forth only.

WARNINGS OFF
INCLUDE asmz80.4th  \ the assembler itself

WORDLIST CONSTANT DRIVER-WORDS  \ this file's own, hidden from the source
WORDLIST CONSTANT FILE-WORDS    \ ORG and the like
WORDLIST CONSTANT USER-WORDS    \ the source's labels, constants and macros

ALSO ASSEMBLER  GET-ORDER OVER CONSTANT ASSEMBLER-WORDS
INNER-WORDS FORTH-WORDLIST ROT  DRIVER-WORDS SWAP 3 + SET-ORDER  DEFINITIONS

$10000 CONSTANT /MEMORY
: MEMORY: ( "name" -- )  /MEMORY ALLOCATE THROW  DUP /MEMORY ERASE  CONSTANT ;
MEMORY: BYTES  MEMORY: WRITTEN
VARIABLE PC  0 PC !

\ For the debugger: the SOURCE-MARK of the word that laid down each byte.
GET-CURRENT  FORTH-WORDLIST SET-CURRENT
/MEMORY CELLS ALLOCATE THROW  DUP /MEMORY CELLS $FF FILL  CONSTANT MARKS
SET-CURRENT
: NOTE-MARK ( -- )
  MNEMONIC @ IF  MARK @  ELSE  SOURCE-MARK  THEN  PC @ CELLS MARKS + ! ;

: STORE ( char addr -- )  $FFFF AND  TUCK BYTES + C!  WRITTEN + 1 SWAP C! ;

: LAY ( char -- )
  PC @ /MEMORY = IF  S" The code runs past the end of memory" REFUSE  THEN
  PC @ WRITTEN + C@ IF  S" This address already holds code" REFUSE  THEN
  NOTE-MARK  PC @ STORE  1 PC +! ;

:NONAME ( -- addr )  PC @ ; IS 'HERE
' LAY IS 'C,
' STORE IS 'C!

: CREATED ( c-addr u -- fileid )  W/O BIN CREATE-FILE THROW ;
: SAVED ( addr c-addr u -- )
  CREATED >R  /MEMORY R@ WRITE-FILE THROW  R> CLOSE-FILE THROW ;

S" asm.sym" CREATED CONSTANT SYMBOL-FILE

: NOTE-LABEL ( "name" -- "name" )
  >IN @  BASE @ HEX  PC @ 0 <# BL HOLD # # # # #> SYMBOL-FILE WRITE-FILE THROW
  BASE !  PARSE-NAME SYMBOL-FILE WRITE-LINE THROW  >IN ! ;

: NAME-HERE ( "name" -- )  A;  NOTE-LABEL  PC @ >LABEL ;

: PC! ( addr -- )
  DUP 0 /MEMORY 1+ WITHIN 0= IF  S" Address out of range" FAIL  THEN  PC ! ;

\ The assembler's words are searched first, so such a label could not be used.
: ?OWN-NAME ( "name" -- "name" )
  >IN @  PARSE-NAME ASSEMBLER-WORDS SEARCH-WORDLIST
  IF  S" The assembler has a word of this name" FAIL  THEN  >IN ! ;

VARIABLE OPENING  \ where the outermost open structure began

: STRUCTURES ( -- u )  FLOOR @ BASEMENT @ - 2/ ;
: NOTE-OPENING ( -- )  STRUCTURES 1 = IF  SOURCE-MARK OPENING !  THEN ;

: FINISH ( -- )
  STATE @ IF  S" A definition is not finished" FAIL  THEN
  A;  STRUCTURES IF  OPENING @ BLAME  THEN  ]A ;

: ASSEMBLER-ORDER ( -- )
  FORTH-WORDLIST USER-WORDS ASSEMBLER-WORDS FILE-WORDS 4 SET-ORDER
  USER-WORDS SET-CURRENT ;

\ The first reading, which finds labels that are named like Forth words.
INCLUDE asmscan.4th

FILE-WORDS SET-CURRENT
: ORG ( addr -- )  A; PC! ;
: ALLOT ( n -- )  A;  PC @ + PC! ;
: HERE ( -- addr )  PC @ ;
: LABEL ( "name" -- )  ?OWN-NAME NAME-HERE ;
: CONSTANT ( x "name" -- )  >R A; ?AWAITED R> CONSTANT ;
: IF ( condition -- orig )  [ ALSO ASSEMBLER ] IF [ PREVIOUS ] NOTE-OPENING ;
: BEGIN ( -- dest )  [ ALSO ASSEMBLER ] BEGIN [ PREVIOUS ] NOTE-OPENING ;
: CODE ( "name" -- )  NAME-HERE ;
: END-CODE ( -- )  FINISH ;
: ASSEMBLE ( -- ) ;
: ENDASM ( -- )  FINISH ;

FORTH-WORDLIST SET-CURRENT
: ASSEMBLE-FILE ( c-addr u -- )
  2DUP SCAN-FILE  2>R  ASSEMBLER-ORDER  DECIMAL  ['] ?LABEL IS NOTFOUND
  A[  2R> INCLUDED  FINISH  ONLY FORTH ALSO DEFINITIONS DECIMAL ;

: SAVE-ASSEMBLY ( -- )
  ?LABELS  SYMBOL-FILE CLOSE-FILE THROW
  BYTES S" asm.bin" SAVED  WRITTEN S" asm.map" SAVED ;

ONLY FORTH ALSO DEFINITIONS
