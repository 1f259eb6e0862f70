\ Words that need a stack to be in memory. After a literal, PICK and ROLL only
\ rearrange registers, and these are not used.

| : APP-DEPTH ( -- n )  (SP@) S0 @ SWAP - 2/ ;
| : APP-PICK ( xu ... x0 u -- xu ... x0 xu )  >R (SP@) R> CELLS + @ ;

| : APP-ROLL ( xu ... x0 u -- ... x0 xu )
  DUP >R PICK  R> 2>R  (SP@) DUP CELL+ R> CELLS CMOVE>  DROP R> ;

\ The pile stands for the return stack in a word whose >R and R> cannot be
\ paired up, as when they are in two loops.
| CREATE PILE ( -- addr )  /RETURN-STACK SCRATCH
| VARIABLE PILED ( -- a-addr )      \ the bytes on it
| VARIABLE PILE-MARK ( -- a-addr )  \ those that belong to the callers

| : >PILE ( x -- )
  PILED @  DUP /RETURN-STACK = -5 ?THROW  PILE + !  2 PILED +! ;

| : PILE@ ( n -- x )  1+ CELLS  PILED @ SWAP -  PILE + @ ;

| : PILE> ( -- x )
  PILED @ PILE-MARK @ = -6 ?THROW  0 PILE@  -2 PILED +! ;

| : ENTER-PILE ( -- )  PILE-MARK @ >PILE  PILED @ PILE-MARK ! ;

| : LEAVE-PILE ( -- )
  PILED @ PILE-MARK @ <> -25 ?THROW  PILE-MARK OFF  PILE> PILE-MARK ! ;

| : APP-N>R ( i*x n -- )
  DUP BEGIN  DUP WHILE  ROT >PILE 1-  REPEAT DROP  >PILE ;

| : APP-NR> ( -- i*x n )
  PILE> DUP BEGIN  DUP WHILE  PILE> -ROT 1-  REPEAT DROP ;
