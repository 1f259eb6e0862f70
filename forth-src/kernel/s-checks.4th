\ The stack checks that a compiler puts into loops and recursive words.
\ While the stacks are sound, the first two words here do nothing.
\
\ A target that wants checks says  TRUE EQU CHECKED  before s-inner.4th, and
\ gives two macros, which may change A, HL and the flags:
\
\   CHECK-DATA     fail if the data stack has run over or under
\   CHECK-RETURN   the same for the return stack
\
\ LOOP, EXECUTE and deferred words then check by themselves. k-guard.4th has
\ the kernel's macros, and k-watch.4th decides where these words go.

CODE (?STACKS) ( -- )
\G Compiled before a recursive call: throw if a stack has run over or under.
  CHECK-RETURN  CHECK-DATA  NEXT
END-CODE

CODE (?DATA) ( -- )
\G Compiled into loops: throw if the data stack has run over or under.
  CHECK-DATA  NEXT
END-CODE

\ (?DATA) and a branch, in one primitive. The address to go to follows.
| CODE (UNTIL) ( x -- )
  LD A, B  OR C  POP BC  JP NZ, SKIP-BRANCH  \ and on into (AGAIN)
END-CODE

| CODE (AGAIN) ( -- )
  CHECK-DATA  EX DE, HL  (HL)>HL  NEXTHL
END-CODE
