\ Arithmetic. Where the kernel's word is machine code that tests signs, the
\ same is said here in Forth, so that the compiler can drop the tests whose
\ answer it knows.

\ ---- Subroutines. The compiler also calls the kernel's MULTIPLY.

MACRO: BIT-STEP ( -- )  ADD HL, HL  ADD A, A  U< IF  ADD HL, DE  THEN ;

\ HL = DE * A. Changes A. A number under 16 takes only four steps.
SUBROUTINE MULTIPLY-BY-BYTE
  LD HL, 0  CP 16  U< IF  RLCA RLCA RLCA RLCA  JR FOUR-STEPS  THEN
LABEL EIGHT-STEPS  \ HL = 256 * HL + DE * A
  BIT-STEP BIT-STEP BIT-STEP BIT-STEP
LABEL FOUR-STEPS
  BIT-STEP BIT-STEP BIT-STEP BIT-STEP  RET
END-CODE

\ Sets carry if B is 0 or -1, so that BC is C or C - 256.
MACRO: SMALL? ( -- )  LD A, B  INC A  CP 2 ;

\ HL = DE * BC. It is quicker if either is small, of whichever sign.
SUBROUTINE MULTIPLY-CELL
  SMALL? U>= IF
    EX DE, HL  LD D, B  LD E, C  LD B, H  LD C, L
    SMALL? U>= IF
      LD A, B  CALL ' MULTIPLY-BY-BYTE  LD A, C  JP EIGHT-STEPS
    THEN
  THEN
  LD A, C  CALL ' MULTIPLY-BY-BYTE  INC B  RET NZ
  LD A, H  SUB E  LD H, A  RET
END-CODE

\ HL = HL / C, and A is the remainder. Changes B and E.
SUBROUTINE DIVIDE-BY-BYTE
  XOR A  LD B, A  LD E, L  LD L, H  CALL ' DIVIDE-BYTE
  LD H, L  LD L, E  JP ' DIVIDE-BYTE
END-CODE

\ DE = DE / BC, and HL is the remainder.
SUBROUTINE DIVIDE-CELL
  LD HL, 0  JP NONZERO-DIVIDE
END-CODE

\ ---- Division

| : ?DIVISOR ( n -- n )  DUP 0= -10 ?THROW ;

| : APP-/MOD ( n1 n2 -- rem quot )  ?DIVISOR (/MOD) ;
| : APP-/ ( n1 n2 -- quot )  /MOD NIP ;
| : APP-MOD ( n1 n2 -- rem )  /MOD DROP ;
| : APP-UM/MOD ( ud u -- rem quot )  ?DIVISOR (UM/MOD) ;

| : APP-MU/MOD ( ud u -- rem udquot )
  ?DIVISOR DUP >R (U/MOD)  R> SWAP >R (UM/MOD) R> ;

| : APP-FM/MOD ( d n -- rem quot )  ?DIVISOR (FM/MOD) ;

\ What (FM/MOD) becomes if the signs are not known.
| : FLOORED-DOUBLE ( d n -- rem quot )
  2DUP OR 0< IF  FLOORED/MOD EXIT  THEN  (UM/MOD) ;

\ What the two become for a known divisor, 2 to the power of k. A quotient
\ that overflows must come out as it does in the kernel.
| : FLOORED-BY-POWER ( d n k -- rem quot )
  >R  2DUP 2/ + OVER U< 0= IF  R> DROP FLOORED-DOUBLE EXIT  THEN
  1- 2 PICK AND -ROT  16 R@ - LSHIFT  SWAP R> RSHIFT OR ;

| : UNSIGNED-BY-POWER ( ud u k -- rem quot )
  >R  2DUP U< 0= IF  R> DROP (UM/MOD) EXIT  THEN
  1- 2 PICK AND -ROT  16 R@ - LSHIFT  SWAP R> RSHIFT OR ;

\ Inverting a negative dividend and its quotient rounds downwards.
| : SIGNED-BY-UNSIGNED ( n u -- rem quot )
  OVER 0< IF  SWAP INVERT OVER (U/MOD)  INVERT >R INVERT + R> EXIT  THEN
  (U/MOD) ;

\ What (/MOD) becomes if the signs are not known.
| : FLOORED-CELL ( n1 n2 -- rem quot )
  DUP 0< 0= IF  SIGNED-BY-UNSIGNED EXIT  THEN
  NEGATE >R  DUP 0< IF  NEGATE R> (U/MOD)
  ELSE  NEGATE R> SIGNED-BY-UNSIGNED  THEN  SWAP NEGATE SWAP ;

\ ---- The rest

| : APP-M* ( n1 n2 -- d )  2DUP OR 0< IF  SIGNED* EXIT  THEN  UM* ;
| : APP-D= ( d1 d2 -- flag )  ROT = -ROT = SWAP AND ;
| : APP-ABS ( n -- u )  DUP 0< IF  NEGATE  THEN ;
| : APP-MIN ( n1 n2 -- n )  2DUP > IF  SWAP  THEN DROP ;
| : APP-MAX ( n1 n2 -- n )  2DUP < IF  SWAP  THEN DROP ;

\ What the shifts become if their count is not known.
| : SHIFT-LEFT-BY ( x u -- x' )  255 AND 0 ?DO  2*  LOOP ;
| : SHIFT-RIGHT-BY ( x u -- x' )  255 AND 0 ?DO  1 RSHIFT  LOOP ;

\ The test of a +LOOP whose step is not known: n is the index less the limit.
| : CROSSES? ( n step -- flag )  2DUP + >R  OVER XOR  SWAP R> XOR  AND 0< ;
