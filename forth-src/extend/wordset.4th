\ What the word sets that load on demand have in common. They load it.
\
\   <WORD-SET  inner words  PUBLIC  words for everyone  WORD-SET>
\
\ The inner words of all the sets share a wordlist, which programs never
\ search. So they may be called anything, and take no name from a program.

BASE @ DECIMAL  GET-CURRENT  GET-ORDER
FORTH-WORDLIST WORDLIST 2 SET-ORDER DEFINITIONS

GET-CURRENT CONSTANT INNER-WORDS

: PRIVATE ( -- )  INNER-WORDS SET-CURRENT ;
: PUBLIC ( -- )  FORTH-WORDLIST SET-CURRENT ;
: WORD-SET> ( base wid order -- )  SET-ORDER SET-CURRENT BASE ! ;

0 VALUE USUAL-HEADER
CREATE NO-WORDS  0 , 1 , 0 ,  \ a wordlist of one empty chain

\ HEADER warns if the current wordlist has the name already.
: QUIET-HEADER ( "name" -- )
  USUAL-HEADER IS HEADER
  GET-CURRENT NO-WORDS SET-CURRENT HEADER SET-CURRENT ;

\ The next definition takes the place of an older one, with no warning.
: QUIETLY ( -- )
  ACTION-OF HEADER TO USUAL-HEADER  ['] QUIET-HEADER IS HEADER ;

\ Has xt ( addr -- ) told when all from addr up is forgotten. The word that
\ does so takes itself out of the chain when its own turn comes.
: WHEN-FORGETTING ( xt "name" -- )
  CREATE ,  ACTION-OF FORGETTING ,  LAST @ NAME> IS FORGETTING
  DOES> ( addr -- )  2DUP U< IF  DUP CELL+ @ IS FORGETTING  THEN
    2@ 2 PICK SWAP EXECUTE EXECUTE ;

: IS? ( c-addr1 u1 c-addr2 u2 -- c-addr1 u1 flag )  2OVER COMPARE 0= ;

PUBLIC

: <WORD-SET ( -- base wid order )
\G Start the source of a word set: see wordset.4th.
  BASE @ DECIMAL  GET-CURRENT  GET-ORDER
  FORTH-WORDLIST INNER-WORDS 2 SET-ORDER  PRIVATE ;

WORD-SET>
