\ Words in machine code. Loading this file defines them and tries each.
\
\ BC holds the top of the stack, and SP points at the rest. DE (the
\ instruction pointer) and IX (the return stack) must be kept. The other
\ registers are free. NEXT goes on to the next word.

FORGET 10*  DECIMAL

CODE 10* ( n -- n' )
\G Multiply by ten.
  LD H, B  LD L, C
  ADD HL, HL  ADD HL, HL  ADD HL, BC  ADD HL, HL  \ (4n + n) * 2
  LD B, H  LD C, L
  NEXT
END-CODE

CODE FLIP ( x -- x' )
\G Exchange the two bytes of a cell.
  LD A, B  LD B, C  LD C, A  NEXT
END-CODE

\ Conditions test the flags. B--0= UNTIL is DJNZ.
CODE #BITS ( x -- n )
\G Count the bits that are set.
  LD H, B  LD L, C  LD C, 0  LD B, 16
  BEGIN
    ADD HL, HL  U< IF  INC C  THEN
  B--0= UNTIL
  NEXT
END-CODE

\ A second argument is popped.
CODE CHECKSUM ( addr u -- char )
\G Add up u bytes, and keep the low eight bits.
  POP HL  PUSH DE  LD E, 0
  BEGIN  LD A, B  OR C  0<> WHILE
    LD A, E  ADD A, (HL)  LD E, A  INC HL  DEC BC
  REPEAT
  LD C, E  POP DE
  NEXT
END-CODE

\ A word that adds to the stack first pushes the old top. Operands are Forth
\ expressions, so a variable gives its address.
VARIABLE TICKETS  0 TICKETS !

CODE TICKET ( -- n )
\G Give 1, then 2, and so on.
  PUSH BC  LD BC, TICKETS ()  INC BC  LD TICKETS (), BC  NEXT
END-CODE

\ A label may be used before it is defined, and ends with its word.
CODE GCD ( u1 u2 -- u )
\G The greatest common divisor.
  POP HL
LABEL EUCLID
  LD A, B  OR C  JR Z, FINISHED
  BEGIN  SBC HL, BC  U< UNTIL  ADD HL, BC  \ the remainder
  PUSH BC  EX (SP), HL  POP BC  JR EUCLID
LABEL FINISHED
  LD B, H  LD C, L
  NEXT
END-CODE

: TRY ( "rest of line" -- )
  CR  SOURCE >IN @ /STRING TYPE  ."  gives "  INTERPRET . ;

TRY 123 10*
TRY 1 FLIP
TRY $F0F1 #BITS
TRY S" AB" CHECKSUM
TRY TICKET TICKET +
TRY 1071 462 GCD
CR
