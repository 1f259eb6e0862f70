;==================================================================
; A small ROM in the style of sources written for TASM
;==================================================================
#INCLUDE "TASM-BOARD.INC"

CR              .EQU    0DH
DD              .EQU    12H             ; an error code
ringSize        .EQU    3FH

                .ORG    $2000
ring            .ds     ringSize
ringIn:         .BLOCK  2

                .ORG    $0000
RST00           DI
                JP      INIT

                .ORG    0008H
RST08           OUT     (DATA),A
                RET

INIT:
                LD      A,DIVIDE
                OUT     (CONTROL),A
                LD      HL,(ringIn)
                CP      (ring+ringSize) & $FF
                SEND('"')
                LD      E,DD
again
                JR      again

WORDS:          .BYTE   'G'+80H,"O",CR,
                .TEXT   "ok"
                .WORD   INIT,WORDS+1>>1
.END
