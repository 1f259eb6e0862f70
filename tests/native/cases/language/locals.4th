INCLUDE locals.4th
: SPAN {: a b | sum -- n :}  0 TO sum  b a ?DO  I sum + TO sum  LOOP  sum ;
: FIB { n -- f }  n 2 < IF  n EXIT  THEN  n 1- RECURSE  n 2 - RECURSE + ;
: RISKY {: x :}  x THROW ;
: GUARDED {: y :}  3 ['] RISKY CATCH NIP y + ;
: MAIN  1 11 SPAN .  12 FIB .  4 GUARDED . ;
\ ? prints 55 144 7
