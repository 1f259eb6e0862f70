\ Tokens of every kind of word, executed from a table, compared and taken apart.
VARIABLE V  5 CONSTANT FIVE  : MAKER CREATE , DOES> @ 1+ ;  6 MAKER SEVEN
CODE NINE  PUSH BC  LD BC, 9  NEXT END-CODE
: FETCHED V @ ;
:NONAME 11 ; CONSTANT ELEVEN
CREATE GIVERS  ' FIVE , ' SEVEN , ' NINE , ' FETCHED , ELEVEN , ' TRUE ,
CREATE MIXED  ' DUP , ' + , ' . , ' V , ' ? ,
: MAIN
  3 V !  6 0 DO  GIVERS I CELLS + @ EXECUTE .  LOOP
  21  5 0 DO  MIXED I CELLS + @ EXECUTE  LOOP
  6 0 DO  GIVERS I CELLS + @ ['] FETCHED = .  LOOP
  GIVERS CELL+ @ >BODY ?  ['] SPACE ['] CR = . ;
\ ? prints 5 7 9 3 11 -1 42 3 0 0 0 -1 0 0 6 0
