\ The floating-point words that are machine code. fl-core.4th says how the
\ registers are used. Every result is the exact one, rounded once.
\
\ With two operands, each has a bank of registers. EXX leaves A and the flags
\ alone, so that is how bytes and carries pass between them.

\ ---- Adding

\ Makes the active bank the one with the smaller magnitude.
CODE SMALLER ( -- )
  LD A, B  OR $80  EXX  LD H, B  SET 7 H  CP H  EXX
  0= IF  LD A, C  EXX  CP C  EXX
    0= IF  LD A, D  EXX  CP D  EXX
      0= IF  LD A, E  EXX  CP E  EXX  THEN
    THEN
  THEN  RET C  EXX  RET
END-CODE

\ A = L = the exponent, and CDE = the mantissa. A subnormal is not shifted.
CODE SPLIT ( -- )
  LD A, C  ADD A, A  LD A, B  ADC A, A  LD L, A
  0<> IF  SET 7 C  RET  THEN  INC A  LD L, A  RET
END-CODE

\ CDE:H = CDE shifted right by A bits.
CODE LINE-UP ( -- )
  LD H, 0  CP 32  U>= IF  LD A, 32  THEN
  BEGIN  CP 8  U>= WHILE
    SUB 8  INC H  DEC H  0<> IF  SET 0 E  THEN
    LD H, E  LD E, D  LD D, C  LD C, 0
  REPEAT  OR A  RET Z  LD B, A
  BEGIN  SRL C  RR D  RR E  RR H  U< IF  SET 0 H  THEN  B--0= UNTIL  RET
END-CODE

\ Adds the packed numbers in the two banks.
CODE SUM ( -- )
  CALL ' SMALLER  LD A, B  EXX  XOR B  LD H, A  \ bit 7: the signs differ
  CALL ' SPLIT  INC A  JR Z, NOT-FINITE
  EXX  CALL ' SPLIT  EXX  LD A, L  EXX  SUB L  CALL ' LINE-UP
  EXX  BIT 7 H  LD H, 0  EXX
  0= IF
    LD A, E  EXX  ADD A, E  LD E, A  EXX  LD A, D  EXX  ADC A, D  LD D, A  EXX
    LD A, C  EXX  ADC A, C  LD C, A  EXX  LD A, H  EXX
    CALL C, ' HALVE  JP ' NORMALISE
  THEN
  XOR A  SUB H  LD H, A  EXX  LD A, E  EXX  SBC A, E  EXX  LD E, A
  LD A, D  EXX  SBC A, D  EXX  LD D, A  LD A, C  EXX  SBC A, C  EXX  LD C, A
  OR D  OR E  EXX  OR H  LD A, H  EXX  0= IF  LD B, A  THEN  \ x - x is +0
  JP ' NORMALISE
LABEL NOT-FINITE
  BIT 7 H  RET Z  EXX  CALL ' SPLIT  EXX  INC A  RET NZ
  LD A, NAN-CLASS  JP ' SPECIAL
END-CODE

\ ---- Multiplying and dividing

\ Unpacks two operands. r2 is in the active bank, with the result's sign.
CODE FACTORS ( -- ) ( F: r1 r2 -- )
  CALL ' TAKE  CALL ' UNPACK  EXX  CALL ' TAKE  CALL ' UNPACK
  LD A, B  AND $80  EXX  XOR B  LD B, A  RET
END-CODE

\ A:HL:B = A:HL + B * CDE. The loop is spelt out: no register is left to count.
CODE TIMES-BYTE ( -- )
  INC B  DEC B  0= IF  LD B, L  LD L, H  LD H, A  XOR A  RET  THEN
  RR B
  U< IF  ADD HL, DE  ADC A, C  THEN  RRA  RR H  RR L  RR B
  U< IF  ADD HL, DE  ADC A, C  THEN  RRA  RR H  RR L  RR B
  U< IF  ADD HL, DE  ADC A, C  THEN  RRA  RR H  RR L  RR B
  U< IF  ADD HL, DE  ADC A, C  THEN  RRA  RR H  RR L  RR B
  U< IF  ADD HL, DE  ADC A, C  THEN  RRA  RR H  RR L  RR B
  U< IF  ADD HL, DE  ADC A, C  THEN  RRA  RR H  RR L  RR B
  U< IF  ADD HL, DE  ADC A, C  THEN  RRA  RR H  RR L  RR B
  U< IF  ADD HL, DE  ADC A, C  THEN  RRA  RR H  RR L  RR B  RET
END-CODE

CODE PRODUCT ( -- )
  LD A, B  EXX  OR B  EXX  AND 3  JP NZ, ' SPECIAL
  EXX  PUSH HL  EXX  EX DE, HL  EX (SP), HL  ADD HL, DE
  LD DE, -126  ADD HL, DE  POP DE
  LD A, E  EXX  LD B, A  XOR A  LD H, A  LD L, A  CALL ' TIMES-BYTE
  EX AF, AF'  LD A, B  EXX  LD E, A  LD A, D  EXX  LD B, A  EX AF, AF'
  CALL ' TIMES-BYTE
  EX AF, AF'  LD A, B  EXX  OR E  LD E, A  LD A, C  EXX  LD B, A  EX AF, AF'
  CALL ' TIMES-BYTE
  PUSH HL  EXX  LD C, A  LD A, E  POP DE  OR A  EXX  LD A, B  EXX
  0<> IF  OR 1  THEN  JP ' NORMALISE
END-CODE

\ Goes on dividing the remainder A:HL by CDE. The quotient's bits enter B
\ inverted, until they push out the bit that B starts with.
CODE DIVIDE-BITS ( -- )
  BEGIN
    ADD HL, HL  RLA  JR C, SURE-TO-GO
    SBC HL, DE  SBC A, C  U< IF  ADD HL, DE  ADC A, C  THEN
LABEL BIT-FOUND
    RL B
  U< UNTIL  RET
LABEL SURE-TO-GO
  OR A  SBC HL, DE  SBC A, C  OR A  JR BIT-FOUND
END-CODE

\ The next byte of the quotient enters CDE in the other bank.
CODE DIVIDE-BYTE ( -- )
  LD B, 1  CALL ' DIVIDE-BITS
  EX AF, AF'  LD A, B  CPL  EXX  LD C, D  LD D, E  LD E, A  EXX  EX AF, AF'
  RET
END-CODE

CODE QUOTIENT ( -- )
  LD A, B  AND 3  PO? IF  LD A, B  XOR 3  LD B, A  THEN  \ 1/0 is infinite
  LD A, B  EXX  OR B  EXX  AND 3  JP NZ, ' SPECIAL
  LD A, B  PUSH HL  EXX  LD B, A  EX DE, HL  EX (SP), HL  EX DE, HL
  SBC HL, DE  LD DE, 126  ADD HL, DE  LD A, C  EXX  POP HL
  OR A  SBC HL, DE  SBC A, C  U< IF  ADD HL, DE  ADC A, C  THEN
  CCF  PUSH AF  \ the quotient's whole part
  CALL ' DIVIDE-BYTE  CALL ' DIVIDE-BYTE  CALL ' DIVIDE-BYTE
  LD B, $80  CALL ' DIVIDE-BITS
  OR H  OR L  0<> IF  LD A, 1  THEN  RR B  U>= IF  OR $80  THEN
  POP HL  RR L  EXX  CALL C, ' HALVE  JP ' PACK
END-CODE

\ ---- The square root, a bit at a time. The remainder is in the two HLs. The
\ two DEs hold four times the root so far, plus one.

\ Finds B more bits of the root. A has the next bits of the number.
CODE ROOT-BITS ( -- )
  BEGIN
    ADD A, A  ADC HL, HL  EXX  ADC HL, HL  EXX
    ADD A, A  ADC HL, HL  EXX  ADC HL, HL  EXX
    SBC HL, DE  EXX  SBC HL, DE  EXX
    U< IF  ADD HL, DE  EXX  ADC HL, DE  EXX  ELSE  SET 1 E  SCF  THEN
    DEC E  RL E  RL D  EXX  RL E  RL D  EXX
  B--0= UNTIL  RET
END-CODE

\ A root is never half way between two floats, so the remainder is not needed.
CODE ROOT ( -- )
  LD A, B  CP $80 ZERO-CLASS +  0<> IF  OR A  0< IF  OR 3  THEN  THEN
  AND 3  JP NZ, ' SPECIAL
  BIT 0 L  CALL NZ, ' HALVE  PUSH HL  LD B, A  PUSH BC  PUSH DE  LD A, C
  EXX  LD HL, 0  LD D, H  LD E, L  EXX  LD HL, 0  LD DE, 1
  LD B, 4  CALL ' ROOT-BITS  POP BC  LD A, B  LD B, 4  CALL ' ROOT-BITS
  LD A, C  LD B, 4  CALL ' ROOT-BITS  POP AF  LD B, 13  CALL ' ROOT-BITS
  EXX  PUSH DE  EXX  POP HL  LD A, E  LD B, 5
  BEGIN  ADD A, A  RL D  ADC HL, HL  B--0= UNTIL
  LD E, D  LD D, L  LD C, H
  POP HL  PUSH DE  LD DE, 126  ADD HL, DE  POP DE  SRL H  RR L  JP ' PACK
END-CODE

PUBLIC

CODE F+ ( -- ) ( F: r1 r2 -- r3 )
\G Add two floats.
  PUSH BC  PUSH DE  CALL ' TAKE  EXX  CALL ' TAKE  CALL ' SUM  JP ' RESULT
END-CODE

CODE F- ( -- ) ( F: r1 r2 -- r3 )
\G Subtract r2 from r1.
  PUSH BC  PUSH DE  CALL ' TAKE  LD A, B  XOR $80  LD B, A
  EXX  CALL ' TAKE  CALL ' SUM  JP ' RESULT
END-CODE

CODE F* ( -- ) ( F: r1 r2 -- r3 )
\G Multiply two floats.
  PUSH BC  PUSH DE  CALL ' FACTORS  CALL ' PRODUCT  JP ' RESULT
END-CODE

CODE F/ ( -- ) ( F: r1 r2 -- r3 )
\G Divide r1 by r2. Dividing by zero gives an infinity or a NaN.
  PUSH BC  PUSH DE  CALL ' FACTORS  CALL ' QUOTIENT  JP ' RESULT
END-CODE

CODE FSQRT ( -- ) ( F: r -- r' )
\G The square root, or a NaN if r is negative.
  PUSH BC  PUSH DE  CALL ' TAKE  CALL ' UNPACK  CALL ' ROOT  JP ' RESULT
END-CODE

CODE FNEGATE ( -- ) ( F: r -- r' )
\G Change the sign of a float.
  PUSH BC  LD A, 1  CALL ' REACH  LD A, (HL)  XOR $80  LD (HL), A  POP BC  NEXT
END-CODE

CODE FABS ( -- ) ( F: r -- r' )
\G The magnitude of a float.
  PUSH BC  LD A, 1  CALL ' REACH  RES 7 (HL)  POP BC  NEXT
END-CODE

CODE D>F ( d -- ) ( F: -- r )
\G The float that is nearest to a double.
  POP HL  PUSH DE  EX DE, HL  LD A, B  PUSH AF  RLA  CALL C, ' NEGATE-BCDE
  POP AF  LD HL, INTEGER-EXPONENT  JP ' INTEGER-RESULT
END-CODE

CODE F>D ( -- d ) ( F: r -- )
\G The whole part of a float. It is an error if a double cannot hold it.
  PUSH BC  EXX  CALL ' TAKE  LD H, B  PUSH HL  CALL ' SPLIT
  LD A, INTEGER-EXPONENT  SUB L  JR C, NO-DOUBLE
  LD B, C  LD C, D  LD D, E  LD E, 0  CP 32  U>= IF  LD A, 32  THEN
  BEGIN  CP 8  U>= WHILE  SUB 8  LD E, D  LD D, C  LD C, B  LD B, 0  REPEAT
  BEGIN  OR A  0<> WHILE  SRL B  RR C  RR D  RR E  DEC A  REPEAT
  POP AF  RLA  U< IF  CALL ' NEGATE-BCDE  JR Z, MAYBE-ZERO  LD A, B  CPL
  ELSE  LD A, B  THEN
  RLA  JR C, NO-DOUBLE
LABEL MAYBE-ZERO
  PUSH DE  PUSH BC  EXX  POP BC  NEXT
LABEL NO-DOUBLE
  LD BC, -43  JP ' THROW
END-CODE

CODE F@ ( f-addr -- ) ( F: -- r )
\G Fetch a float.
  PUSH DE  LD H, B  LD L, C  JP ' FETCHED
END-CODE

CODE F! ( f-addr -- ) ( F: r -- )
\G Store a float.
  PUSH BC  EXX  CALL ' TAKE  POP HL
  LD (HL), E  INC HL  LD (HL), D  INC HL  LD (HL), C  INC HL  LD (HL), B
  EXX  POP BC  NEXT
END-CODE

CODE FDROP ( -- ) ( F: r -- )
\G Drop a float.
  LD HL, IN-USE  LD A, (HL)  SUB 4
  U< IF  PUSH BC  JP ' UNDERFLOW  THEN  LD (HL), A  NEXT
END-CODE

CODE FDUP ( -- ) ( F: r -- r r )
\G Copy the top float.
  PUSH BC  PUSH DE  LD A, 4  CALL ' REACH  JP ' FETCHED
END-CODE

CODE FOVER ( -- ) ( F: r1 r2 -- r1 r2 r1 )
\G Copy the second float.
  PUSH BC  PUSH DE  LD A, 8  CALL ' REACH  JP ' FETCHED
END-CODE

CODE FSWAP ( -- ) ( F: r1 r2 -- r2 r1 )
\G Exchange the top two floats.
  PUSH BC  PUSH DE  LD A, 8  CALL ' TRADE  POP DE  POP BC  NEXT
END-CODE

CODE FROT ( -- ) ( F: r1 r2 r3 -- r2 r3 r1 )
\G Bring the third float to the top.
  PUSH BC  PUSH DE  LD A, 12  CALL ' TRADE  LD A, 8  CALL ' TRADE
  POP DE  POP BC  NEXT
END-CODE

PRIVATE
