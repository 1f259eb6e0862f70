\ The report of an error that nothing catches.

4 RESERVE EQU FAILURE  \ the text of the last ABORT" , for 2@

VARIABLE MESSAGES ( -- a-addr )
\G The list that MESS" adds to: a link, a throw code and a counted string.

HOST COMMANDS SET-CURRENT
: MESS" ( list n "text" -- list' )
  THERE ROT T, SWAP T,  [CHAR] " PARSE TCOUNTED, ;
TARGET

0
 -3 MESS" Stack overflow"          -4 MESS" Stack underflow"
 -5 MESS" Nested too deep for the return stack"
 -6 MESS" Return stack underflow" -25 MESS" Return stack unbalanced"
 -8 MESS" Dictionary full"        -24 MESS" More given back than was taken"
-10 MESS" Division by zero"       -13 MESS" Undefined word"
-14 MESS" Only in a definition"   -16 MESS" Name missing"
-17 MESS" Number too long"        -18 MESS" Text too long"
-19 MESS" Name too long"          -22 MESS" Unbalanced structure"
-32 MESS" Wrong kind of word"     -37 MESS" File error"
-38 MESS" No such file"           -49 MESS" Bad search order"
-39 MESS" The file ends inside a definition"
MESSAGES !

| : .MESSAGE ( n -- )
  DUP -2 = IF  DROP FAILURE 2@ TYPE EXIT  THEN
  MESSAGES BEGIN  @ ?DUP WHILE
    2DUP CELL+ @ = IF  NIP 4 + COUNT TYPE EXIT  THEN
  REPEAT  ." Exception " DECIMAL S>D 0 D.R ;

\ A message may be waiting in the pictured number buffer, so this avoids it.
| : .DECIMAL ( u -- )  0 10 UM/MOD  ?DUP IF RECURSE THEN  '0' + EMIT ;

2VARIABLE FAULT ( -- a-addr )
\G For 2@ : the line and the file of the last error or ABORT, or a file of 0.

| : NOTE-FAULT ( -- )  FILE @ IF  LINE# @ FILE @ FAULT 2!  THEN ;

DEFER EXPLAIN ( n -- )
\G Hook: add lines to the report of throw code n. Each starts with two spaces.
' DROP IS EXPLAIN

| : REPORT ( n -- )
  NOTE-FAULT  DUP -1 = IF  DROP EXIT  THEN  \ ABORT is silent
  CR ." Error"
  FILE @ IF
    ."  in " FILE @ CELL+ COUNT  DUP 0= IF  2DROP S" the new file"  THEN
    TYPE  ."  line " LINE# @ .DECIMAL
  THEN
  ." : " DUP .MESSAGE  SEEN @ IF  ." : " SEEN 2@ TYPE  THEN  EXPLAIN ;
