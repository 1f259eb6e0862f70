\ Taking room in the dictionary.
\
\   ... words ... | WORD's buffer, pictured numbers | PAD ... | labels |
\                 ^ HERE                                      ^ ROOF
\
\ Whoever looks at HERE may be noting a place to branch to, and whoever lays
\ down data may be writing between two words. So both stop the compiler from
\ fusing the last word with the next.

80 EQU /HOLD

DEFER MORE-ROOM ( addr -- )
\G Hook: raise the ROOF to addr or higher, if that can be done.
' DROP IS MORE-ROOM

\ Moves HERE on by HL, and gives its old value in HL. If there is no room it
\ sets carry, and gives the address that was wanted. Keeps BC and DE.
SUBROUTINE GROW
  PUSH HL  EXX  POP BC  LD HL, 0  LD LAST-OP (), HL  LD DE, DP ()
  LD H, D  LD L, E  ADD HL, BC
  U< IF  BIT 7 B  0= IF  LD BC, -8  JP ' THROW  THEN  THEN  \ round the top
  LD B, H  LD C, L  LD HL, FENCE ()  SCF  SBC HL, BC
  U>= IF  LD BC, -24  JP ' THROW  THEN
  LD HL, ROOF ()  OR A  SBC HL, BC
  U< IF  PUSH BC  ELSE  LD DP (), BC  PUSH DE  THEN  EXX  POP HL  RET
END-CODE

| : TRY-AGAIN ( i*x addr xt -- j*x )
  SWAP DUP MORE-ROOM  ROOF @ U> -8 ?THROW  EXECUTE ;

CODE HERE ( -- addr )
\G The next free address in the dictionary.
  LD HL, 0  LD LAST-OP (), HL  LD HL, DP ()  JP PUSH-HL
END-CODE

CODE ALLOT ( n -- )
\G Take n bytes of the dictionary, or give them back if n is negative.
  LD H, B  LD L, C  CALL ' GROW  JP NC, POP-TOS  PUSH BC  LD BC, ' ALLOT
LABEL NO-ROOM  \ HL is the address that the word in BC wanted
  PUSH HL  JR ' TRY-AGAIN
END-CODE

CODE , ( x -- )
\G Add a cell to the dictionary.
  LD HL, 2  CALL ' GROW  JP NC, STORE-HL  PUSH BC  LD BC, ' ,  JR NO-ROOM
END-CODE

CODE C, ( char -- )
\G Add a byte to the dictionary.
  LD HL, 1  CALL ' GROW  U< IF  PUSH BC  LD BC, ' C,  JR NO-ROOM  THEN
  LD (HL), C  JP POP-TOS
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

: PAD-END ( -- addr )
\G The address above PAD, and above whatever was laid down and given back
\G since the last FORGET. A load may use the room from here to the ROOF.
  DP @ HIGH-WATER @  2DUP U< IF  SWAP  THEN  DROP 168 + ;

: WORD ( char "text" -- c-addr )
\G The next text between chars, as a counted string at HERE.
  DUP BL = IF  DROP PARSE-NAME
  ELSE  >R  #SOURCE @ REST R@ SKIP NIP - >IN !  R> PARSE  THEN
  HERE >R  STRING, BL C,  R@ DP !  R> ;
