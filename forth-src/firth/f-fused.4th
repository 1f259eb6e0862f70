\ The tests that Firth's compiler fuses with a branch.

CREATE FUSIONS ( -- addr )
\G The compiler's table of pairs: cells that say first, second and fused,
\G up to a zero. A decompiler reads it backwards.
  FUSE < (0BRANCH) (<IF)       FUSE > (0BRANCH) (>IF)
  FUSE = (0BRANCH) (=IF)       FUSE 0= (0BRANCH) (0=IF)
  FUSE DUP (0BRANCH) (DUP-IF)  FUSE ?DUP (0BRANCH) (?DUP-IF)
  0 ,
