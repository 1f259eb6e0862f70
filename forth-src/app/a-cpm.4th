\ An application for CP/M. Its stacks are placed each time that it starts:
\
\   0100 program | data | free memory ... | data stack | calls | BDOS

$0800 EQU /CALLS   $0400 EQU /CELLS

IMAGE-START  $F000 /CALLS - /CELLS - PROGRAM-AREA

| : START-PROGRAM ( -- )
  BDOS-ENTRY 1+ @  DUP (CALL-STACK!)  /CALLS - /CELLS PLACE-DATA-STACK ;

| : END-PROGRAM ( -- )  BYE ;
