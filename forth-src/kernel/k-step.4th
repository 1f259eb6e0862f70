\ Counted loops that step by any amount, may run no times, or nest.

\ The loop ends when the index crosses from limit-1 to limit, either way.
\ With the limit moved to $8000, that is when the addition overflows.
| CODE (+LOOP) ( n -- ) ( R: limit i -- limit i+n | )
  LD L, 0 (IX+)  LD H, 1 (IX+)  PUSH HL
  ADD HL, BC  LD 0 (IX+), L  LD 1 (IX+), H  POP HL
  LD A, L  SUB 2 (IX+)  LD L, A  LD A, H  SBC A, 3 (IX+)  XOR $80  LD H, A
  ADC HL, BC  POP BC  JP PO, LOOP-AGAIN  JR LOOP-DONE
END-CODE

| CODE (?DO) ( limit n -- ) ( R: -- limit n | )
  POP HL  OR A  SBC HL, BC
  0= IF  POP BC  JP TAKE-BRANCH  THEN
  ADD HL, BC  INC DE  INC DE  JP ENTER-LOOP
END-CODE

CODE J ( -- n )
\G The index of the next outer loop.
  PUSH BC  LD C, 4 (IX+)  LD B, 5 (IX+)  JP GO-ON
END-CODE

CODE I' ( -- n )
\G The limit of the innermost loop.
  PUSH BC  LD C, 2 (IX+)  LD B, 3 (IX+)  JP GO-ON
END-CODE
