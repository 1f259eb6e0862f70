\ A reset keeps the definitions. The RAM is believed only if it holds the seal,
\ and its headers lead down, each below the last, to this very image's newest.
\ So neither the rubbish of power-on nor a wrecked dictionary is taken up.

KEPT 4 + EQU SEAL   $F157 EQU SEALED

ASSEMBLE
LABEL RECOVER  \ sets DP and LATEST, if they are not good. Changes all pairs.
  LD HL, SEAL ()  LD BC, SEALED  LD SEAL (), BC  OR A  SBC HL, BC
  LD HL, DP ()  LD DE, LATEST ()  LD BC, OWN-LATEST
  0= IF
    BEGIN  SCF  SBC HL, DE  U>= WHILE  \ the header in DE is below HL
      EX DE, HL  LD E, (HL)  INC HL  LD D, (HL)  DEC HL
      EX DE, HL  SBC HL, BC  RET Z  ADD HL, BC  EX DE, HL
    REPEAT
  THEN
  LD LATEST (), BC  LD HL, DICTIONARY-FIRST  LD DP (), HL  RET
ENDASM
