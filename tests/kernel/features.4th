\ Target source that uses each thing the metacompiler offers.

: LOOPS ( -- )
  9 0 DO  I 3 = IF LEAVE THEN  I .  LOOP  0 0 ?DO 99 . LOOP
  0 10 DO  I .  -3 +LOOP ;

: NAMED ( n -- )
  CASE  1 OF ." one " ENDOF  2 OF S" two " TYPE ENDOF  C" other " COUNT TYPE
  ENDCASE ;

: COUNTDOWN ( n -- )
  BEGIN  DUP WHILE  DUP 2 > WHILE  DUP . 1-  REPEAT THEN
  BEGIN  1- DUP 0< UNTIL  BEGIN  DROP EXIT  AGAIN ;

: FACTORIAL ( n -- n! )  DUP 1 > IF  DUP 1- RECURSE *  THEN ;

\ Forward references: in a definition, in data and in code.
: EVEN? ( n -- flag )  DUP IF  1- ODD?  ELSE  0=  THEN ;
: ODD? ( n -- flag )  DUP IF  1- EVEN?  THEN ;
CREATE LATE-XT  ' LATE ,
CODE FROM-CODE ( -- n )  JP ' LATE  END-CODE
: LATE ( -- n )  99 ;

\ Defining words work at once, and on the target too.
: ARRAY ( n "name" -- )
  CREATE  0 DO  I DUP * ,  LOOP  \ a comment in the way
  DOES> ( n -- addr )  SWAP CELLS + ;
4 ARRAY SQUARES

: FIXED ( n "name" -- )  CREATE ,  DOES> ( -- n )  @ ;
6 FIXED WIDTH
WIDTH DUP * CONSTANT AREA

3 VALUE LEVEL
: RAISE ( -- )  LEVEL 1+ TO LEVEL ;
DEFER GREET
:NONAME ( -- )  ." hello " ; IS GREET

[DEFINED] AREA [UNDEFINED] VOLUME AND [IF]  1  [ELSE]  no such words  [THEN]
EQU FIRST
: CHOSEN ( -- n1 n2 )  FIRST  [ AREA 36 = ] [IF] 2 [ELSE] 3 [THEN] ;

CODE CODE-CHOICE ( -- )
  FIRST [if]  NEXT  [else]  0 [IF] [ELSE] [THEN] no such words  [then]
END-CODE

\ The old word is still in sight while the new one is defined.
: VERSION ( -- n )  1 ;
: VERSION ( -- n1 n2 )  VERSION 2 ;

: UNLESS ( -- )  POSTPONE 0= POSTPONE IF ; IMMEDIATE
: NUMBERS ( -- i*n )  $FF %101 -$10 [CHAR] A ;

| : SECRET ( -- n )  7 ;
: TELL ( -- n )  ['] SECRET EXECUTE ;

100000. 2CONSTANT LARGE   -3 4 2CONSTANT PAIR   PAIR + CONSTANT SUM
: DOUBLES ( -- )
  LARGE D.  -5. D.  40000. D.  -40000. D.  $-12345678. D.
  [ 70000. ] 2LITERAL D.  [ LARGE ] 2LITERAL D.  PAIR . .  SUM . ;
8 CELL- CELL + CONSTANT EIGHT

\ Defining words may build on one another.
: GRID ( n "name" -- )  DUP * ARRAY ;   2 GRID SMALL
: TWOFOLD ( n "name" -- )  2* CONSTANT ;   5 TWOFOLD TEN

CREATE TITLE  S" abc" STRING,  TITLE 2 + 1 BLANK
: GREET-TWICE ( -- )  ACTION-OF GREET EXECUTE  [ ' GREET COMPILE, ] ;
