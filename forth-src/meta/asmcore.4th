\ The assembler's operands, and how an instruction becomes bytes.
\
\ A mnemonic only notes itself. Its operands then fill two slots, LEFT (with
\ a comma) and RIGHT, while numbers gather on the stack. The next mnemonic,
\ or A; , looks the pair of slots up in the mnemonic's list of forms.

\ The kinds of operand. Those that share a field of the opcode are in a row,
\ in the Z80's own order, so a kind less the first of its row is that field:
\    8 B C D E H L (HL) A      16 NZ Z NC C PO PE P M
\   24 BC DE HL SP             28 (BC) (DE)              30 I R
\ #N is a number, and #() is the memory at a number.
 0 EQU NONE     1 EQU #N       2 EQU #()      3 EQU #(C)
 4 EQU #(SP)    5 EQU #AF'     6 EQU #(IX)    7 EQU #AF
 8 EQU #B       9 EQU #C      14 EQU #(HL)   15 EQU #A
16 EQU #NZ     24 EQU #BC     25 EQU #DE     26 EQU #HL
27 EQU #SP     28 EQU #(BC)   30 EQU #I      31 EQU KIND-BITS

\ An operand's code is one byte:   | index: 2 bits | comma: 1 | kind: 5 |
\ To the Z80, IX and IY are HL behind a prefix byte. So they have HL's kind,
\ and need no forms of their own. +IY is also the mask for the two bits.
$20 EQU +COMMA   $40 EQU +HL   $80 EQU +IX   $C0 EQU +IY

| VARIABLE LEFT
| VARIABLE RIGHT
| VARIABLE NUMBER        \ the immediate value or the address
| VARIABLE INDEX         \ which of +HL, +IX and +IY is in use, or 0
| VARIABLE DISPLACEMENT  \ for (IX+) and (IY+), as a byte; else -1

\ The stack may also hold the arguments of a macro, so a number too many is
\ an error only if nothing ever takes it.
| VARIABLE FLOOR       \ the depth under which nothing is an operand
| VARIABLE LEVEL       \ the depth at the mnemonic
| VARIABLE SPARE       \ the depth of a number left over, or 0
| VARIABLE SPARE-MARK  \ the instruction that left it

| : NO-SUCH ( -- )  S" The Z80 has no such operands" REFUSE ;
| : ?OPERANDS ( flag -- )  IF NO-SUCH THEN ;

\ FRESH counts the numbers that have come since the mnemonic.
| : FRESH ( -- n )  DEPTH LEVEL @ - ;
| : SETTLE ( -- )  DEPTH SPARE @ < IF  SPARE OFF  THEN ;

\ Claims x as an operand. If it is older than the mnemonic, LEVEL sinks.
| : TAKE ( x -- x )
  DEPTH FLOOR @ > 0= IF  S" Missing operand" REFUSE  THEN
  DEPTH 1- LEVEL @ MIN LEVEL ! ;

\ A slot is filled once, and nothing may follow RIGHT.
| : SLOT! ( kind slot -- )  DUP @ RIGHT @ OR ?OPERANDS  ! ;

\ One prefix serves both operands, so they cannot mix HL, IX and IY.
| : INDEX! ( index -- )  INDEX @ 2DUP <> AND ?OPERANDS  INDEX ! ;

| : DISPLACE ( n -- )
  TAKE -128 127 S" Displacement" ?RANGE  255 AND DISPLACEMENT ! ;

| : OPERAND ( i*x code -- j*x )
  >R  MNEMONIC @ 0= IF  S" Operand without an instruction" REFUSE  THEN
  R@ +IY AND ?DUP IF  INDEX!  THEN
  R@ [ +IX KIND-BITS + ] LITERAL AND [ +IX #(HL) + ] LITERAL = IF
    DISPLACE THEN  \ (IX+) or (IY+): both have the bit of +IX
  R@ KIND-BITS AND #() = IF  TAKE NUMBER !  THEN
  FRESH 0> IF  NUMBER !  #N LEFT SLOT!  THEN  \ the 7 of BIT 7 H
  R@ KIND-BITS AND  R> +COMMA AND IF LEFT ELSE RIGHT THEN  SLOT! ;

\ A form is   | left pattern | right pattern | opcode | flags |
\ A pattern is the first kind that fits it, plus 32 times a shape. A shape
\ says how far the field is shifted, and how many kinds in a row fit: they
\ are the high and the low digit of its byte in SHAPES. So 8@3 fits eight
\ kinds, in a field that starts at bit 3, and shape 0 fits just one.
| CREATE SHAPES  $01 C, $08 C, $38 C, $44 C, $34 C, $42 C, $32 C,
$20 EQU 8@0   $40 EQU 8@3   $60 EQU 4@4   $80 EQU 4@3
$A0 EQU 2@4   $C0 EQU 2@3

\ The low three bits of the flags choose from LAYERS. The others ask for a
\ prefix byte, forbid IX and IY, and mark the last form of a list.
$08 EQU +CB   $10 EQU +ED   $20 EQU +NO-INDEX   $80 EQU +LAST

| VARIABLE FLAGS

\ The result is 256 if the operand does not fit. A kind below the pattern's
\ first goes negative, so one unsigned comparison tests both ends.
| : FIELD ( kind pattern -- bits )
  DUP 5 RSHIFT SHAPES + C@ >R  KIND-BITS AND -
  DUP R@ 15 AND U< IF  R> 4 RSHIFT LSHIFT EXIT  THEN  R> 2DROP 256 ;

\ The first form that fits, as its opcode with both fields added. Real fields
\ add up to less than 256, so one test covers both operands.
| : MATCH ( form -- opcode )
  BEGIN
    DUP 3 + C@ FLAGS !
    LEFT @ OVER C@ FIELD  OVER 1+ C@ RIGHT @ SWAP FIELD +  DUP 255 >
  WHILE  DROP  FLAGS @ +LAST AND ?OPERANDS  4 +
  REPEAT  SWAP 2 + C@ + ;

| : FLAG? ( mask -- flag )  FLAGS @ AND ;
| : DISPLACEMENT, ( -- )  DISPLACEMENT @ DUP 0< IF DROP EXIT THEN  'C, ;

| : OPCODE, ( opcode -- )
  INDEX @ +IX AND IF
    [ +ED +NO-INDEX + ] LITERAL FLAG? ?OPERANDS
    INDEX @ 2/ $9D + 'C,  \ $80 becomes the prefix $DD, and $C0 becomes $FD
  THEN
  +ED FLAG? IF  $ED 'C,  THEN
  \ Only after $CB does the displacement come before the opcode.
  +CB FLAG? IF  $CB 'C,  DISPLACEMENT, 'C, EXIT  THEN
  'C, DISPLACEMENT, ;

\ The range goes down to -256 for the complement of a mask: $81 INVERT.
| : BYTE, ( n -- )  -256 255 S" Byte" ?RANGE 'C, ;

| : WITH-BYTE ( opcode -- )  OPCODE,  NUMBER @ BYTE, ;
| : WITH-WORD ( opcode -- )  OPCODE,  NUMBER @ WORD, ;
| : WITH-JUMP ( opcode -- )  OPCODE,  NUMBER @ DISTANCE, ;
| : WITH-FIELD ( opcode n -- )  3 LSHIFT + OPCODE, ;
| : WITH-BIT ( opcode -- )  NUMBER @ 0 7 S" Bit number" ?RANGE WITH-FIELD ;

\ The field of IM 0, IM 1 and IM 2 is 0, 2 and 3.
| : WITH-MODE ( opcode -- )
  NUMBER @ 0 2 S" Mode" ?RANGE  DUP IF 1+ THEN  WITH-FIELD ;

\ The address of a restart is its field, already in place.
| : WITH-RESTART ( opcode -- )
  NUMBER @ DUP $38 AND <> ?OPERANDS  NUMBER @ + OPCODE, ;

\ What lays down each sort of instruction, with the numbers that choose them.
| CREATE LAYERS
  ' OPCODE, ,   ' WITH-BYTE ,  ' WITH-WORD ,     ' WITH-JUMP ,
  ' WITH-BIT ,  ' WITH-MODE ,  ' WITH-RESTART ,  ' NO-SUCH ,
0 EQU ALONE   1 EQU +BYTE   2 EQU +WORD      3 EQU +JUMP
4 EQU +BIT    5 EQU +MODE   6 EQU +RESTART   7 EQU REFUSED

\ A mnemonic is   | added to the opcode | offset of its first form |
\ The offset is one byte, so FORMS can never hold more than 64 forms.
62 4 * EQU /FORMS
| CREATE FORMS  /FORMS ALLOT
| : FIRST-FORM ( -- form )  MNEMONIC @ 1+ C@ FORMS + ;

\ A last operand that is a number has no word after it to fill RIGHT. One is
\ due if RIGHT is empty and the first form's right pattern is not NONE.
\ Of several new numbers, the first is the operand: the rest are for a macro.
| : LAST-OPERAND ( i*x -- j*x )
  RIGHT @ 0=  FIRST-FORM 1+ C@ AND IF
    FRESH 1 > IF  FRESH 1- ROLL  THEN  TAKE NUMBER !  #N RIGHT !
  THEN ;

EXPORTED
: A; ( i*x -- j*x )
\G Assembler: lay down the instruction so far.
  MNEMONIC @ IF
    LAST-OPERAND
    FIRST-FORM MATCH  MNEMONIC @ C@ +  7 FLAG? CELLS LAYERS + @ EXECUTE
    MNEMONIC OFF
    FRESH 0>  SPARE @ 0= AND IF
      LEVEL @ 1+ SPARE !  MARK @ SPARE-MARK !  THEN
  THEN  SETTLE ;
INTERNAL

| : MNEMONIC: ( forms opcode "name" -- )
  CREATE C, C,
  DOES> ( i*x -- j*x )  >R  A;  R> MNEMONIC !  SOURCE-MARK MARK !
    DEPTH LEVEL !  LEFT OFF  RIGHT OFF  INDEX OFF  DISPLACEMENT ON ;

| : OPERAND: ( code "name" -- )  CREATE C,  DOES> ( -- )  C@ OPERAND ;

ASIDE
\ Defines both B and B, . It is needed only while this file loads.
: OPERANDS: ( code "name" "name," -- )  DUP OPERAND:  +COMMA + OPERAND: ;
BACK

EXPORTED
#B OPERANDS: B B,          #C OPERAND: C
#B 2 + OPERANDS: D D,      #B 3 + OPERANDS: E E,
#B 4 + OPERANDS: H H,      #B 5 + OPERANDS: L L,
#A OPERANDS: A A,
#I OPERANDS: I I,          #I 1+ OPERANDS: R R,

#BC OPERANDS: BC BC,       #DE OPERANDS: DE DE,
#SP OPERANDS: SP SP,       #HL +HL + OPERANDS: HL HL,
#HL +IX + OPERANDS: IX IX, #HL +IY + OPERANDS: IY IY,
#AF OPERANDS: AF AF,       #AF' OPERAND: AF'

#(HL) +HL + OPERANDS: (HL) (HL),
#(HL) +IX + OPERANDS: (IX+) (IX+),   #(IX) +IX + OPERAND: (IX)
#(HL) +IY + OPERANDS: (IY+) (IY+),   #(IX) +IY + OPERAND: (IY)
#(BC) OPERANDS: (BC) (BC),           #(BC) 1+ OPERANDS: (DE) (DE),
#(C) OPERANDS: (C) (C),              #(SP) +COMMA + OPERAND: (SP),
#() OPERANDS: () (),

#NZ OPERANDS: NZ NZ,       #NZ 1 + OPERANDS: Z Z,
#NZ 2 + OPERANDS: NC NC,
#NZ 4 + OPERANDS: PO PO,   #NZ 5 + OPERANDS: PE PE,
#NZ 6 + OPERANDS: P P,     #NZ 7 + OPERANDS: M M,
INTERNAL
