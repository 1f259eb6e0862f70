\ The pairs of words that the compiler fuses into one primitive.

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
  FUSE (?DATA) (BRANCH) (AGAIN) FUSE (?DATA) (0BRANCH) (UNTIL)
  FUSE (?DATA) EXIT (?DATA-EXIT)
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
