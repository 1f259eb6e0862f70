\ The rest of the Programming-Tools word set. Load it when you need it.

BASE @ DECIMAL

\ An open control structure is two cells on the data stack.
: CS-PICK ( u -- )
\G Copy the open control structure that is u deep.
  2* 1+ DUP >R PICK  R> PICK ;

: CS-ROLL ( u -- )
\G Bring the open control structure that is u deep to the top.
  2* 1+ DUP >R ROLL  R> ROLL ;

: N>R ( i*x n -- ) ( R: -- i*x n )
\G Move n cells and their count to the return stack.
  R> SWAP DUP
  BEGIN  DUP WHILE  3 ROLL >R 1-  REPEAT  DROP >R >R ;

: NR> ( -- i*x n ) ( R: i*x n -- )
\G Take back what N>R moved.
  R> R> DUP
  BEGIN  DUP WHILE  R> SWAP 2SWAP ROT 1-  REPEAT  DROP SWAP >R ;

\ A name token is the address of a name field.
: NAME>STRING ( nt -- c-addr u )
\G The name of a word.
  COUNT $1F AND ;

: NAME>INTERPRET ( nt -- xt )
\G What the word does when it is interpreted.
  NAME> ;

: NAME>COMPILE ( nt -- x xt )
\G Running xt on x does what the word does when it is compiled.
  DUP NAME>  SWAP C@ $40 AND IF  ['] EXECUTE  ELSE  ['] COMPILE,  THEN ;

: TRAVERSE-WORDLIST ( i*x xt wid -- j*x )
\G Run xt ( nt -- flag ) on each word of a wordlist, until it gives false.
  CELL+ DUP CELL+ SWAP @ CELLS BOUNDS DO
    I BEGIN  @ ?DUP WHILE
      2DUP 2>R SWAP EXECUTE  2R> ROT 0= IF  2DROP UNLOOP EXIT  THEN  2-
    REPEAT
  2 +LOOP DROP ;

\ Bit 5 of a count says that a pointer stands in place of the code field.
: SYNONYM ( "new" "old" -- )
\G Define a word that is the same as another.
  HERE UNFINISHED !  HEADER  PARSE-NAME FIND-NAME  DUP 0= -13 ?THROW
  DUP NAME> ,  C@ $40 AND $20 + LAST @ +!  REVEAL ;

[DEFINED] CODE [IF]
: ;CODE ( -- )
\G Like DOES> , but the rest is machine code. It finds the address of the
\G body on the machine's stack, and the top of the stack still in BC.
  ?CSP  POSTPONE DOES> -3 ALLOT  POSTPONE [  ASSEMBLE ; IMMEDIATE
[THEN]

INCLUDE see.4th  \ the decompiler
BASE !
