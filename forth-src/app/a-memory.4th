\ Blocks of memory, and the room after the program.

| : 3DROP ( x1 x2 x3 -- )  2DROP DROP ;

| : APP-CMOVE ( from to u -- )  DUP IF  (LDIR) EXIT  THEN  3DROP ;

| : APP-CMOVE> ( from to u -- )
  DUP IF  DUP 1- >R  ROT R@ +  ROT R> +  ROT (LDDR) EXIT  THEN  3DROP ;

| : APP-MOVE ( from to u -- )
  >R  2DUP U< IF  R> CMOVE> EXIT  THEN  R> CMOVE ;

| : APP-FILL ( addr u char -- )
  OVER IF  2 PICK C!  OVER 1+ SWAP 1- CMOVE EXIT  THEN  3DROP ;

\ DP starts just after the program's data, and the board sets ROOF.
| : APP-HERE ( -- addr )  DP @ ;
| : APP-UNUSED ( -- u )  ROOF @ HERE - ;

| : APP-ALLOT ( n -- )
  DUP 0< 0= IF  DUP APP-UNUSED U> -8 ?THROW  THEN  DP +! ;

| : APP-, ( x -- )  HERE 2 ALLOT ! ;
| : APP-C, ( char -- )  HERE 1 ALLOT C! ;

168 EQU /ABOVE-ROOF  \ for pictured numbers and PAD

\ Places the real data stack at addr, and the end of free memory under it.
\ Nothing is left to parse until the program asks for a line.
| : PLACE-DATA-STACK ( addr u -- )
  OVER S0 !  OVER (DATA-STACK!)  - /ABOVE-ROOF - ROOF !  0 0 SOURCE! ;
