\ Cutting the input into lines, and lines into names.

: SOURCE ( -- c-addr u )
\G The input line.
  #SOURCE 2@ ;

\ HL and BC = the part of the line that has not been parsed.
SUBROUTINE UNPARSED
  LD HL, #SOURCE ()  LD BC, >IN ()  OR A  SBC HL, BC
  U< IF  ADD HL, BC  LD >IN (), HL  JR ' UNPARSED  THEN
  PUSH HL  LD HL, 'SOURCE ()  ADD HL, BC  POP BC  RET
END-CODE

| CODE REST ( -- c-addr u )
  PUSH BC  CALL ' UNPARSED  PUSH HL  JP GO-ON
END-CODE

\ Every control character is a blank. CPI steps HL and BC in one go, and
\ gives odd parity when BC runs out.
CODE PARSE-NAME ( "name" -- c-addr u )
\G The next name in the line, or an empty string at its end.
  PUSH BC  CALL ' UNPARSED  LD A, B  OR C  JR Z, NO-NAME
  LD A, BL
  BEGIN  CP (HL)  U>= WHILE  CPI  PO? UNTIL
LABEL NO-NAME
    PUSH HL  LD HL, #SOURCE ()  LD >IN (), HL  JP GO-ON
  THEN
  PUSH HL  LD SEEN CELL+ (), HL  PUSH BC
  BEGIN  CP (HL)  U< WHILE  CPI  PO? UNTIL THEN  \ carry: no blank follows
  LD HL, #SOURCE ()  U>= IF  INC HL  OR A  SBC HL, BC  THEN  LD >IN (), HL
  POP HL  OR A  SBC HL, BC  LD SEEN (), HL  JP HL>TOS
END-CODE

: PARSE ( char "text" -- c-addr u )
\G The text up to the next char, or to the end of the line.
  >R  REST OVER SWAP R> SCAN  0<> >R  OVER -  DUP R> - >IN +! ;

\ The text is not empty.
| CODE FIRST-LINE ( c-addr u -- c-addr u' )
  POP HL  PUSH HL
  BEGIN
    LD A, 13  CP (HL)
    U>= IF  JR Z, LINE-ENDS  LD A, 10  CP (HL)  JR Z, LINE-ENDS  THEN
    CPI
  PO? UNTIL
LABEL LINE-ENDS
  POP BC  PUSH BC  JP FROM-HL
END-CODE

| : NEED-NAME ( "name" -- c-addr u )  PARSE-NAME  DUP 0= -16 ?THROW ;

: CHAR ( "name" -- char )
\G The first character of the next name.
  NEED-NAME DROP C@ ;

: ( ( "text" -- )
\G A comment, up to ) . In a file it may span lines.
  BEGIN  ')' PARSE +  SOURCE + = WHILE  SOURCE-KIND @ 1+ 2 U< 0= WHILE
    REFILL 0= UNTIL  ." The file ends in a ( comment "
  THEN THEN ; IMMEDIATE

: \ ( "text" -- )
\G A comment, up to the end of the line.
  #SOURCE @ >IN ! ; IMMEDIATE

: \G ( "text" -- )
\G A comment to the end of the line, which the glossary collects.
  POSTPONE \ ; IMMEDIATE
