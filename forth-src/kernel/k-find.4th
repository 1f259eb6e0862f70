\ Finding a name. A wordlist is
\
\   | link to the one before | number of chains | the head of each chain ...
\
\ and a name's chain is chosen by its length and its first and last letters.
\ With at most 64 chains, the bit that tells the cases apart plays no part.

8 EQU #USUAL-CHAINS

: WORDLIST ( -- wid )
\G Make an empty wordlist.
  HERE  VOC-LINK @ ,  #USUAL-CHAINS DUP ,  0 DO  0 ,  LOOP  DUP VOC-LINK ! ;

: VOCABULARY ( "name" -- )
\G Define a wordlist, as a word that has it searched first.
  CREATE WORDLIST DROP  DOES> CONTEXT ! ;

\ Here the metacompiler runs VOCABULARY, with the WORDLIST of k-header.4th.
VOCABULARY FORTH ( -- )
\G Search the standard words first.

' FORTH >BODY CONSTANT FORTH-WORDLIST ( -- wid )
\G The wordlist of the standard words.

\ HL = the head of the chain, in wordlist HL, for the name at DE of length C.
SUBROUTINE PICK-CHAIN
  INC HL  INC HL  LD B, (HL)  DEC B  INC HL  INC HL  PUSH HL
  LD H, 0  LD L, C  ADD HL, DE  DEC HL  LD A, (HL)  AND $1F  LD L, A
  LD A, (DE)  ADD A, C  ADD A, C  ADD A, A  ADD A, L  AND B  ADD A, A
  POP HL  ADD A, L  LD L, A  RET NC  INC H  RET
END-CODE

\ Z if case is ignored and the character at HL is a letter.
SUBROUTINE CASELESS?
  LD A, CAPS ()  CP 1  RET C
  LD A, (HL)  OR $20  SUB 'a'  CP 26  SBC A, A  INC A  RET
END-CODE

\ HL = the name field, in wordlist HL, of the name at DE of length C.
\ Z is set and HL is 0 if there is none. No name lies in the first page.
SUBROUTINE SEARCH-CHAIN
  CALL ' PICK-CHAIN  INC HL  INC HL
LABEL NEXT-LINK
  DEC HL  LD A, (HL)  DEC HL  LD L, (HL)  LD H, A  OR A  RET Z
  LD A, (HL)  AND LENGTH-BITS  CP C  JP NZ, NEXT-LINK
  PUSH HL  PUSH DE  LD B, C
  BEGIN
    INC HL  LD A, (DE)  INC DE  XOR (HL)
    0<> IF  CP $20  CALL Z, ' CASELESS?  THEN
  0= WHILE  B--0= UNTIL
    POP DE  POP HL  INC B  RET
  THEN  POP DE  POP HL  JR NEXT-LINK
END-CODE

\ Trades the instruction pointer for the name's address on the stack. No
\ name is 256 long, and none is empty.
MACRO: TAKE-NAME ( -- )
  DE<>STACK  INC B  DEC B  0<> IF  LD C, 0  THEN ;

| CODE (SEARCH) ( c-addr u wid -- nfa | 0 )
  LD H, B  LD L, C  POP BC  TAKE-NAME  CALL ' SEARCH-CHAIN
LABEL SEARCHED
  POP DE  JP HL>TOS
END-CODE

CODE FIND-NAME ( c-addr u -- nfa | 0 )
\G Look a name up in the search order, and give its name field.
  TAKE-NAME  LD IY, CONTEXT
  BEGIN
    LD L, 0 (IY+)  LD H, 1 (IY+)  LD A, H  OR L  JR Z, SEARCHED
    INC IY  INC IY
    \ A wordlist that comes twice in a row is searched once.
    LD A, L  CP 0 (IY+)  0= IF  LD A, H  CP 1 (IY+)  THEN
    CALL NZ, ' SEARCH-CHAIN
  0<> UNTIL  JR SEARCHED
END-CODE

| CODE CHAIN ( c-addr u wid -- a-addr )
  LD H, B  LD L, C  POP BC  TAKE-NAME  CALL ' PICK-CHAIN  JR SEARCHED
END-CODE

\ The flag is 1 for an immediate word and -1 for any other.
| CODE FOUND ( nfa | 0 -- xt flag | 0 )
  LD A, B  OR C  JP Z, GO-ON
  LD A, (BC)  AND LENGTH-BITS  LD L, A  LD H, 0  ADD HL, BC  INC HL
  LD A, (BC)  AND ASIDE-BIT  0<> IF  (HL)>HL  THEN  PUSH HL
  LD A, (BC)  AND IMMEDIATE-BIT  JP Z, ZERO>TOS  LD A, 1  JP A>TOS
END-CODE

: NAME> ( nfa -- xt )
\G The execution token that goes with a name field.
  FOUND DROP ;

: SEARCH-WORDLIST ( c-addr u wid -- 0 | xt 1 | xt -1 )
\G Look a name up in one wordlist. 1 means that the word is immediate.
  (SEARCH) FOUND ;

: FIND ( c-addr -- c-addr 0 | xt 1 | xt -1 )
\G Look a counted string up in the search order. 1 means immediate.
  DUP COUNT FIND-NAME  DUP IF  NIP FOUND  THEN ;

: ONLY ( -- )
\G Make the search order FORTH FORTH.
  FORTH-WORDLIST DUP CONTEXT 2!  [ CONTEXT 2 CELLS + ] LITERAL OFF ;

: DEFINITIONS ( -- )
\G Put new words in the wordlist that is searched first.
  CONTEXT @ CURRENT ! ;
