\ The text interpreter. k-input.4th feeds it lines.

| : UNDEFINED ( c-addr u -- )  -13 THROW ;

DEFER NOTFOUND ( c-addr u -- )
\G What the interpreter does with a name that is neither word nor number,
\G when it is not compiling. An error resets it.

| : NO-NUMBER ( c-addr u -- )  STATE @ IF UNDEFINED THEN  NOTFOUND ;

DEFER NOT-A-NUMBER ( c-addr u -- )
\G Hook for more kinds of number, compiling or not. It lasts until its word
\G is forgotten. Pass what is not yours on to the word that it ran before.
' NO-NUMBER IS NOT-A-NUMBER

\ The flag is FOUND's. Its high byte, B, is $FF unless the word is immediate,
\ so one AND with STATE says whether to compile.
| CODE DO-WORD ( i*x xt flag -- j*x )
  LD A, STATE ()  AND B  POP BC  JP NZ, ' COMPILE,  JP RUN-TOS
END-CODE

| : NARROW ( d -- x )
  ?DUP IF
    1+ 0<>  OVER 0> OR IF  ." Cut to 16 bits: " SEEN 2@ TYPE SPACE  THEN
  THEN ;

| : DO-NUMBER ( c-addr u -- | n | d )
  >DOUBLE 0= IF  2DROP SEEN 2@ NOT-A-NUMBER EXIT  THEN
  DPL @ 0< IF  NARROW  STATE @ IF  NUMBER,  THEN EXIT  THEN
  STATE @ IF  SWAP NUMBER, NUMBER,  THEN ;

\ Between two words nothing holds an address in the source, so that is when
\ the dictionary asks for room ahead of its needs.
| : LOOK-AHEAD ( -- )  DP @ 256 +  DUP HIGH-WATER !  MORE-ROOM ;

\ While a line is interpreted, the way back lies just under FRAME. Words
\ such as >R may pile cells on top of it, if they take them off in that line.
MACRO: TEST-PILE ( -- )  PUSH IX  POP HL  LD A, FRAME ()  SUB L  SUB 2 ;

| CODE ?WORD-DONE ( -- )
  TEST-PILE  0= IF
    LD HL, DATA-WINDOW ()  ADD HL, SP  INC H
    0= IF
      LD HL, HIGH-WATER ()  LD A, DP ()  SUB L  LD A, DP 1+ ()  SBC A, H
      JR NC, ' LOOK-AHEAD  NEXT
    THEN  JP ' ?STACK
  THEN
  EXX  PUSH IX  POP DE  INC DE  LD HL, FRAME ()  SCF  SBC HL, DE  EXX
  JP NC, ' ?STACK  LD A, -6  JP STACK-FAULT
END-CODE

| CODE ?LINE-DONE ( c-addr u -- )
  POP BC  POP BC  TEST-PILE  JP Z, GO-ON  JP UNBALANCED-RETURN
END-CODE

| : RUN-LINE ( i*x -- j*x )
  ?STACK  BEGIN  PARSE-NAME  DUP WHILE
    FIND-NAME FOUND ?DUP IF  DO-WORD  ELSE  SEEN 2@ DO-NUMBER  THEN  ?WORD-DONE
  REPEAT  ?LINE-DONE ;

: INTERPRET ( i*x -- j*x )
\G Run or compile the rest of the input line.
  INPUT>R RUN-LINE RDROP-INPUT ;

| : SOURCE! ( c-addr u -- )  #SOURCE 2!  >IN OFF ;

: SOURCE-ID ( -- 0 | -1 | file )
\G 0 if the input is the keyboard, -1 for a string, else a file.
  SOURCE-KIND @ ;

: EVALUATE ( i*x c-addr u -- j*x )
\G Run or compile a string.
  INPUT>R  SOURCE!  SOURCE-KIND ON  RUN-LINE  R>INPUT ;
