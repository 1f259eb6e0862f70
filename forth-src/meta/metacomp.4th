\ How the metacompiler reads a definition, and lays down threaded code.

\ The target may have one primitive that does the work of two words. A rule
\ is   | link | first | second | fused |   in a list chosen by second.
16 CONSTANT #LISTS
CREATE RULES  #LISTS CELLS ALLOT  RULES #LISTS CELLS ERASE
: RULE-LIST ( second -- a-addr )  #LISTS 1- AND CELLS RULES + ;

: FUSES ( first second fused -- )
\G Metacompiler: from now on, compile fused in place of first second.
  >R  ALIGN HERE OVER RULE-LIST DUP @ , !  , ,  R> , ;

: FUSED ( first second -- fused | 0 )
  DUP RULE-LIST
  BEGIN  @ DUP WHILE
    >R  2DUP R@ CELL+ 2@ ROT = -ROT = AND IF
      2DROP R> 3 CELLS + @ EXIT THEN  R>
  REPEAT  NIP NIP ;

0 VALUE LAST-XT        \ the word that the next may fuse with, or 0
0 VALUE LAST-CELL      \ where it is
FALSE VALUE NARROW?    \ whether it is a literal that was laid as a byte

: BARRIER ( -- )  0 TO LAST-XT ;

\ True if xt has become part of the word before. Else it is still to be laid.
: FUSE? ( xt -- flag )
  LAST-XT OVER FUSED ?DUP IF
    NIP  NARROW? IF  0 TC,  THEN  DUP LAST-CELL T!  TRUE
  ELSE
    THERE TO LAST-CELL  FALSE
  THEN  SWAP TO LAST-XT  FALSE TO NARROW? ;

: TCOMPILE, ( xt -- )  DUP FUSE? IF  DROP  ELSE  T,  THEN ;

\ Quicker, for a word that is no forward reference.
: KNOWN, ( xt -- )  DUP FUSE? IF  DROP  ELSE  DUP TC, 8 RSHIFT TC,  THEN ;

: TCALL, ( c-addr u -- )
  2DUP SYMBOLS SEARCH-WORDLIST IF  NIP NIP ADDRESS@ KNOWN, EXIT  THEN
  SYMBOL TCOMPILE, ;

: TLITERAL ( x -- )
  DUP 256 U<  S" (BYTE)" SYMBOLS IN? AND IF
    S" (BYTE)" TCALL,  TC,  S" (LIT)" SYMBOL TO LAST-XT  TRUE TO NARROW?
  ELSE
    S" (LIT)" TCALL,  T,
  THEN ;

: -PREFIX ( c-addr u char -- c-addr' u' flag )
  >R  OVER C@ R> =  OVER 1 > AND  DUP >R IF  1 /STRING  THEN  R> ;

: -RADIX ( c-addr u -- c-addr' u' )
  [CHAR] $ -PREFIX IF  HEX EXIT  THEN
  [CHAR] # -PREFIX IF  DECIMAL EXIT  THEN
  [CHAR] % -PREFIX IF  2 BASE !  THEN ;

: QUOTED? ( c-addr u -- flag )
  3 =  OVER C@ [CHAR] ' = AND  SWAP 2 + C@ [CHAR] ' = AND ;

: >DOUBLE ( c-addr u -- d flag )
  BASE @ >R  [CHAR] - -PREFIX >R  -RADIX  [CHAR] - -PREFIX R> XOR >R
  0 0 2SWAP >NUMBER NIP  -ROT R> IF DNEGATE THEN  ROT 0=  R> BASE ! ;

: TNUMBER? ( c-addr u -- n flag )
  2DUP QUOTED? IF  DROP 1+ C@ TRUE EXIT  THEN  >DOUBLE NIP ;

: TDOUBLE? ( c-addr u -- d flag )
  1-  2DUP + C@ [CHAR] . =  OVER AND IF  >DOUBLE  ELSE  FALSE  THEN ;

\ A host with wider cells holds all 32 bits of a double in its low cell.
: HALVES ( x1 x2 -- x1' x2' )
  OVER 2/ 2/ -8192 16384 WITHIN  2 PICK 0< 2 PICK <> OR IF EXIT THEN
  DROP  DUP $FFFF AND  SWAP 16 0 DO 2/ LOOP ;

: T2LITERAL ( x1 x2 -- )  HALVES SWAP TLITERAL TLITERAL ;

\ The text of each definition is kept while it is read, in case it turns out
\ to be a defining word: see metadefs.4th. Text that is too long is dropped.
250 CONSTANT /TEXT
CREATE TEXT  /TEXT ALLOT
0 VALUE #TEXT
0 VALUE TOKEN-START  \ as a value of >IN

: +TEXT ( c-addr u -- )
  #TEXT  2DUP + 1+ /TEXT MIN TO #TEXT
  #TEXT /TEXT = IF  DROP 2DROP EXIT  THEN
  TEXT +  2DUP + BL SWAP C!  SWAP MOVE ;

: -TOKEN ( -- )  >IN @ TO TOKEN-START ;  \ leave this one out of the text
: +TOKEN ( -- )
  >IN @ TOKEN-START - ?DUP IF  SOURCE DROP TOKEN-START + SWAP +TEXT  THEN ;

\ The host's text interpreter would stop at a forward reference, so inside a
\ definition the metacompiler reads for itself, with READER, until it is 0.
0 VALUE READER

: NEXT-LINE ( c-addr u -- )
  2DROP  REFILL 0= ABORT" The file ends too soon"  -TOKEN ;

: READ-WITH ( i*x xt -- j*x )
  TO READER  BEGIN READER WHILE  -TOKEN READER EXECUTE +TOKEN  REPEAT ;

: COMPILING ( i*x "name" -- j*x )
  PARSE-NAME  DUP 0= IF  NEXT-LINE EXIT  THEN
  2DUP DIRECTIVES SEARCH-WORDLIST IF  NIP NIP EXECUTE EXIT  THEN
  2DUP SYMBOLS SEARCH-WORDLIST ?DUP IF
    0> ABORT" This immediate word can run only on the target"
    NIP NIP ADDRESS@ KNOWN, EXIT THEN
  2DUP VALUES SEARCH-WORDLIST IF  NIP NIP EXECUTE TLITERAL EXIT  THEN
  2DUP TNUMBER? IF  NIP NIP TLITERAL EXIT  THEN
  DROP 2DUP TDOUBLE? IF  T2LITERAL 2DROP EXIT  THEN
  2DROP TCALL, ;

: RUNNING ( i*x "name" -- j*x )
  BL WORD  DUP C@ 0= IF  COUNT NEXT-LINE EXIT  THEN
  DUP FIND IF  SWAP COUNT NOTE-BORROWED EXECUTE EXIT  THEN
  DROP COUNT 2DUP TNUMBER? IF  NIP NIP EXIT  THEN
  DROP 2DUP TDOUBLE? IF  2SWAP 2DROP EXIT  THEN
  2DROP LATER-VALUE ;
