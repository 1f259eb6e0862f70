\ Blocks of memory, and strings. These words work in the shadow registers,
\ where the instruction pointer is not in the way.

CODE 2@ ( a-addr -- x1 x2 )
\G Fetch a pair of cells. x2 is the one at the lower address.
  LD H, B  LD L, C  LD C, (HL)  INC HL  LD B, (HL)  INC HL  (HL)>HL
  PUSH HL  JP GO-ON
END-CODE

CODE 2! ( x1 x2 a-addr -- )
\G Store a pair of cells.
  LD H, B  LD L, C  POP BC  LD (HL), C  INC HL  LD (HL), B  INC HL
  POP BC  JP STORE-HL
END-CODE

CODE OFF ( a-addr -- )
\G Store false.
  XOR A
LABEL STORE-FLAG
  LD (BC), A  INC BC  LD (BC), A  JP POP-TOS
END-CODE

CODE ON ( a-addr -- )
\G Store true.
  LD A, -1  JR STORE-FLAG
END-CODE

\ A block at a wrong address is past mending, so these words count their
\ arguments first. This does PUSH BC EXX, and pops the three into BC DE HL.
SUBROUTINE TAKE-THREE
  LD HL, S0 ()  OR A  SBC HL, SP  LD A, L  SUB 6  LD A, H  SBC A, 0  INC A
  LD A, -4  JP Z, STACK-FAULT
  POP HL  PUSH BC  EXX  POP BC  POP DE  POP HL  EXX  PUSH HL  EXX  RET
END-CODE

CODE CMOVE ( from to u -- )
\G Copy u bytes, the lowest first.
  CALL ' TAKE-THREE
LABEL COPY-UP
  LD A, B  OR C  0<> IF  LDIR  THEN
LABEL EXX,DROP
  EXX  JP POP-TOS
END-CODE

CODE CMOVE> ( from to u -- )
\G Copy u bytes, the highest first.
  CALL ' TAKE-THREE
LABEL COPY-DOWN
  ADD HL, BC  DEC HL  EX DE, HL  ADD HL, BC  DEC HL  EX DE, HL
  LD A, B  OR C  0<> IF  LDDR  THEN  JR EXX,DROP
END-CODE

CODE MOVE ( from to u -- )
\G Copy u bytes, even if the two areas overlap.
  CALL ' TAKE-THREE
  LD A, L  SUB E  LD A, H  SBC A, D  JR C, COPY-DOWN  JR COPY-UP
END-CODE

CODE FILL ( addr u char -- )
\G Store char in u bytes.
  CALL ' TAKE-THREE  LD A, D  OR E  JR Z, EXX,DROP
  LD (HL), C  LD B, D  LD C, E  LD D, H  LD E, L  INC DE  DEC BC  JR COPY-UP
END-CODE

CODE /STRING ( c-addr u n -- c-addr' u' )
\G Drop the first n characters of a string.
  POP HL  EX (SP), HL  ADD HL, BC  EX (SP), HL  JP FROM-HL
END-CODE

CODE SCAN ( c-addr u char -- c-addr' u' )
\G Advance to the first character that is char, or to the end.
  LD A, C  POP BC  POP HL  INC B  DEC B  0= IF  INC C  DEC C  THEN
  0<> IF  CPIR  0= IF  DEC HL  INC BC  THEN  THEN
  PUSH HL  JP GO-ON
END-CODE

\ Takes one char off the front of the string, if it is there.
| CODE -CHAR ( c-addr u char -- c-addr' u' flag )
  LD A, C  POP BC  POP HL  INC B  DEC B  0= IF  INC C  DEC C  THEN
  0= IF  OR 1  ELSE  SUB (HL)  0= IF  INC HL  DEC BC  THEN  THEN
  PUSH HL  PUSH BC  JP ZERO>TOS
END-CODE

CODE COMPARE ( c-addr1 u1 c-addr2 u2 -- n )
\G -1, 0 or 1 as the first string sorts before, with or after the second.
  PUSH BC  EXX  POP BC  POP DE  POP HL  \ the first address stays on the stack
  BEGIN  LD A, B  OR C  0<> WHILE  LD A, H  OR L  0<> WHILE
    EX (SP), HL  LD A, (DE)  SUB (HL)  INC HL  EX (SP), HL  0= WHILE
    INC DE  DEC HL  DEC BC
  REPEAT  CCF  ELSE  SUB 1  THEN  ELSE  LD A, H  OR L  THEN
  POP HL  EXX  JP C, CARRY>TOS  0<> IF  LD A, 1  THEN  JP A>TOS
END-CODE

: SKIP ( c-addr u char -- c-addr' u' )
\G Advance to the first character that is not char, or to the end.
  >R  BEGIN  R@ -CHAR 0=  UNTIL  R> DROP ;

: PLACE ( c-addr u dest -- )
\G Store a string at dest as a counted string.
  2DUP 2>R  1+ SWAP MOVE  2R> C! ;

: BOUNDS ( addr u -- addr+u addr )
\G Turn an area into the limits for DO.
  OVER + SWAP ;

\ A word that is followed by a counted string finds it at the instruction
\ pointer, and steps over it.
| CODE (S") ( -- c-addr u )
  PUSH BC  LD A, (DE)  INC DE  PUSH DE
  LD L, A  LD H, 0  ADD HL, DE  EX DE, HL  JP A>TOS
END-CODE

\ The same for a colon definition: the string follows the call to it. Under
\ this word's own way back lies its caller's, which is moved past the string.
| : INLINE-STRING ( -- c-addr u )  2R> SWAP COUNT  2DUP + >R  ROT >R ;
