\ What the assembler needs when it runs on the Z80 that it assembles for.
\ asmguest.4th gives the same words elsewhere.

VOCABULARY ASSEMBLER ( -- )
\G Search the assembler's words first.

INCLUDE scaffold.4th  \ names that last only while the assembler loads
GET-CURRENT EQU OUTER-WORDS

\ FORTH is searched before ASSEMBLER, so that IF and AND stay Forth's.
ALSO ASSEMBLER ALSO FORTH DEFINITIONS

ASIDE
: INTERNAL ( -- )  FORTH-WORDLIST SET-CURRENT ;
: EXPORTED ( -- )  ALSO ASSEMBLER DEFINITIONS PREVIOUS ;
: ASSEMBLER-LOADED ( -- )
  PREVIOUS PREVIOUS  OUTER-WORDS SET-CURRENT  STRIKE ;

\ A macro, which leaves no word of its own behind.
: SOURCE-MARK ( -- mark )  POSTPONE LOADLINE  POSTPONE @ ; IMMEDIATE
BACK

\ Code is growing at HERE, so labels and fixups go under the ROOF of the
\ dictionary. xt lays down at most u bytes, there. DP is moved for it, so it
\ can use , and CREATE as they are. ALLOT only checks that there is room.
| : ON-HEAP ( i*x xt u -- j*x )
  LAST @ UNFINISHED @ 2>R  HERE >R  DUP ALLOT  ROOF @ SWAP - DUP >R  DP !
  CATCH  R> ROOF !  R> DP !  2R> UNFINISHED ! LAST !  THROW ;
