\ Tokens, comments and numbers.

ASSEMBLE
\ Like GET-KEY, but it stays in this line. Z is set at the end of the line,
\ and at the delimiter in C.
LABEL KEY-BEFORE
  LD A, LAST-KEY ()  CALL ENTER?  RET Z  CALL GET-KEY  RET Z  CP C  RET

LABEL SKIP-REST  \ of the line. Changes A and C.
  LD C, RETURN
LABEL SKIP-TO  \ the delimiter in C
  BEGIN  CALL KEY-BEFORE  0= UNTIL  RET
ENDASM

| CODE SKIP-LINE ( "text" -- )
  PUSH BC  CALL SKIP-REST  JP POP-TOS
END-CODE

CODE ( ( "text" -- )
\G A comment, up to a right parenthesis or the end of the line.
  PUSH BC  LD C, ')'  CALL SKIP-TO  JP POP-TOS
END-CODE IMMEDIATE

\ The flag is false at a quote, and at the end of the line.
| CODE QUOTED-KEY ( -- char flag )
  PUSH BC  LD BC, '"'  CALL KEY-BEFORE  LD C, A  PUSH BC
  0= IF  LD C, B  ELSE  INC B  THEN  JP GO-ON
END-CODE

\ A backslash where a token would start makes the rest of the line a comment.
\ A token is cut at 64 characters, which is one too many for any name.
| CODE READ-TOKEN ( buffer "text" -- c-addr u )
  LD H, B  LD L, C  INC BC  PUSH BC  PUSH HL
  BEGIN
    CALL GET-KEY  CP '\'  0= IF  CALL SKIP-REST  THEN  CP BL 1+
  U>= UNTIL
  LD BC, 0
  BEGIN
    BIT 6 C  0= IF  INC HL  LD (HL), A  INC C  THEN  CALL GET-KEY  CP BL 1+
  U< UNTIL
  POP HL  LD (HL), C  JP GO-ON
END-CODE

| : READ-WORD ( "name" -- c-addr u )  WORD-TEXT READ-TOKEN ;

: TOKEN ( "text" -- c-addr u )
\G Read the next token. Its text lasts until token reads another.
  TOKEN-TEXT READ-TOKEN ;

\ The value grows in the shadow HL. A minus on its own is no sign.
CODE NUMBER ( c-addr u -- n u' )
\G Read a number in the present base. The last u' characters are not digits.
  POP HL  LD A, C  AND $FE  OR B  0<> IF  LD A, (HL)  THEN
  CP '-'  PUSH AF  0= IF  INC HL  DEC BC  THEN
  EXX  LD HL, 0
  BEGIN  EXX  LD A, B  OR C  LD A, (HL)  EXX  0<> WHILE
    SUB '0'  CP 10
    U>= IF  SUB 'A' '0' -  CP 26  JR NC, NO-DIGIT  ADD A, 10  THEN
    LD C, A  LD A, BASE ()  DEC A  CP C
  U>= WHILE
    INC A  EX DE, HL  CALL ' MULTIPLY-BYTE  ADD HL, BC
    EXX  INC HL  DEC BC  EXX
  REPEAT THEN
LABEL NO-DIGIT
  POP AF  0= IF  EX DE, HL  SBC HL, HL  SBC HL, DE  THEN
  PUSH HL  EXX  JP GO-ON
END-CODE
