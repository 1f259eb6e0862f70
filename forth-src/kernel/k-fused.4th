\ Primitives that do the work of two words, and so save a NEXT and often a
\ trip through the stack. k-pairs.4th says which two.
\ Each is followed by the operands of its first word, then of its second.

MACRO: OPERAND>HL ( -- )
  EX DE, HL  LD E, (HL)  INC HL  LD D, (HL)  INC HL  EX DE, HL ;

| CODE (LIT+) ( n -- n' )
  EX DE, HL  LD A, C  ADD A, (HL)  LD C, A  INC HL  LD A, B  ADC A, (HL)
LABEL A>B,NEXTHL
  LD B, A  INC HL  NEXTHL
END-CODE

| CODE (LIT-) ( n -- n' )
  EX DE, HL  LD A, C  SUB (HL)  LD C, A  INC HL  LD A, B  SBC A, (HL)
  LD B, A  INC HL  NEXTHL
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

| CODE (DUP0<IF) ( n -- n )
  BIT 7 B  JP IF-NONZERO
END-CODE

| CODE (LIT=IF) ( x -- )
  OPERAND>HL  JP IF-EQUALS-HL
END-CODE

\ The end of (<IF), laid down again to save a jump in the busiest tests.
MACRO: BRANCH-UNLESS-LESS ( -- )
  POP BC  JP PE, IF-OVERFLOWED  JP P, TAKE-BRANCH
  EX DE, HL  INC HL  INC HL  NEXTHL ;

| CODE (LIT@<IF) ( n -- )
  OPERAND>HL  LD A, C  SUB (HL)  INC HL  LD A, B  SBC A, (HL)
  BRANCH-UNLESS-LESS
END-CODE

| CODE (LIT<IF) ( n -- )
  EX DE, HL  LD A, C  SUB (HL)  INC HL  LD A, B  SBC A, (HL)  INC HL
  EX DE, HL  BRANCH-UNLESS-LESS
END-CODE

| CODE (?DATA-EXIT) ( -- ) ( R: ip -- )
  CHECK-DATA  R>HL  NEXTHL
END-CODE
