\ Printing.

CODE EMIT ( char -- )
\G Send a byte.
  CALL CHECK-DEPTH  LD A, C  CALL SERIAL-PUT  JP POP-TOS
END-CODE

CODE TYPE ( c-addr u -- )
\G Send u bytes.
  POP HL  CALL CHECK-DEPTH
  BEGIN  LD A, B  OR C  JP Z, POP-TOS
    LD A, (HL)  CALL SERIAL-PUT  INC HL  DEC BC
  AGAIN
END-CODE

: PRINT ( c-addr -- )
\G Send a counted string.
  COUNT TYPE ;

| : (.") ( -- )  R> COUNT  2DUP + >R  TYPE ;

CODE CR ( -- )
\G Send CR LF.
  CALL NEW-LINE  JP GO-ON
END-CODE

: SPACE ( -- )
\G Send a space.
  BL EMIT ;

| : .DIGITS ( u -- )
  BASE @ U/MOD  ?DUP IF  RECURSE  THEN  DUP 9 > IF  7 +  THEN  '0' + EMIT ;

: U. ( u -- )
\G Print an unsigned number and a space.
  BASE @ 2 < ABORT" bad base"  .DIGITS SPACE ;

: . ( n -- )
\G Print a number and a space.
  DUP ABS SWAP 0< IF  '-' EMIT  THEN  U. ;  \ so an underflow prints no sign

: .S ( -- )
\G Print the stack, deepest first, and leave it as it is.
  SP@ >R  SP0 @
  BEGIN  R@ OVER U< WHILE  2 - DUP @ .  REPEAT  R> 2DROP ;
