\ Primitives that do the work of two words, and so save a NEXT and often a
\ trip through the stack. The compiler picks them by the table at the end.
\ Each is followed by the operands of its first word, then of its second.

| CODE (LIT+) ( n -- n' )
  EX DE, HL  LD A, C  ADD A, (HL)  LD C, A  INC HL  LD A, B  ADC A, (HL)
LABEL A>B,NEXTHL
  LD B, A  INC HL  NEXTHL
END-CODE

| CODE (LIT-) ( n -- n' )
  EX DE, HL  LD A, C  SUB (HL)  LD C, A  INC HL  LD A, B  SBC A, (HL)
  JP A>B,NEXTHL
END-CODE

| CODE (LIT-AND) ( x -- x' )
  EX DE, HL  LD A, C  AND (HL)  LD C, A  INC HL  LD A, B  AND (HL)
  JP A>B,NEXTHL
END-CODE

| CODE (LIT-XOR) ( x -- x' )
  EX DE, HL  LD A, C  XOR (HL)  LD C, A  INC HL  LD A, B  XOR (HL)
  JP A>B,NEXTHL
END-CODE

| CODE (LIT@) ( -- x )
  PUSH BC  OPERAND>HL  LD C, (HL)  INC HL  LD B, (HL)  NEXT
END-CODE

| CODE (LIT!) ( x -- )
  OPERAND>HL  JP STORE-HL
END-CODE

| CODE (LIT@+) ( n -- n' )
  OPERAND>HL  (HL)>HL  JP ADD-HL
END-CODE

| CODE (LIT=) ( x -- flag )
  OPERAND>HL  JP EQUALS-HL
END-CODE

| CODE (LIT<) ( n -- flag )
  OPERAND>HL  JP UNDER-HL
END-CODE

| CODE (LIT@<) ( n -- flag )
  OPERAND>HL  (HL)>HL  JP UNDER-HL
END-CODE

| CODE (I+) ( n -- n' )
  LD L, 0 (IX+)  LD H, 1 (IX+)  JP ADD-HL
END-CODE

| CODE (OVER+) ( n1 n2 -- n1 n3 )
  POP HL  PUSH HL  JP ADD-HL
END-CODE

| CODE (+@) ( addr n -- x )
  POP HL  ADD HL, BC  JP FETCH-HL
END-CODE

| CODE (DUP@) ( addr -- addr x )
  PUSH BC  JP ' @
END-CODE

| CODE (DUP1-) ( n -- n n-1 )
  PUSH BC  JP DECREMENT
END-CODE

| CODE (DUP0<) ( n -- n flag )
  PUSH BC  JP ' 0<
END-CODE

CREATE FUSIONS ( -- addr )
\G The compiler's table of pairs: cells that say first, second and fused,
\G up to a zero. A decompiler reads it backwards.
  FUSE (LIT) @ (LIT@)           FUSE (LIT) ! (LIT!)
  FUSE (LIT) + (LIT+)           FUSE (LIT) - (LIT-)
  FUSE (LIT) AND (LIT-AND)      FUSE (LIT) XOR (LIT-XOR)
  FUSE (LIT@) + (LIT@+)         FUSE I + (I+)
  FUSE OVER + (OVER+)           FUSE + @ (+@)
  FUSE DUP @ (DUP@)             FUSE DUP 1- (DUP1-)
  FUSE (LIT) = (LIT=)           FUSE (LIT=) (0BRANCH) (LIT=IF)
  FUSE (LIT) < (LIT<)           FUSE (LIT<) (0BRANCH) (LIT<IF)
  FUSE (LIT@) < (LIT@<)         FUSE (LIT@<) (0BRANCH) (LIT@<IF)
  FUSE DUP 0< (DUP0<)           FUSE (DUP0<) (0BRANCH) (DUP0<IF)
  FUSE < (0BRANCH) (<IF)        FUSE > (0BRANCH) (>IF)
  FUSE = (0BRANCH) (=IF)        FUSE 0= (0BRANCH) (0=IF)
  FUSE DUP (0BRANCH) (DUP-IF)   FUSE ?DUP (0BRANCH) (?DUP-IF)
  0 ,

\ No word lies in the first page, so a high byte of zero ends the table.
| CODE FUSED ( first second -- fused | 0 )
  POP HL  PUSH DE  LD DE, 6  LD IY, FUSIONS 6 -
  BEGIN
    ADD IY, DE  LD A, 1 (IY+)  OR A
    0= IF  POP DE  JP A>TOS  THEN
    CP H  0= IF
      LD A, 0 (IY+)  CP L  0= IF
        LD A, 2 (IY+)  CP C  0= IF  LD A, 3 (IY+)  CP B  THEN
      THEN
    THEN
  0= UNTIL
  LD C, 4 (IY+)  LD B, 5 (IY+)  POP DE  JP GO-ON
END-CODE
