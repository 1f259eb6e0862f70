\ Printing text and numbers. The board supplies PUT-CHAR and CR.

CODE EMIT ( char -- )
\G Print a character.
  LD A, C  CALL PUT-CHAR  JP POP-TOS
END-CODE

CODE TYPE ( c-addr u -- )
\G Print a string.
  POP HL
  BEGIN  LD A, B  OR C  JP Z, POP-TOS
    LD A, (HL)  CALL PUT-CHAR  INC HL  DEC BC
  AGAIN
END-CODE

| : (.") ( -- )  INLINE-STRING TYPE ;

: SPACE ( -- )
\G Print a space.
  BL EMIT ;

: SPACES ( n -- )
\G Print n spaces, or none if n is negative.
  BEGIN  DUP 0> WHILE  SPACE 1-  REPEAT DROP ;

: DECIMAL ( -- )
\G Read and print numbers in base ten.
  10 BASE ! ;

: HEX ( -- )
\G Read and print numbers in base sixteen.
  16 BASE ! ;

: <# ( -- )
\G Start a pictured number, which is built from right to left.
  PAD HLD ! ;

CODE HOLD ( char -- )
\G Put a character in front of the pictured number.
  LD HL, HLD ()  LD A, DP ()  CP L  0= IF  LD BC, -17  JP ' THROW  THEN
  DEC HL  LD HLD (), HL  LD (HL), C  JP POP-TOS
END-CODE

: # ( ud -- ud' )
\G Put the lowest digit of ud in front of the pictured number.
  BASE @ MU/MOD ROT  DUP 9 > IF  [ 'A' '9' - 1- ] LITERAL +  THEN  '0' + HOLD ;

: #S ( ud -- 0 0 )
\G Put all the digits of ud in front of the pictured number.
  BEGIN  #  2DUP OR 0=  UNTIL ;

: SIGN ( n -- )
\G Put a minus in front of the pictured number if n is negative.
  0< IF  '-' HOLD  THEN ;

: #> ( ud -- c-addr u )
\G End a pictured number, and give its text.
  2DROP  HLD @  PAD OVER - ;

: D.R ( d n -- )
\G Print a double at the right of a field n wide.
  >R  TUCK DABS <# #S ROT SIGN #>  R> OVER - SPACES TYPE ;

: D. ( d -- )
\G Print a double and a space.
  0 D.R SPACE ;

: U. ( u -- )
\G Print an unsigned number and a space.
  0 D. ;

: . ( n -- )
\G Print a number and a space.
  S>D D. ;
