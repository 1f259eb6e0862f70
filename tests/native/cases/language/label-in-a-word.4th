\ A colon definition puts a handler in place by its label, which is itself not saved.
VARIABLE TICKS
ASSEMBLE  LABEL HANDLER  LD HL, TICKS ()  INC HL  LD TICKS (), HL  RET  ENDASM
CODE FIRE  CALL $38  NEXT END-CODE
: MAIN  $C3 $38 C!  HANDLER $39 !  TICKS OFF  FIRE TICKS ?  FIRE TICKS ? ;
\ ? prints 1 2
