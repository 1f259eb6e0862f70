\ Cutting the input into lines, and lines into names.

: SOURCE ( -- c-addr u )
\G The input line.
  #SOURCE 2@ ;

\ HL and BC = the part of the line that has not been parsed.
| CODE UNPARSED ( -- )
  LD HL, #SOURCE ()  LD BC, >IN ()  OR A  SBC HL, BC
  U< IF  ADD HL, BC  LD >IN (), HL  JR ' UNPARSED  THEN
  PUSH HL  LD HL, 'SOURCE ()  ADD HL, BC  POP BC  RET
END-CODE

| CODE REST ( -- c-addr u )
  PUSH BC  CALL ' UNPARSED  PUSH HL  JP GO-ON
END-CODE

\ Every control character is a blank.
CODE PARSE-NAME ( "name" -- c-addr u )
\G The next name in the line, or an empty string at its end.
  PUSH BC  CALL ' UNPARSED
  BEGIN  LD A, B  OR C  0<> WHILE  LD A, BL  CP (HL)  U>= WHILE
    INC HL  DEC BC
  REPEAT THEN
  PUSH HL  PUSH BC
  BEGIN  LD A, B  OR C  0<> WHILE  LD A, BL  CP (HL)  U< WHILE
    INC HL  DEC BC
  REPEAT THEN
  LD HL, #SOURCE ()  OR A  SBC HL, BC  LD A, B  OR C  0<> IF  INC HL  THEN
  LD >IN (), HL
  POP HL  SBC HL, BC  JP Z, HL>TOS
  LD SEEN (), HL  EX (SP), HL  LD SEEN CELL+ (), HL  EX (SP), HL  JP HL>TOS
END-CODE

: PARSE ( char "text" -- c-addr u )
\G The text up to the next char, or to the end of the line.
  >R  REST OVER SWAP R> SCAN  0<> >R  OVER -  DUP R> - >IN +! ;

| CODE FIRST-LINE ( c-addr u -- c-addr u' )
  POP HL  PUSH HL
  BEGIN  LD A, B  OR C  0<> WHILE
    LD A, (HL)  CP 14  U< IF  CP 10  JR Z, LINE-ENDS  CP 13  JR Z, LINE-ENDS
    THEN  INC HL  DEC BC
  REPEAT
LABEL LINE-ENDS
  POP BC  PUSH BC  JP FROM-HL
END-CODE

| : NEED-NAME ( "name" -- c-addr u )  PARSE-NAME  DUP 0= -16 ?THROW ;

: CHAR ( "name" -- char )
\G The first character of the next name.
  NEED-NAME DROP C@ ;

: ( ( "text" -- )
\G A comment, up to ) or the end of the line.
  ')' PARSE 2DROP ; IMMEDIATE

: \ ( "text" -- )
\G A comment, up to the end of the line.
  #SOURCE @ >IN ! ; IMMEDIATE

: \G ( "text" -- )
\G A comment to the end of the line, which the glossary collects.
  POSTPONE \ ; IMMEDIATE
