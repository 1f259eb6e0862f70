\ The start of the Forth's ROM, which copies itself to RAM and goes on there.
\ Until then it may be running at other addresses than it was made for.
\
\ A reset keeps the definitions: the copy is left out if the RAM holds the
\ seal. Each reset breaks the seal and each key mends it, so two resets with no
\ key between them start afresh.

$F0A7 EQU SEALED
IMAGE-FIRST IMAGE-START - EQU >ROM  \ from a byte in RAM to the same in the ROM
CAN-PAGE? IMAGE-FIRST 0= AND EQU UNDER-ROM?

\ A latch heeds the byte. To the other switches, any write is the same.
MACRO: TAKE-ROM-OUT ( -- )  LD A, 1  OUT PAGING-PORT A ;

ASSEMBLE
LABEL RESET
  DI  LD SP, DATA-BASE  LD HL, SEAL ()  LD SEAL (), SP  LD DE, SEALED
  OR A  SBC HL, DE
  UNDER-ROM? [IF]
    0= IF  TAKE-ROM-OUT  JP ENTRY  THEN  \ the JP is fetched from the old copy
    CALL PAGE-OUT
  [ELSE]
    JP HERE 3 + >ROM +  \ out of the shadow, if the ROM is a high one
    CAN-PAGE? [IF]  TAKE-ROM-OUT  [THEN]
    0<> IF
      LD HL, ROM-DP ()  LD DE, IMAGE-START  OR A  SBC HL, DE  LD B, H  LD C, L
      LD HL, IMAGE-FIRST  LDIR
    THEN
  [THEN]
  JP ENTRY
ENDASM

$38 VECTOR  ASSEMBLE  CAN-INTERRUPT? [IF]  JP SERIAL-INTERRUPT  [THEN]  ENDASM

\ A TEC's keypad pulls /NMI.
$66 VECTOR  ASSEMBLE  RETN  ENDASM

\ The image grows after this is compiled, so all of the ROM is copied.
UNDER-ROM? [IF]
  RAM-FIRST EQU PAGING-SCRATCH   ROM-LAST 1+ EQU IMAGE-END
  INCLUDE d-paging.4th
[THEN]
