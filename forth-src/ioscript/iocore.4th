\ The I/O scripting language: each character is a command.
\
\ BC is the language's accumulator, and DE points at the rest of the line.
\ Every routine keeps those two, unless changing one is its job.

9 CONSTANT TAB-CODE
10 CONSTANT LF-CODE
13 CONSTANT CR-CODE

: TEXT, ( c-addr u -- )  0 ?DO  COUNT C,  LOOP  DROP ;
: MESSAGE, ( c-addr u -- )  TEXT,  0 C, ;

\ Output

LABEL PUT-NEWLINE  \ changes A
  LD A, CR-CODE  CALL PUT-CHAR  LD A, LF-CODE  JP PUT-CHAR

LABEL PRINT-CELL  LD A, B  CALL PUT-HEX  \ falls through
LABEL PRINT-BYTE  LD A, C  \ falls through
LABEL PUT-HEX  \ prints A as two digits, and changes it
  PUSH AF  RRCA RRCA RRCA RRCA  CALL PUT-DIGIT  POP AF  \ falls through
LABEL PUT-DIGIT
  AND 15  CP 10  U>= IF  ADD A, CHAR A CHAR 0 - 10 -  THEN
  ADD A, CHAR 0  JP PUT-CHAR

LABEL PRINT-CHAR  LD A, C  JP PUT-CHAR

\ Errors. Each drops the rest of the line.

LABEL UNKNOWN-MESSAGE  S" Unknown character in input:" MESSAGE,
LABEL NESTING-MESSAGE  S" Error: loops do not nest" MESSAGE,

LABEL UNKNOWN-CHAR
  DEC DE  LD A, (DE)  PUSH AF
  LD HL, UNKNOWN-MESSAGE  CALL COMPLAIN
  POP AF  JP PUT-CHAR

LABEL NESTED-LOOP  LD HL, NESTING-MESSAGE  \ falls through
LABEL COMPLAIN
  LD DE, LINE-END ()
  BEGIN  LD A, (HL)  OR A  RET Z  CALL PUT-CHAR  INC HL  AGAIN

\ Reading the line

\ Takes the next character into A, or sets Z at the end of the line.
LABEL NEXT-CHAR
  LD HL, LINE-END ()  OR A  SBC HL, DE  RET Z
  LD A, (DE)  INC DE  RET

\ The same within a string, where the closing _ sets Z too.
LABEL STRING-CHAR  CALL NEXT-CHAR  RET Z  CP CHAR _  RET

LABEL PRINT-STRING  BEGIN  CALL STRING-CHAR  RET Z  CALL PUT-CHAR  AGAIN
LABEL SKIP-STRING   BEGIN  CALL STRING-CHAR  0= UNTIL  RET

\ If A is a digit, sets the carry and turns A into its value.
LABEL DIGIT-VALUE
  SUB CHAR 0  CP 10  RET C  ADD A, CHAR 0  OR A  RET

\ Reads the number whose first digit has the value A.
LABEL READ-NUMBER
  LD BC, 0
  BEGIN
    LD H, B  LD L, C  ADD HL, HL  ADD HL, HL  ADD HL, BC  ADD HL, HL
    LD B, 0  LD C, A  ADD HL, BC  LD B, H  LD C, L
    CALL NEXT-CHAR  RET Z  CALL DIGIT-VALUE
  U>= UNTIL
  DEC DE  RET

\ Registers, memory and ports

LABEL CLEAR-REGISTERS  \ the language's; changes A and HL
  LD HL, 0  LD M-REGISTER (), HL  LD U-REGISTER (), HL  \ falls through
LABEL CLEAR-ACCUMULATOR  XOR A  \ falls through
LABEL TAKE-BYTE  LD C, A  LD B, 0  \ falls through
LABEL IGNORE  RET

LABEL SET-M  LD M-REGISTER (), BC  RET
LABEL GET-M  LD BC, M-REGISTER ()  RET
LABEL SET-U  LD A, C  LD U-REGISTER (), A  RET
LABEL GET-U  LD A, U-REGISTER ()  JR TAKE-BYTE
LABEL SET-K  LD A, C  LD K-REGISTER (), A  RET
LABEL GET-K  LD A, K-REGISTER ()  JR TAKE-BYTE

LABEL READ-MEMORY   LD HL, M-REGISTER ()  LD C, (HL)  LD B, 0  JR ADVANCE-M
LABEL WRITE-MEMORY  LD HL, M-REGISTER ()  LD (HL), C  \ falls through
LABEL ADVANCE-M     INC HL  LD M-REGISTER (), HL  RET

LABEL READ-PORT  CALL GET-U  IN C, (C)  RET
LABEL WRITE-PORT  PUSH BC  LD L, C  CALL GET-U  OUT (C), L  POP BC  RET

LABEL WAIT-TICKS
  LD H, B  LD L, C
  BEGIN  LD A, H  OR L  RET Z  HALT  DEC HL  AGAIN

LABEL CALL-CODE
  PUSH BC  PUSH DE  LD HL, M-REGISTER ()  CALL JUMP-TO-HL  POP DE  POP BC  RET

\ Loops

\ Puts LOOP-BODY in HL, and sets Z if no loop is open.
LABEL OPEN-BODY  LD HL, LOOP-BODY ()  LD A, H  OR L  RET

\ Counts a pass off K, or sets the carry if none is left.
LABEL COUNT-PASS
  LD A, K-REGISTER ()  SUB 1  RET C  LD K-REGISTER (), A  RET

LABEL SKIP-BODY
  BEGIN
    CALL NEXT-CHAR  RET Z
    CP CHAR }  RET Z
    CP CHAR {  JP Z, NESTED-LOOP
    CP CHAR _  CALL Z, SKIP-STRING
  AGAIN

LABEL START-LOOP
  CALL OPEN-BODY  JP NZ, NESTED-LOOP
  CALL COUNT-PASS  JR C, SKIP-BODY
  LD LOOP-BODY (), DE  RET

LABEL END-LOOP
  CALL OPEN-BODY  JP Z, UNKNOWN-CHAR
  CALL COUNT-PASS  U>= IF  EX DE, HL  RET  THEN  \ falls through
LABEL CLOSE-LOOP  LD HL, 0  LD LOOP-BODY (), HL  RET

\ The interpreter

\ Each entry is a character and its routine. Bit 7 marks the end.
LABEL COMMANDS
  BL C, IGNORE ,            TAB-CODE C, IGNORE ,      LF-CODE C, IGNORE ,
  CHAR m C, SET-M ,         CHAR M C, GET-M ,
  CHAR u C, SET-U ,         CHAR U C, GET-U ,
  CHAR k C, SET-K ,         CHAR K C, GET-K ,
  CHAR r C, READ-MEMORY ,   CHAR w C, WRITE-MEMORY ,
  CHAR i C, READ-PORT ,     CHAR o C, WRITE-PORT ,
  CHAR p C, PRINT-CELL ,    CHAR P C, PRINT-BYTE ,    CHAR x C, PRINT-CHAR ,
  CHAR n C, PUT-NEWLINE ,   CHAR _ C, PRINT-STRING ,
  CHAR { C, START-LOOP ,    CHAR } C, END-LOOP ,
  CHAR h C, WAIT-TICKS ,    CHAR g C, CALL-CODE ,
  CHAR c C, CLEAR-ACCUMULATOR ,                       CHAR q C, QUIT-COMMAND ,
  $80 C,

\ Carries out the command in A.
LABEL RUN-COMMAND
  CALL DIGIT-VALUE  JP C, READ-NUMBER
  LD HL, COMMANDS
  BEGIN  CP (HL)  INC HL  0<> WHILE
    INC HL  INC HL  BIT 7 (HL)  JP NZ, UNKNOWN-CHAR
  REPEAT
  LD A, (HL)  INC HL  LD H, (HL)  LD L, A  \ falls through
LABEL JUMP-TO-HL  JP (HL)

\ Runs the line from DE up to HL.
LABEL RUN-LINE
  LD LINE-END (), HL  CALL CLOSE-LOOP
  BEGIN  CALL NEXT-CHAR  RET Z  CALL RUN-COMMAND  AGAIN
