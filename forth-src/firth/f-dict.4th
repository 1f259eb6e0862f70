\ The dictionary: one list of headers, from the newest in RAM to the oldest
\ in ROM. f-header.4th has the picture.

\ With the hidden bit left in it, a hidden word's length matches no name.
CODE FIND ( c-addr u -- header | 0 )
\G The newest visible header of that name.
  PUSH BC  EXX  POP BC  POP DE
  LD A, C  AND LENGTH-BITS INVERT $FF AND  OR B  LD HL, 0
  0= IF  LD HL, LATEST ()  THEN
  BEGIN  LD A, H  OR L  0<> WHILE
    INC HL  INC HL  LD A, (HL)  AND HIDDEN-BIT LENGTH-BITS +  CP C
    0= IF
      PUSH DE  PUSH HL  LD B, C
      BEGIN  INC HL  LD A, (DE)  INC DE  CP (HL)  0= WHILE  B--0= UNTIL THEN
      POP HL  POP DE
    THEN  DEC HL  LD A, (HL)  DEC HL
  0<> WHILE  LD L, (HL)  LD H, A  REPEAT THEN
  PUSH HL  EXX  JP POP-TOS
END-CODE

| : FLAGS ( header -- flags )  2+ C@ ;
| : NAME ( header -- c-addr u )  2+ COUNT LENMASK AND ;
| : TOGGLE ( header mask -- )  OVER FLAGS XOR  SWAP 2+ C! ;

: >CFA ( header -- xt )
\G The execution token of a header's word.
  NAME + ;

: HIDDEN ( header -- )
\G Hide a word, or show a hidden one again.
  HIDE TOGGLE ;

: IMMEDIATE ( -- )
\G Make the newest word immediate, or an immediate one ordinary.
  LATEST @ IMMED TOGGLE ; IMMEDIATE

: WORDS ( -- )
\G List the visible words, newest first.
  LATEST BEGIN  @ ?DUP WHILE
    DUP FLAGS HIDE AND 0= IF  DUP NAME TYPE SPACE  THEN
  REPEAT CR ;

| : HERE ( -- addr )  DP @ ;

CODE ALLOT ( n -- )
\G Add n bytes to the dictionary, or take them off if n is negative.
  CALL CHECK-DEPTH  LD HL, DP ()  ADD HL, BC  \ only a negative n may carry
  U< IF  BIT 7 B  JR Z, NO-ROOM  THEN
  PUSH HL  LD BC, -DICTIONARY-FIRST  ADD HL, BC
  LD BC, -/DICTIONARY  ADD HL, BC  POP HL
  U>= IF  LD DP (), HL  JP POP-TOS  THEN
LABEL NO-ROOM
  LD BC, FULL-TEXT  JP COMPLAIN
END-CODE

LABEL FULL-TEXT  ," dictionary full"

: , ( x -- )
\G Add a cell to the dictionary.
  HERE 2 ALLOT ! ;

: C, ( char -- )
\G Add a byte to the dictionary.
  HERE 1 ALLOT C! ;

CODE C ( char -- )
\G The same as c, .
  JR ' C,
END-CODE
