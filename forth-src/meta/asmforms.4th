\ The Z80's documented instructions, as a table. asmcore.4th has its layout.
\
\ Some 700 instructions fit in 62 forms of four bytes, because an opcode is
\ a sum. Each line of the table is
\
\   left pattern   right pattern   opcode   flags
\
\ and the first line that fits the operands is used. To its opcode are added
\ a field for each operand, and a number that belongs to the mnemonic:
\
\                form                  opcode  left   right  mnemonic
\   LD D, E      REG8 SOURCE8 $40       $40    2*8    3      $00      = $53
\   AND E        NONE SOURCE8 $00       $00           3      $A0      = $A3
\   AND 5        NONE #N      $46       $46                  $A0      = $E6
\   POP DE       NONE BC|DE   $00       $00           1*16   $C1      = $D1
\
\ That last number lets mnemonics share a list: LOGIC serves SUB AND XOR OR
\ and CP, and BARE serves all whose number is the whole opcode.

ASIDE
VARIABLE #FORMS  0 #FORMS !

\ The flags are on top of the stack, so the four bytes are stored backwards.
: FORM ( left right opcode flags -- )
  #FORMS @ /FORMS = ABORT" /FORMS is too small"
  4 0 DO  #FORMS @ FORMS + 3 + I - C!  LOOP  4 #FORMS +! ;

\ A list is known by its offset. ;FORMS marks its last form.
: FORMS: ( "name" -- )  #FORMS @ EQU ;
: ;FORMS ( -- )  #FORMS @ FORMS + 1-  DUP C@ +LAST + SWAP C! ;
BACK

\ The patterns that fit more than one operand.
#B    8@0 + EQU SOURCE8   \ B C D E H L (HL) A
#B    8@3 + EQU REG8
#BC   4@4 + EQU PAIR      \ BC DE HL SP
#BC   2@4 + EQU BC|DE
#(BC) 2@4 + EQU (BC|DE)
#I    2@3 + EQU I|R
#NZ   8@3 + EQU FLAG      \ C, being a register too, has its own forms
#NZ   4@3 + EQU JR-FLAG

FORMS: BARE     NONE     NONE     $00  ALONE          FORM ;FORMS
FORMS: BARE-ED  NONE     NONE     $00  +ED            FORM ;FORMS

\ A REFUSED form takes a pair out of the next one. LD (HL), (HL) would be HALT.
\ HL is in PAIR, but its own forms come first because they are shorter.
FORMS: LOADS    #(HL)    #(HL)    $00  REFUSED        FORM
                REG8     SOURCE8  $40  ALONE          FORM
                REG8     #N       $06  +BYTE          FORM
                PAIR     #N       $01  +WORD          FORM
                #HL      #()      $2A  +WORD          FORM
                #()      #HL      $22  +WORD          FORM
                #A       #()      $3A  +WORD          FORM
                #()      #A       $32  +WORD          FORM
                #A       (BC|DE)  $0A  ALONE          FORM
                (BC|DE)  #A       $02  ALONE          FORM
                PAIR     #()      $4B  +ED +WORD +    FORM
                #()      PAIR     $43  +ED +WORD +    FORM
                #SP      #HL      $F9  ALONE          FORM
                #A       I|R      $57  +ED            FORM
                I|R      #A       $47  +ED            FORM ;FORMS

\ Here AF has the place of SP, so PAIR will not do.
FORMS: STACKS   NONE     BC|DE    $00  ALONE          FORM
                NONE     #HL      $20  ALONE          FORM
                NONE     #AF      $30  ALONE          FORM ;FORMS

FORMS: SWAPS    #DE      #HL      $EB  +NO-INDEX      FORM
                #(SP)    #HL      $E3  ALONE          FORM
                #AF      #AF'     $08  ALONE          FORM ;FORMS

FORMS: ADDS     #HL      PAIR     $09  ALONE          FORM
                #A       SOURCE8  $80  ALONE          FORM
                #A       #N       $C6  +BYTE          FORM ;FORMS

FORMS: ADCS     #HL      PAIR     $4A  +ED            FORM
                #A       SOURCE8  $88  ALONE          FORM
                #A       #N       $CE  +BYTE          FORM ;FORMS

FORMS: SBCS     #HL      PAIR     $42  +ED            FORM
                #A       SOURCE8  $98  ALONE          FORM
                #A       #N       $DE  +BYTE          FORM ;FORMS

FORMS: LOGIC    NONE     SOURCE8  $00  ALONE          FORM
                NONE     #N       $46  +BYTE          FORM ;FORMS

FORMS: INCS     NONE     PAIR     $03  ALONE          FORM
                NONE     REG8     $04  ALONE          FORM ;FORMS

FORMS: DECS     NONE     PAIR     $0B  ALONE          FORM
                NONE     REG8     $05  ALONE          FORM ;FORMS

FORMS: SHIFTS   NONE     SOURCE8  $00  +CB            FORM ;FORMS
FORMS: BITS     #N       SOURCE8  $00  +CB +BIT +     FORM ;FORMS

FORMS: JUMPS    NONE     #(HL)    $E9  +NO-INDEX      FORM
                NONE     #N       $C3  +WORD          FORM
                FLAG     #N       $C2  +WORD          FORM
                #C       #N       $DA  +WORD          FORM
                NONE     #(IX)    $E9  ALONE          FORM ;FORMS

FORMS: CALLS    NONE     #N       $CD  +WORD          FORM
                FLAG     #N       $C4  +WORD          FORM
                #C       #N       $DC  +WORD          FORM ;FORMS

\ The bare form is first, so that RET does not wait for a number.
FORMS: RETURNS  NONE     NONE     $C9  ALONE          FORM
                NONE     FLAG     $C0  ALONE          FORM
                NONE     #C       $D8  ALONE          FORM ;FORMS

\ HOPS has no ;FORMS, so JR runs on into HOP, which it shares with DJNZ.
FORMS: HOPS     JR-FLAG  #N       $08  +JUMP          FORM
                #C       #N       $20  +JUMP          FORM
FORMS: HOP      NONE     #N       $00  +JUMP          FORM ;FORMS

FORMS: RESTARTS NONE     #N       $C7  +RESTART       FORM ;FORMS
FORMS: MODES    NONE     #N       $46  +ED +MODE +    FORM ;FORMS

FORMS: INPUTS   #(HL)    #(C)     $00  REFUSED        FORM
                REG8     #(C)     $40  +ED            FORM
                #A       #N       $DB  +BYTE          FORM ;FORMS

FORMS: OUTPUTS  #(C)     #(HL)    $00  REFUSED        FORM
                #(C)     REG8     $41  +ED            FORM
                #N       #A       $D3  +BYTE          FORM ;FORMS

\ Each mnemonic: its list of forms, and the number that it adds to the opcode.
EXPORTED
LOADS $00 MNEMONIC: LD      SWAPS $00 MNEMONIC: EX
STACKS $C5 MNEMONIC: PUSH   STACKS $C1 MNEMONIC: POP

ADDS $00 MNEMONIC: ADD      ADCS $00 MNEMONIC: ADC
SBCS $00 MNEMONIC: SBC      LOGIC $90 MNEMONIC: SUB
LOGIC $A0 MNEMONIC: AND     LOGIC $A8 MNEMONIC: XOR
LOGIC $B0 MNEMONIC: OR      LOGIC $B8 MNEMONIC: CP
INCS $00 MNEMONIC: INC      DECS $00 MNEMONIC: DEC

SHIFTS $00 MNEMONIC: RLC    SHIFTS $08 MNEMONIC: RRC
SHIFTS $10 MNEMONIC: RL     SHIFTS $18 MNEMONIC: RR
SHIFTS $20 MNEMONIC: SLA    SHIFTS $28 MNEMONIC: SRA
SHIFTS $38 MNEMONIC: SRL
BITS $40 MNEMONIC: BIT      BITS $80 MNEMONIC: RES
BITS $C0 MNEMONIC: SET

JUMPS $00 MNEMONIC: JP      CALLS $00 MNEMONIC: CALL
HOPS $18 MNEMONIC: JR       HOP $10 MNEMONIC: DJNZ
RETURNS $00 MNEMONIC: RET   RESTARTS $00 MNEMONIC: RST
INPUTS $00 MNEMONIC: IN     OUTPUTS $00 MNEMONIC: OUT
MODES $00 MNEMONIC: IM

BARE $00 MNEMONIC: NOP      BARE $76 MNEMONIC: HALT
BARE $07 MNEMONIC: RLCA     BARE $0F MNEMONIC: RRCA
BARE $17 MNEMONIC: RLA      BARE $1F MNEMONIC: RRA
BARE $27 MNEMONIC: DAA      BARE $2F MNEMONIC: CPL
BARE $37 MNEMONIC: SCF      BARE $3F MNEMONIC: CCF
BARE $F3 MNEMONIC: DI       BARE $FB MNEMONIC: EI
BARE $D9 MNEMONIC: EXX

BARE-ED $44 MNEMONIC: NEG
BARE-ED $45 MNEMONIC: RETN  BARE-ED $4D MNEMONIC: RETI
BARE-ED $67 MNEMONIC: RRD   BARE-ED $6F MNEMONIC: RLD
BARE-ED $A0 MNEMONIC: LDI   BARE-ED $B0 MNEMONIC: LDIR
BARE-ED $A8 MNEMONIC: LDD   BARE-ED $B8 MNEMONIC: LDDR
BARE-ED $A1 MNEMONIC: CPI   BARE-ED $B1 MNEMONIC: CPIR
BARE-ED $A9 MNEMONIC: CPD   BARE-ED $B9 MNEMONIC: CPDR
BARE-ED $A2 MNEMONIC: INI   BARE-ED $B2 MNEMONIC: INIR
BARE-ED $AA MNEMONIC: IND   BARE-ED $BA MNEMONIC: INDR
BARE-ED $A3 MNEMONIC: OUTI  BARE-ED $B3 MNEMONIC: OTIR
BARE-ED $AB MNEMONIC: OUTD  BARE-ED $BB MNEMONIC: OTDR
INTERNAL
