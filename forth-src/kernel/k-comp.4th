\ Compiling words, numbers and strings.
\
\ Inside a definition, COMPILE, looks each word up in FUSIONS together with
\ the word before it. A variable counts as a literal, and a constant or a
\ value as a fetch from one, so changing it later still has its effect.

\ The word that xt counts as in FUSIONS, or 0 for one that never fuses.
| : AS-FIRST ( xt -- xt' )
  DUP ['] (BYTE) = IF  DROP ['] (LIT) EXIT  THEN
  DUP C@ CALL-OPCODE = IF
    1+ @  DUP ['] DOVAR = IF  DROP ['] (LIT) EXIT  THEN
    ['] DOVAL - 2 U< ['] (LIT@) AND  \ DOCON is the byte after DOVAL
  THEN ;

\ Gives the word at the end of the dictionary a whole cell as its operand.
| : WIDEN ( xt -- )
  DUP ['] (BYTE) = IF  DROP 0 C, EXIT  THEN
  DUP C@ CALL-OPCODE = IF  3 + , EXIT  THEN  DROP ;

: COMPILE, ( xt -- )
\G Add a word to the definition.
  NOTE-R-EFFECT  DUP ['] EXIT = IF  EXIT-CHECKS,  THEN
  LAST-OP @ ?DUP IF
    2DUP @ AS-FIRST SWAP FUSED ?DUP IF  ( xt at fused )
      OVER @ WIDEN  OVER !  LAST-OP !  DROP EXIT
    THEN DROP
  THEN
  HERE SWAP ,  UNFINISHED @ IF  FUSING @ 0<> AND LAST-OP ! EXIT  THEN  DROP ;

| : ?COMPILING ( -- )  STATE @ UNFINISHED @ OR 0= -14 ?THROW ;

: LITERAL ( x -- )
\G Compile code that gives x.
  ['] (LIT) COMPILE,  LAST-OP @ SWAP ,  LAST-OP ! ; IMMEDIATE

\ Programs may patch the cell of a LITERAL, so only typed numbers shrink.
| : NUMBER, ( x -- )
  DUP 255 U> IF  POSTPONE LITERAL EXIT  THEN
  ['] (BYTE) COMPILE,  LAST-OP @ SWAP C,  LAST-OP ! ;

: [ ( -- )
\G Start interpreting.
  STATE OFF  LAST-OP OFF ; IMMEDIATE

: ] ( -- )
\G Start compiling.
  STATE ON  LAST-OP OFF ;

| : NEED-WORD ( "name" -- xt flag )
  NEED-NAME FIND-NAME  DUP 0= -13 ?THROW  FOUND ;

: ' ( "name" -- xt )
\G The execution token of the next word.
  NEED-WORD DROP ;

: ['] ( "name" -- )
\G Compile code that gives the execution token of the next word.
  ?COMPILING ' POSTPONE LITERAL ; IMMEDIATE

: [CHAR] ( "name" -- )
\G Compile code that gives the first character of the next name.
  ?COMPILING CHAR NUMBER, ; IMMEDIATE

: POSTPONE ( "name" -- )
\G Have this definition do what the next word does when it is compiled.
  ?COMPILING NEED-WORD 0< IF  POSTPONE LITERAL  ['] COMPILE,  THEN
  COMPILE, ; IMMEDIATE

| : QUOTE ( "text" -- c-addr u )  '"' PARSE ;
| : QUOTE, ( xt "text" -- )  ?COMPILING COMPILE,  QUOTE STRING, ;

\ Strings take turns at the two ends of the pocket, so two can live at once.
\ POCKET-END flips between 0 and -1, and so masks the offset 256-u, at which
\ the string would just reach the far end.
\ A long typed line lies partly in the pocket, and keeps its strings itself.
2 RESERVE EQU POCKET-END
| : >POCKET ( c-addr u -- c-addr' u )
  'SOURCE @ LONG-LINE = IF EXIT THEN
  ?SHORT  256 OVER -  POCKET-END @ INVERT DUP POCKET-END !  AND POCKET +
  SWAP 2DUP 2>R MOVE 2R> ;

: SLITERAL ( c-addr u -- )
\G Compile code that gives a copy of the string. Outside a definition, copy
\G it to a place where it lasts until the next string but one.
  STATE @ UNFINISHED @ OR IF  ['] (S") COMPILE, STRING, EXIT  THEN  >POCKET ;
IMMEDIATE

: S" ( "text" -- c-addr u )
\G A string, up to the next quote.
  QUOTE  STATE @ IF  POSTPONE SLITERAL EXIT  THEN  >POCKET ; IMMEDIATE

: ." ( "text" -- )
\G Print the text up to the next quote.
  STATE @ IF  ['] (.") QUOTE, EXIT  THEN  QUOTE TYPE ; IMMEDIATE

: ABORT" ( flag "text" -- )
\G Compile code that fails with this message if the flag is true.
  ['] (ABORT") QUOTE, ; IMMEDIATE
