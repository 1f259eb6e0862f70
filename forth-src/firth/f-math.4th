\ Division, which rounds towards zero. Dividing by zero is no error: the
\ remainder is the dividend, and a positive one has the quotient -1.

CODE U/MOD ( u1 u2 -- rem quot )
\G Divide u1 by u2, unsigned.
  POP HL
LABEL DIVIDE-HL  \ HL = u1, BC = u2
  PUSH DE  EX DE, HL  LD HL, 0  CALL ' DIVIDE  JP HL,DE>STACK
END-CODE

\ When nothing is negative, the unsigned word gives the same answer sooner.
CODE /MOD ( n1 n2 -- rem quot )
\G Divide n1 by n2. The remainder has the sign of n1.
  POP HL  LD A, H  OR B  JP P, DIVIDE-HL  PUSH HL  \ and on into SIGNED/MOD
END-CODE

| : SIGNED/MOD ( n1 n2 -- rem quot )
  2DUP XOR >R  OVER >R  ABS SWAP ABS SWAP U/MOD
  SWAP R> ?NEGATE  SWAP R> ?NEGATE ;

| CODE ?NEGATE ( n1 n2 -- n3 )
  BIT 7 B  POP BC  JP NZ, NEGATE-TOS  JP GO-ON
END-CODE

: / ( n1 n2 -- quot )
\G Divide n1 by n2.
  /MOD NIP ;

: MOD ( n1 n2 -- rem )
\G The remainder of n1 by n2.
  /MOD DROP ;

CODE CHARS ( n -- n )
\G The size of n characters, in bytes.
  JP GO-ON
END-CODE
