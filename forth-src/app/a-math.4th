\ Arithmetic. Where the kernel's word is machine code that tests signs, the
\ same is said here in Forth, so that the compiler can drop the tests whose
\ answer it knows.

\ ---- Subroutines. The compiler also calls the kernel's MULTIPLY.

\ HL = DE * BC. If both have a high byte, BC's only adds to H.
SUBROUTINE MULTIPLY-CELL
  LD A, D  OR A  0= IF  LD A, E  LD D, B  LD E, C  JR MULTIPLY-BY-BYTE  THEN
  LD A, B  CALL MULTIPLY-BY-BYTE  LD A, C  LD B, 8  LD H, 0  JR DOUBLE-IT

\ HL = DE * A. Changes A and B. The leading zeros of A are skipped.
LABEL MULTIPLY-BY-BYTE
  LD H, A  LD L, A  OR A  RET Z  LD H, D  LD L, E  LD B, 8
  BEGIN  ADD A, A  JR C, NEXT-BIT  B--0= UNTIL
  BEGIN
LABEL DOUBLE-IT
    ADD HL, HL  ADD A, A  U< IF  ADD HL, DE  THEN
LABEL NEXT-BIT
  B--0= UNTIL  RET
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
