\ Taking room in the dictionary.
\
\   ... words ... | WORD's buffer, pictured numbers | PAD ... | labels |
\                 ^ HERE                                      ^ ROOF
\
\ Whoever looks at HERE may be noting a place to branch to, and whoever lays
\ down data may be writing between two words. So both stop the compiler from
\ fusing the last word with the next.

80 EQU /HOLD

\ HL = HERE, which then moves on by BC.
| CODE GROW ( -- )
  LD HL, 0  LD LAST-OP (), HL
  LD HL, DP ()  PUSH HL  ADD HL, BC
  U< IF  BIT 7 B  JR Z, NO-ROOM  THEN  \ it went round the top of memory
  LD BC, FENCE ()  OR A  SBC HL, BC
  U>= IF
    ADD HL, BC  LD B, H  LD C, L  LD HL, ROOF ()  OR A  SBC HL, BC
    U>= IF  LD DP (), BC  POP HL  RET  THEN
  THEN
LABEL NO-ROOM
  LD BC, -8  JP ' THROW
END-CODE

CODE HERE ( -- addr )
\G The next free address in the dictionary.
  LD HL, 0  LD LAST-OP (), HL  LD HL, DP ()  JP PUSH-HL
END-CODE

CODE ALLOT ( n -- )
\G Take n bytes of the dictionary, or give them back if n is negative.
  CALL ' GROW  JP POP-TOS
END-CODE

CODE , ( x -- )
\G Add a cell to the dictionary.
  PUSH BC  LD BC, 2  CALL ' GROW  POP BC  JP STORE-HL
END-CODE

CODE C, ( char -- )
\G Add a byte to the dictionary.
  LD A, C  LD BC, 1  CALL ' GROW  LD (HL), A  JP POP-TOS
END-CODE

CODE ALIGN ( -- )
\G Do nothing: a cell may lie at any address.
  JP GO-ON
END-CODE

CODE ALIGNED ( addr -- addr )
\G Do nothing: a cell may lie at any address.
  JR ' ALIGN
END-CODE

| : ?SHORT ( u -- u )  DUP 255 U> -18 ?THROW ;

: STRING, ( c-addr u -- )
\G Add a counted string to the dictionary.
  ?SHORT  HERE OVER 1+ ALLOT PLACE ;

: PAD ( -- addr )
\G A scratch area of at least 84 bytes. It moves with HERE.
  DP @ /HOLD + ;

: WORD ( char "text" -- c-addr )
\G The next text between chars, as a counted string at HERE.
  DUP BL = IF  DROP PARSE-NAME
  ELSE  >R  #SOURCE @ REST R@ SKIP NIP - >IN !  R> PARSE  THEN
  HERE >R  STRING, BL C,  R@ DP !  R> ;
