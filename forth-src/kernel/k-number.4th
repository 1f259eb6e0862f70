\ Reading numbers.

\ A = the value of the digit in A. Carry is set if BASE allows it.
SUBROUTINE DIGIT-VALUE
  SUB '0'  CP 10
  U>= IF  ADD A, '0'  OR $20  SUB 'a'  CP 26  RET NC  ADD A, 10  THEN
  PUSH HL  LD HL, BASE  CP (HL)  POP HL  RET
END-CODE

CODE DIGIT? ( char -- n true | false )
\G The value of a character, if it is a digit in the present base.
  LD A, C  CALL ' DIGIT-VALUE
  U< IF  LD C, A  PUSH BC  THEN  JP CARRY>TOS
END-CODE

CODE >NUMBER ( ud c-addr u -- ud' c-addr' u' )
\G Add the digits at the start of a string to ud, and give the rest.
  POP HL  EXX  POP DE  POP HL  EXX  \ ud is in the shadow DE:HL
  BEGIN  LD A, B  OR C  0<> WHILE  LD A, (HL)  CALL ' DIGIT-VALUE  U< WHILE
    INC HL  DEC BC  EXX
    LD C, A  PUSH DE  EX DE, HL  LD A, BASE ()  CALL ' MULTIPLY-BYTE
    ADD HL, BC  ADC A, B  LD C, A  EX (SP), HL
    LD D, H  LD E, L  LD A, H  OR L  LD A, BASE ()  CALL NZ, ' MULTIPLY-BYTE
    ADD HL, BC  EX DE, HL  POP HL  EXX
  REPEAT THEN
  EXX  PUSH HL  PUSH DE  EXX  PUSH HL  JP GO-ON
END-CODE

| : -RADIX ( c-addr u -- c-addr' u' )
  '$' -CHAR IF  HEX EXIT  THEN  '#' -CHAR IF  DECIMAL EXIT  THEN
  '%' -CHAR IF  2 BASE !  THEN ;

\ A point may come anywhere but first.
| : DIGITS ( c-addr u -- ud flag )
  0 0 2SWAP  DUP >R
  BEGIN  >NUMBER  DUP R@ < WHILE  '.' -CHAR WHILE  DUP DPL !  REPEAT THEN
  NIP 0=  R> AND 0<> ;

\ The sign may come before the prefix or after it.
| : >DOUBLE ( c-addr u -- d flag )
  DPL ON  OVER C@ DIGIT? IF  DROP DIGITS EXIT  THEN
  DUP 3 = IF  OVER C@ ''' = IF  OVER 2+ C@ ''' = IF
    DROP 1+ C@ 0 -1 EXIT
  THEN THEN THEN
  BASE @ >R  '-' -CHAR >R  -RADIX  R> ?DUP 0= IF  '-' -CHAR  THEN >R
  DIGITS  -ROT R> ?DNEGATE ROT  R> BASE ! ;

: NUMBER? ( c-addr -- d flag )
\G Read a counted string as a number. DPL says where its point was.
  COUNT >DOUBLE ;
