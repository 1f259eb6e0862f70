; The serial port of the board, for tasm-rom.asm.
CONTROL         .EQU    80H
DATA            .EQU    CONTROL+1
#DEFINE         SEND(char)      LD A,char\ RST 08H
#IFNDEF FAST
DIVIDE          .EQU    096H
#ELSE
DIVIDE          .EQU    095H
#ENDIF
                .END
