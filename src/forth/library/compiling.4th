\ gforth's rarer control structures and compiling words.

SYNONYM ALITERAL LITERAL  ( addr -- )
SYNONYM AVALUE VALUE      ( addr "name" -- )
SYNONYM AUSER VARIABLE    ( "name" -- )
SYNONYM A! !              ( addr1 addr2 -- )
SYNONYM ;S EXIT           ( -- )
0 CONSTANT NIL            ( -- addr )

: ?STRUC ( flag -- )  IF -22 THROW THEN ;
: ?DUP-0=-IF ( -- orig )  POSTPONE ?DUP POSTPONE 0= POSTPONE IF ; _COMPILING
: BUT ( cs1 cs2 -- cs2 cs1 )  5 ROLL 5 ROLL 5 ROLL ; _COMPILING
: YET ( cs -- cs cs )  DUP 2OVER ROT ; _COMPILING

: CLITERAL ( c-addr u -- )  HERE >R S, R> POSTPONE LITERAL ; _COMPILING
: [COMP'] ( "name" -- )  COMP' POSTPONE 2LITERAL ; _COMPILING
: POSTPONE, ( x xt -- )  SWAP POSTPONE LITERAL COMPILE, ;
: DEFINED ( "name" -- flag )  POSTPONE [DEFINED] ;

\ CONST-DOES> moves cells and floats from the stacks to the new word, and puts
\ them back when that runs.
: _LAY-CONSTANTS ( x1 ... xn n m "name" -- ) ( F: r1 ... rm -- )
  CREATE  2DUP 2,  0 ?DO F, LOOP  0 ?DO , LOOP ;
: _PUSH-CONSTANTS ( addr -- x1 ... xn ) ( F: -- r1 ... rm )
  DUP 2@ ROT CELL+ { N M BEFORE }
  0 M -DO  BEFORE I TH F@  1 -LOOP
  0 N -DO  BEFORE M I + TH @  1 -LOOP ;
: CONST-DOES> ( colon-sys1 -- colon-sys2 )
  POSTPONE _LAY-CONSTANTS POSTPONE DOES> POSTPONE _PUSH-CONSTANTS ; _COMPILING

\ The rest of the loops that work outside a definition.
: _AMONG? ( c-addr1 u1 c-addr2 u2 -- flag )
  { NAME LENGTH NAMES LEFT }
  BEGIN  LEFT WHILE
    NAMES LEFT BL SCAN NIP { AFTER }
    NAMES LEFT AFTER -  NAME LENGTH CAPSCOMPARE 0= IF TRUE EXIT THEN
    NAMES LEFT + AFTER - AFTER BL SKIP  TO LEFT TO NAMES
  REPEAT  FALSE ;
: _SKIP-LOOP ( "text" -- )
  1 BEGIN
    _NEXT-NAME 2>R
    2R@ S" [DO] [?DO] [FOR] [BEGIN]" _AMONG? -
    2R> S" [LOOP] [+LOOP] [NEXT] [UNTIL] [AGAIN] [REPEAT]" _AMONG? +
  ?DUP 0= UNTIL ;
: [?DO] ( limit index -- )
  2DUP <> IF POSTPONE [DO] ELSE 2DROP _SKIP-LOOP THEN ; IMMEDIATE
: [FOR] ( u -- )  0 SWAP POSTPONE [DO] ; IMMEDIATE
: [NEXT] ( -- )  -1 POSTPONE [+LOOP] ; IMMEDIATE
: [AGAIN] ( -- )  FALSE POSTPONE [UNTIL] ; IMMEDIATE
SYNONYM [REPEAT] [AGAIN]  ( -- )
: [WHILE] ( flag -- )  ?EXIT  TRUE POSTPONE [UNTIL]  _SKIP-LOOP ; IMMEDIATE
