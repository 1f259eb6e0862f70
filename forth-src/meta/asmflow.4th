\ The assembler's structured control flow, its data words, and NEXT.
\
\ Like Forth's, these words keep their state on the stack, as pairs whose
\ top says what they are. A condition holds the opcode that jumps when it is
\ false. The sign and parity flags have no JR, so they use JP.

\ The tags are unlikely numbers, so that a stray operand is not taken for one.
$5C00 EQU CONDITION  \ under it, an opcode
$5C01 EQU BEHIND     \ an address to jump back to
$5C02 EQU NEAR       \ the operand of a forward JR
$5C03 EQU FAR        \ the operand of a forward JP
$18 EQU ALWAYS       \ the opcode of a plain JR

| VARIABLE BASEMENT  \ FLOOR when no structure is open

\ Blames the instruction that left a number over: MNEMONIC ON makes the error
\ point at MARK.
| : ?SPARE ( -- )
  SPARE @ IF  SPARE OFF  SPARE-MARK @ MARK !  MNEMONIC ON  NO-SUCH  THEN ;

| : ?STRUCTURE ( flag -- )
  IF  ?SPARE  S" Unbalanced structure" REFUSE  THEN ;

\ FLOOR rises over each open pair, which keeps it from being an operand.
| : DEEPER ( -- )  2 FLOOR +! ;
| : CLOSE ( x tag -- x tag )
  A;  FLOOR @ BASEMENT @ = ?STRUCTURE  -2 FLOOR +! ;
| : CLOSE-AS ( x tag tag' -- x )  >R CLOSE R> <> ?STRUCTURE ;

| : CONDITION: ( opcode "name" -- )
  CREATE C,  DOES> ( -- condition )  >R A; R> C@ CONDITION DEEPER ;

\ Bit 7 is set in the opcode of every JP, and clear in JR and DJNZ.
| : JUMP, ( target opcode -- )
  DUP 'C,  $80 AND IF  WORD, EXIT  THEN  DISTANCE, ;

\ Until ARRIVE mends it, the jump goes to its own operand, which is in range.
| : FORWARD, ( opcode -- orig )
  'HERE 1+ SWAP  2DUP JUMP,  $80 AND IF FAR ELSE NEAR THEN  DEEPER ;

| : ARRIVE ( orig -- )
  CLOSE  DUP FAR = IF  DROP 'HERE SWAP WORD! EXIT  THEN
  NEAR <> ?STRUCTURE  'HERE SWAP DISTANCE! ;

| : BACKWARD, ( dest opcode -- )  >R  BEHIND CLOSE-AS  R> JUMP, ;

\ 2SWAP needs two open pairs.
| : ?NESTED ( -- )  FLOOR @ BASEMENT @ - 4 < ?STRUCTURE ;

EXPORTED
$20 CONDITION: 0= ( -- condition )
\G Assembler condition: zero.
$28 CONDITION: 0<> ( -- condition )
\G Assembler condition: not zero.
$30 CONDITION: U< ( -- condition )
\G Assembler condition: carry.
$38 CONDITION: U>= ( -- condition )
\G Assembler condition: no carry.
$F2 CONDITION: 0< ( -- condition )
\G Assembler condition: minus.
$FA CONDITION: 0>= ( -- condition )
\G Assembler condition: plus.
$E2 CONDITION: PE? ( -- condition )
\G Assembler condition: even parity, or overflow.
$EA CONDITION: PO? ( -- condition )
\G Assembler condition: odd parity, or no overflow.
$10 CONDITION: B--0= ( -- condition )
\G Assembler condition: B, once decremented, is zero. It gives DJNZ.

: IF ( condition -- orig )
\G Assembler: skip to ELSE or THEN unless the condition holds.
  CONDITION CLOSE-AS FORWARD, ;

: THEN ( orig -- )
\G Assembler: the end of an IF.
  ARRIVE ;

: ELSE ( orig -- orig' )
\G Assembler: the part that runs when the IF was skipped.
  A;  ALWAYS FORWARD,  ?NESTED 2SWAP ARRIVE ;

: BEGIN ( -- dest )
\G Assembler: the start of a loop.
  A;  'HERE BEHIND DEEPER ;

: UNTIL ( dest condition -- )
\G Assembler: loop until the condition holds.
  CONDITION CLOSE-AS BACKWARD, ;

: AGAIN ( dest -- )
\G Assembler: loop for ever.
  ALWAYS BACKWARD, ;

: WHILE ( dest condition -- orig dest )
\G Assembler: leave the loop unless the condition holds.
  CONDITION CLOSE-AS FORWARD,  ?NESTED 2SWAP ;

: REPEAT ( orig dest -- )
\G Assembler: the end of a loop with WHILE.
  ALWAYS BACKWARD,  ARRIVE ;

: LABEL ( "name" -- )
\G Assembler: name the current address. The name may be used before this.
  A;  'HERE >LABEL ;

: C, ( | char -- )
\G Assembler: inside an instruction, register C. After A; , lay a byte.
  MNEMONIC @ IF  [ #C +COMMA + ] LITERAL OPERAND EXIT  THEN  BYTE, ;

: , ( x -- )
\G Assembler: lay down 16 bits, which may be a label still to come.
  A; WORD, ;

: A[ ( -- )
\G Assembler: start on a piece of code.
  MNEMONIC OFF  AWAITED OFF  SPARE OFF  DEPTH DUP FLOOR ! BASEMENT ! ;

: ]A ( -- )
\G Assembler: finish a piece of code, and check that nothing is left open.
  A;  ?AWAITED  ?SPARE  FLOOR @ BASEMENT @ <> ?STRUCTURE ;

ALSO ASSEMBLER
: NEXTHL ( -- )
\G Assembler: go on to the next word, with the instruction pointer in HL.
  LD E, (HL)  INC HL  LD D, (HL)  INC HL  EX DE, HL  JP (HL) ;

: NEXT ( -- )
\G Assembler: go on to the next word. It ends most CODE words.
  EX DE, HL  NEXTHL ;
PREVIOUS  INTERNAL

A[
