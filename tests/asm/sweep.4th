\ TRY assembles the rest of its line at address 0, and prints the bytes.
\ It prints a dash instead if the assembler refuses the line.

CREATE LAID 16 ALLOT
VARIABLE #LAID

: LAID-HERE ( -- addr )  #LAID @ ;
: LAID! ( char addr -- )  LAID + C! ;
: LAID, ( char -- )  LAID-HERE LAID!  1 #LAID +! ;

: .BYTE ( char -- )  HEX 0 <# BL HOLD # # #> TYPE DECIMAL ;
: .LAID ( -- )  #LAID @ 0 ?DO  LAID I + C@ .BYTE  LOOP ;

ALSO ASSEMBLER
' LAID-HERE IS 'HERE   ' LAID, IS 'C,   ' LAID! IS 'C!
: ASSEMBLE ( c-addr u -- )  2>R A[ 2R> EVALUATE ]A ;
PREVIOUS

: TRY ( "line" -- )
  0 #LAID !  10 PARSE ['] ASSEMBLE CATCH IF  2DROP ." -"  ELSE  .LAID  THEN
  CR ;

ALSO ASSEMBLER
