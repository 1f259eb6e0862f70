\ Puts RAM in place of the ROM, on a board that can. Where it is included,
\ after d-board.4th, it lays one subroutine:
\
\   PAGE-OUT  copies the image to the RAM under it, and switches to that RAM.
\             Changes AF BC DE HL. Call it once after each reset, with
\             interrupts off and SP above RAM-FIRST.
\
\ The program defines PAGING-SCRATCH first: the address of /PAGING-SCRATCH
\ bytes, above RAM-FIRST, that may be overwritten. It ends its image with
\ LABEL IMAGE-END. No other RAM is changed. These flags say what it has then:
\
\   COPIED-TO-RAM?  the image can be written to, and RAM follows IMAGE-END
\   LOW-RAM?        the image is in a high ROM, and RAM starts at $68
\
\ If neither is true, PAGE-OUT only returns, and RAM starts at RAM-FIRST.

PAGING-PORT 0< 0= IN-ROM? AND  DUP IMAGE-FIRST 0= AND EQU COPIED-TO-RAM?
IMAGE-FIRST 0<> AND EQU LOW-RAM?

\ A latch heeds the byte. To the other switches, any write is the same.
MACRO: ROM-OUT ( -- )  LD A, 1  OUT PAGING-PORT A ;
MACRO: ROM-IN ( -- )  XOR A  OUT PAGING-PORT A ;

COPIED-TO-RAM? [IF]
PAGING-SCRATCH 16 + EQU PIECE   /PAGING-SCRATCH 16 - EQU /PIECE

\ A write under the ROM may be lost. So each piece goes up to the scratch, and
\ a copy of STORE-PIECE, which runs up there too, brings it down again.
ASSEMBLE
LABEL STORE-PIECE
  ROM-OUT  LDIR  ROM-IN  RET

LABEL PAGE-OUT
  LD HL, STORE-PIECE  LD DE, PAGING-SCRATCH  LD BC, 16  LDIR  LD DE, 0
  BEGIN  LD HL, IMAGE-END  OR A  SBC HL, DE  0<> WHILE
    LD BC, /PIECE  SBC HL, BC  U< IF  ADD HL, BC  LD B, H  LD C, L  THEN
    PUSH DE  PUSH BC  EX DE, HL  LD DE, PIECE  LDIR  POP BC  POP DE
    LD HL, PIECE  CALL PAGING-SCRATCH
  REPEAT
  ROM-OUT  RET  \ this RET is fetched from the copy
ENDASM

[ELSE]
ASSEMBLE
LABEL PAGE-OUT
  LOW-RAM? [IF]  ROM-OUT  LD HL, $45ED  LD $66 (), HL  [THEN]  \ RETN for /NMI
  RET
ENDASM
[THEN]
