\ The assembler's instruction test: every mnemonic, in every kind of form,
\ with the bytes that it must give. It leaves the dictionary as it was.

DECIMAL  MARKER FORGET-THE-TEST

VARIABLE #TRIED  0 #TRIED !
VARIABLE #WRONG  0 #WRONG !
VARIABLE ORIGIN  \ where each instruction is laid

\ The bytes from ORIGIN to HERE, in hex. Their room is given back.
: LAID ( -- c-addr u )
  HERE ORIGIN @ DP !
  HEX <#  BEGIN  DUP HERE <> WHILE  1- DUP C@ 0 # # 2DROP  REPEAT
  0 #> DECIMAL  PAD PLACE  PAD COUNT ;

: -> ( "hex" -- )
  [ ALSO ASSEMBLER ] A; [ PREVIOUS ]  1 #TRIED +!
  LAID PARSE-NAME  2OVER 2OVER COMPARE IF
    CR ." Line " LOADLINE @ . ." wants " TYPE ." , not " TYPE  1 #WRONG +!
  ELSE  2DROP 2DROP  THEN ;

: VERDICT ( -- )
  CR #TRIED @ . ." tried, " #WRONG @ . ." wrong" CR ;

HERE ORIGIN !  ASSEMBLE

\ ---- Loads of 8 bits
LD B, C -> 41             LD C, D -> 4A             LD D, E -> 53
LD E, H -> 5C             LD H, L -> 65             LD L, A -> 6F
LD A, B -> 78             LD D, (HL) -> 56          LD (HL), E -> 73
LD A, $12 -> 3E12         LD C, -1 -> 0EFF          LD (HL), $12 -> 3612
LD B, 5 (IX+) -> DD4605   LD H, -5 (IY+) -> FD66FB
LD 127 (IX+), L -> DD757F LD -128 (IY+), A -> FD7780
LD 5 (IX+), $12 -> DD360512                 LD 5 (IY+), $12 -> FD360512
LD A, (BC) -> 0A          LD A, (DE) -> 1A          LD A, $1234 () -> 3A3412
LD (BC), A -> 02          LD (DE), A -> 12          LD $1234 (), A -> 323412
LD A, I -> ED57           LD A, R -> ED5F
LD I, A -> ED47           LD R, A -> ED4F

\ ---- Loads of 16 bits
LD BC, $1234 -> 013412          LD DE, $1234 -> 113412
LD HL, $1234 -> 213412          LD SP, $1234 -> 313412
LD IX, $1234 -> DD213412        LD IY, -2 -> FD21FEFF
LD BC, $1234 () -> ED4B3412     LD $1234 (), BC -> ED433412
LD DE, $1234 () -> ED5B3412     LD $1234 (), DE -> ED533412
LD HL, $1234 () -> 2A3412       LD $1234 (), HL -> 223412
LD SP, $1234 () -> ED7B3412     LD $1234 (), SP -> ED733412
LD IX, $1234 () -> DD2A3412     LD $1234 (), IX -> DD223412
LD IY, $1234 () -> FD2A3412     LD $1234 (), IY -> FD223412
LD SP, HL -> F9           LD SP, IX -> DDF9         LD SP, IY -> FDF9
PUSH BC -> C5             PUSH DE -> D5             PUSH HL -> E5
PUSH AF -> F5             PUSH IX -> DDE5           PUSH IY -> FDE5
POP BC -> C1              POP DE -> D1              POP HL -> E1
POP AF -> F1              POP IX -> DDE1            POP IY -> FDE1

\ ---- Exchanges and blocks
EX DE, HL -> EB           EX AF, AF' -> 08          EXX -> D9
EX (SP), HL -> E3         EX (SP), IX -> DDE3       EX (SP), IY -> FDE3
LDI -> EDA0        LDIR -> EDB0       LDD -> EDA8        LDDR -> EDB8
CPI -> EDA1        CPIR -> EDB1       CPD -> EDA9        CPDR -> EDB9

\ ---- Arithmetic and logic on 8 bits
ADD A, B -> 80  ADD A, (HL) -> 86  ADD A, 7 -> C607  ADD A, 5 (IX+) -> DD8605
ADC A, C -> 89  ADC A, (HL) -> 8E  ADC A, 7 -> CE07  ADC A, 5 (IY+) -> FD8E05
SUB D -> 92     SUB (HL) -> 96     SUB 7 -> D607     SUB 5 (IX+) -> DD9605
SBC A, E -> 9B  SBC A, (HL) -> 9E  SBC A, 7 -> DE07  SBC A, 5 (IY+) -> FD9E05
AND H -> A4     AND (HL) -> A6     AND 7 -> E607     AND 5 (IX+) -> DDA605
XOR L -> AD     XOR (HL) -> AE     XOR 7 -> EE07     XOR 5 (IY+) -> FDAE05
OR A -> B7      OR (HL) -> B6      OR 7 -> F607      OR 5 (IX+) -> DDB605
CP B -> B8      CP (HL) -> BE      CP 7 -> FE07      CP 5 (IY+) -> FDBE05
INC C -> 0C     INC (HL) -> 34     INC A -> 3C       INC 5 (IX+) -> DD3405
DEC D -> 15     DEC (HL) -> 35     DEC A -> 3D       DEC 5 (IY+) -> FD3505
DAA -> 27       CPL -> 2F          NEG -> ED44       CCF -> 3F    SCF -> 37

\ ---- Arithmetic on 16 bits
ADD HL, BC -> 09          ADD HL, HL -> 29          ADD HL, SP -> 39
ADD IX, DE -> DD19        ADD IX, IX -> DD29        ADD IY, IY -> FD29
ADC HL, BC -> ED4A        ADC HL, HL -> ED6A
SBC HL, DE -> ED52        SBC HL, SP -> ED72
INC BC -> 03       INC HL -> 23       INC IX -> DD23     INC IY -> FD23
DEC DE -> 1B       DEC SP -> 3B       DEC IX -> DD2B     DEC IY -> FD2B

\ ---- Rotates, shifts and bits
RLCA -> 07         RRCA -> 0F         RLA -> 17          RRA -> 1F
RLD -> ED6F        RRD -> ED67
RLC B -> CB00      RLC (HL) -> CB06      RLC 5 (IX+) -> DDCB0506
RRC C -> CB09      RRC (HL) -> CB0E      RRC 5 (IY+) -> FDCB050E
RL D -> CB12       RL (HL) -> CB16       RL 5 (IX+) -> DDCB0516
RR E -> CB1B       RR (HL) -> CB1E       RR 5 (IY+) -> FDCB051E
SLA H -> CB24      SLA (HL) -> CB26      SLA 5 (IX+) -> DDCB0526
SRA L -> CB2D      SRA (HL) -> CB2E      SRA 5 (IY+) -> FDCB052E
SRL A -> CB3F      SRL (HL) -> CB3E      SRL 5 (IX+) -> DDCB053E
BIT 0 B -> CB40    BIT 1 (HL) -> CB4E    BIT 2 5 (IX+) -> DDCB0556
RES 3 C -> CB99    RES 4 (HL) -> CBA6    RES 5 5 (IY+) -> FDCB05AE
SET 6 A -> CBF7    SET 7 (HL) -> CBFE    SET 0 -1 (IX+) -> DDCBFFC6

\ ---- Jumps, calls and returns
JP $1234 -> C33412        CALL $1234 -> CD3412        RET -> C9
JP NZ, $1234 -> C23412    CALL NZ, $1234 -> C43412    RET NZ -> C0
JP Z, $1234 -> CA3412     CALL Z, $1234 -> CC3412     RET Z -> C8
JP NC, $1234 -> D23412    CALL NC, $1234 -> D43412    RET NC -> D0
JP C, $1234 -> DA3412     CALL C, $1234 -> DC3412     RET C -> D8
JP PO, $1234 -> E23412    CALL PO, $1234 -> E43412    RET PO -> E0
JP PE, $1234 -> EA3412    CALL PE, $1234 -> EC3412    RET PE -> E8
JP P, $1234 -> F23412     CALL P, $1234 -> F43412     RET P -> F0
JP M, $1234 -> FA3412     CALL M, $1234 -> FC3412     RET M -> F8
JP (HL) -> E9             JP (IX) -> DDE9             JP (IY) -> FDE9
JR HERE -> 18FE           DJNZ HERE 2 + -> 1000
JR NZ, HERE 129 + -> 207F JR Z, HERE 126 - -> 2880
JR NC, HERE 7 + -> 3005   JR C, HERE 3 - -> 38FB
RST 0 -> C7        RST 8 -> CF        RST $20 -> E7      RST $38 -> FF
RETI -> ED4D       RETN -> ED45

\ ---- Input, output and control
IN A, $12 -> DB12         IN B, (C) -> ED40         IN A, (C) -> ED78
OUT $12 A -> D312         OUT (C), E -> ED59        OUT (C), A -> ED79
INI -> EDA2        INIR -> EDB2       IND -> EDAA        INDR -> EDBA
OUTI -> EDA3       OTIR -> EDB3       OUTD -> EDAB       OTDR -> EDBB
NOP -> 00          HALT -> 76         DI -> F3           EI -> FB
IM 0 -> ED46       IM 1 -> ED56       IM 2 -> ED5E

\ ---- Structures
0= IF  NOP  THEN -> 200100
U< IF  NOP  ELSE  DI  THEN -> 3003001801F3
BEGIN  NOP  0<> UNTIL -> 0028FD
BEGIN  NOP  B--0= UNTIL -> 0010FD
BEGIN  NOP  AGAIN -> 0018FD
BEGIN  U>= WHILE  NOP  REPEAT -> 38030018FB

ENDASM  VERDICT  FORGET-THE-TEST
