\ The metacompiler's control structures and other directives.
\
\ A branch is followed by its destination's address. An open structure is
\ an address on the stack, under one of these:
-1001 CONSTANT ORIG   -1002 CONSTANT DEST   -1003 CONSTANT DO-SYS
-1004 CONSTANT CASE-SYS

: CLOSE ( x tag tag' -- x )
  DEPTH 3 - COLON-DEPTH < UNBALANCED?  <> UNBALANCED? ;

: >MARK ( c-addr u -- orig )  TCALL,  THERE ORIG  0 T,  BARRIER ;
: >RESOLVE ( orig -- )  ORIG CLOSE  THERE SWAP T!  BARRIER ;
: <MARK ( -- dest )  THERE DEST  BARRIER ;
: <RESOLVE ( dest c-addr u -- )  TCALL,  DEST CLOSE T,  BARRIER ;

: TIF ( -- orig )  S" (0BRANCH)" >MARK ;
: TAHEAD ( -- orig )  S" (BRANCH)" >MARK ;
: UNDER ( a b -- b a )  DEPTH 4 - COLON-DEPTH < UNBALANCED?  2SWAP ;
: TELSE ( orig -- orig' )  TAHEAD UNDER >RESOLVE ;
: TAGAIN ( dest -- )  S" (BRANCH)" <RESOLVE ;

: LEAVE, ( c-addr u -- )  TCALL,  THERE  LEAVES T,  TO LEAVES  BARRIER ;
: OPEN-LOOP ( -- leaves do-sys )  LEAVES DO-SYS  0 TO LEAVES ;
: CLOSE-LOOP ( leaves do-sys dest c-addr u -- )
  <RESOLVE  DO-SYS CLOSE
  LEAVES BEGIN  ?DUP WHILE  DUP T@  THERE ROT T!  REPEAT  TO LEAVES ;

: QUOTE, ( c-addr u "text" -- )  TCALL,  [CHAR] " PARSE TCOUNTED,  BARRIER ;
: STORE, ( "name" -- )  BODY TLITERAL  S" !" TCALL, ;

: DEFINED? ( "name" -- flag )
  PARSE-NAME  2DUP SYMBOLS IN?  -ROT VALUES IN? OR ;

\ gforth's [IF] leaves the skipping to its own text interpreter, which is not
\ running inside a target definition. So the metacompiler skips for itself.
WORDLIST CONSTANT NESTERS
NESTERS SET-CURRENT
: [IF] ( depth -- depth' )  1+ ;
: [ELSE] ( depth -- depth' )  DUP 1 = + ;
: [THEN] ( depth -- depth' )  1- ;
DEFINITIONS

: SKIP-PART ( -- )
  1 BEGIN
    PARSE-NAME DUP IF  NESTERS SEARCH-WORDLIST IF EXECUTE THEN
    ELSE  NEXT-LINE  THEN
  DUP 0= UNTIL DROP ;

COMMANDS SET-CURRENT
: [IF] ( flag -- )  0= IF  SKIP-PART  THEN ; IMMEDIATE
: [ELSE] ( -- )  SKIP-PART ; IMMEDIATE
: [THEN] ( -- ) ; IMMEDIATE
: ] ( -- )
  READER 0= ABORT" ] belongs inside a definition"  ['] COMPILING TO READER ;
: [DEFINED] ( "name" -- flag )  DEFINED? ;
: [UNDEFINED] ( "name" -- flag )  DEFINED? 0= ;

DIRECTIVES SET-CURRENT
: [ ( -- )  BARRIER  ['] RUNNING TO READER ;
: \ ( "text" -- )  POSTPONE \ -TOKEN ;
: \G ( "text" -- )  POSTPONE \ -TOKEN ;
: ( ( "text" -- )  POSTPONE ( -TOKEN ;

: [DEFINED] ( "name" -- flag )  DEFINED? -TOKEN ;
: [UNDEFINED] ( "name" -- flag )  DEFINED? 0= -TOKEN ;
: [IF] ( flag -- )  0= IF  SKIP-PART  THEN  -TOKEN ;
: [ELSE] ( -- )  SKIP-PART -TOKEN ;
: [THEN] ( -- )  -TOKEN ;

: IF ( -- orig )  TIF ;
: AHEAD ( -- orig )  TAHEAD ;
: ELSE ( orig -- orig' )  TELSE ;
: THEN ( orig -- )  >RESOLVE ;
: BEGIN ( -- dest )  <MARK ;
: AGAIN ( dest -- )  TAGAIN ;
: UNTIL ( dest -- )  S" (0BRANCH)" <RESOLVE ;
: WHILE ( dest -- orig dest )  TIF UNDER ;
: REPEAT ( orig dest -- )  TAGAIN >RESOLVE ;

: DO ( -- do-sys )  OPEN-LOOP  S" (DO)" TCALL,  <MARK ;
: ?DO ( -- do-sys )  OPEN-LOOP  S" (?DO)" LEAVE,  <MARK ;
: LOOP ( do-sys -- )  S" (LOOP)" CLOSE-LOOP ;
: +LOOP ( do-sys -- )  S" (+LOOP)" CLOSE-LOOP ;
: LEAVE ( -- )
  LEAVES 1 = UNBALANCED?  S" UNLOOP" TCALL,  S" (BRANCH)" LEAVE, ;

: CASE ( -- case-sys )  0 CASE-SYS ;
: OF ( -- orig )  S" OVER" TCALL,  S" =" TCALL,  TIF  S" DROP" TCALL, ;
: ENDOF ( orig -- orig' )  TELSE ;
: ENDCASE ( case-sys i*orig -- )
  S" DROP" TCALL,
  BEGIN  DEPTH COLON-DEPTH > IF DUP ORIG = ELSE FALSE THEN  WHILE
    >RESOLVE REPEAT  CASE-SYS CLOSE DROP ;

: RECURSE ( -- )  NEWEST-XT TCOMPILE, ;
: LITERAL ( x -- )  TLITERAL ;
: 2LITERAL ( x1 x2 -- )  T2LITERAL ;
: [CHAR] ( "name" -- )  CHAR TLITERAL ;
: ['] ( "name" -- )  PARSE-NAME SYMBOL TLITERAL ;
: [COMPILE] ( "name" -- )  PARSE-NAME TCALL, ;
: TO ( "name" -- )  STORE, ;
: IS ( "name" -- )  STORE, ;
: ACTION-OF ( "name" -- )  BODY TLITERAL  S" @" TCALL, ;

: POSTPONE ( "name" -- )
  PARSE-NAME SYMBOLS SEARCH-WORDLIST
  DUP 0= ABORT" POSTPONE needs a word that is already defined"
  >R ADDRESS@ R> 0< IF  TLITERAL S" COMPILE," SYMBOL  THEN  TCOMPILE, ;

: S" ( "text" -- )  S\" (S\")" QUOTE, ;
: C" ( "text" -- )  S\" (S\")" QUOTE,  S" DROP" TCALL,  S" 1-" TCALL, ;
: ." ( "text" -- )  S\" (.\")" QUOTE, ;
: ABORT" ( "text" -- )  S\" (ABORT\")" QUOTE, ;
DEFINITIONS
