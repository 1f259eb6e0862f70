\ What a header is. This part runs in the metacompiler; k-find.4th and
\ k-define.4th do the same on the target.
\
\   | link | $80 + flags + length | name ... | code field ...
\            ^ name field                      ^ execution token
\
\ The link holds the name field before it in the same chain, or 0.

$1F EQU LENGTH-BITS
$20 EQU ASIDE-BIT      \ the code is elsewhere: see scaffold.4th
$40 EQU IMMEDIATE-BIT
$80 EQU NAME-BIT       \ always set, so that >NAME can find the count

HOST
64 CONSTANT #CHAINS
CREATE CHAINS  #CHAINS CELLS ALLOT  CHAINS #CHAINS CELLS ERASE
0 VALUE LAST-NAME

\ The hash is that of PICK-CHAIN, in k-find.4th.
: CHAIN ( c-addr u -- a-addr )
  2DUP + 1- C@ $1F AND >R  2* SWAP C@ + 2*  R> +
  #CHAINS 1- AND CELLS CHAINS + ;

:NONAME ( c-addr u -- )
  DUP 31 > ABORT" A name may have 31 characters at most"
  2DUP CHAIN  DUP @ T,  THERE SWAP !  THERE TO LAST-NAME
  DUP $80 + TC,  TSTRING, ;
IS HEADER,

:NONAME ( -- )  LAST-NAME TC@ $40 OR LAST-NAME TC! ; IS MAKE-IMMEDIATE

COMMANDS SET-CURRENT
: WORDLIST ( -- wid )  THERE  0 T,  #CHAINS T,  #CHAINS 2* TALLOT ;
: LAST-HEADER ( -- nfa )  LAST-NAME ;
: CHAINS! ( addr -- )
  #CHAINS 0 DO  I CELLS CHAINS + @  OVER I 2* + T!  LOOP  DROP ;
TARGET
