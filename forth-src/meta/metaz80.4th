\ The metacompiler: a Forth compiler whose output is an image for a Z80.
\
\ It is standard Forth and assumes nothing about the size of a cell, so it
\ runs on forthsmith's host Forth, on gforth and on the Z80 itself.
\
\ The same name can mean different things to the two Forths involved, so
\ each meaning has its own wordlist:
\
\   INNER       the metacompiler itself, with FORTH under it; see HOST
\   COMMANDS    : CODE VARIABLE HERE , @ and so on, acting on the image
\   VALUES      the target's constants, variables and labels, as numbers
\   SYMBOLS     the target's words, as the addresses to compile
\   DIRECTIVES  IF S" ['] and so on, which run inside a target definition
\   MACROS      what the metacompiler and the target add to the assembler

DECIMAL
[UNDEFINED] ASSEMBLE  [UNDEFINED] ROOF OR [IF]  INCLUDE asmz80.4th  [THEN]

ONLY FORTH DEFINITIONS
[DEFINED] ROOF [IF]  MARKER FORGET-METACOMPILER  [THEN]
WORDLIST CONSTANT INNER

: HOST ( -- )
\G Metacompiler: write ordinary Forth, with the metacompiler's words in reach.
  FORTH-WORDLIST INNER 2 SET-ORDER DEFINITIONS ;

\ These two are evaluated by name, so every search order must find them.
: (RUN) ( i*x xt "name" -- j*x )  EXECUTE ;
: (TWIN) ( -- xt )  :NONAME ;

HOST

\ The Z80's wordlists have 8 chains: too few for hundreds of names.
: BIG-WORDLIST ( -- wid )
  WORDLIST  [DEFINED] ROOF [IF]
    32 OVER CELL+ !  HERE 24 CELLS DUP ALLOT ERASE  [THEN] ;

BIG-WORDLIST CONSTANT COMMANDS    BIG-WORDLIST CONSTANT VALUES
BIG-WORDLIST CONSTANT SYMBOLS     WORDLIST CONSTANT DIRECTIVES
WORDLIST CONSTANT MACROS

: TARGET ( -- )
\G Metacompiler: go back to target source.
  FORTH-WORDLIST VALUES COMMANDS 3 SET-ORDER  VALUES SET-CURRENT ;

INCLUDE metaimg.4th   \ the image and the target's RAM
INCLUDE metasym.4th   \ symbols and forward references
INCLUDE metacomp.4th  \ reading target source, and laying threaded code
INCLUDE metadefs.4th  \ : CODE CREATE and the other defining words
INCLUDE metaflow.4th  \ control structures and the other directives

[DEFINED] ROOF [IF]  INCLUDE metaself.4th  \ handing the image over
[ELSE]               INCLUDE metafile.4th
[THEN]

TARGET
