\ The Locals word set and its extension. Load it when you need it.
\
\ A definition has one frame on the return stack for all its locals. The
\ first declaration makes it, and later ones store into it. FRAME points at
\ it, so loops and >R do not move the locals:
\
\   ... | local 1 | local 0 | the FRAME before | return address | ...
\                           ^ FRAME @
\
\ Locals are numbered in the order in which they are declared. A double or a
\ float takes two numbers, the low cell first.

[UNDEFINED] LOCALS| [IF]
[UNDEFINED] <WORD-SET [IF]  INCLUDE wordset.4th  [THEN]
[UNDEFINED] CODE [IF]  INCLUDE asmz80.4th  [THEN]
<WORD-SET

\ ---- At run time. These four words are all that locals compile to, and
\ other tools know them by name. Each inline operand is a whole cell.

VARIABLE FRAME

PUBLIC

CODE (LOCALS) ( x0 ... xn-1 -- ) ( R: -- frame )
\G Make a frame. Two cells follow: the number of locals in it, and then n.
\G Locals 0 to n-1 get x0 to xn-1, and the others are not set.
  PUSH BC  LD HL, FRAME ()  DEC IX  DEC IX  LD 0 (IX+), L  LD 1 (IX+), H
  LD FRAME (), IX
  LD A, (DE)  INC DE  INC DE  NEG  LD C, A  SBC A, A  LD B, A
  ADD IX, BC  ADD IX, BC
  LD A, (DE)  INC DE  INC DE  NEG
  0<> IF
    LD C, A  LD HL, FRAME ()  ADD HL, BC  ADD HL, BC
    BEGIN  POP BC  LD (HL), C  INC HL  LD (HL), B  INC HL  INC A  0= UNTIL
  THEN  POP BC  NEXT
END-CODE

CODE (LOCAL@) ( -- x )
\G Fetch a local. One cell follows: its number.
  PUSH BC  LD A, (DE)  INC DE  INC DE  CPL  LD C, A  LD B, -1
  LD HL, FRAME ()  ADD HL, BC  ADD HL, BC
  LD C, (HL)  INC HL  LD B, (HL)  NEXT
END-CODE

CODE (LOCAL!) ( x -- )
\G Store x in a local. One cell follows: its number.
  PUSH BC  LD A, (DE)  INC DE  INC DE  CPL  LD C, A  LD B, -1
  LD HL, FRAME ()  ADD HL, BC  ADD HL, BC
  POP BC  LD (HL), C  INC HL  LD (HL), B  POP BC  NEXT
END-CODE

CODE (UNLOCALS) ( -- ) ( R: frame -- )
\G Release the frame. It has no operand, and comes before an EXIT or DOES>.
  LD IX, FRAME ()  LD L, 0 (IX+)  LD H, 1 (IX+)  LD FRAME (), HL
  INC IX  INC IX  NEXT
END-CODE

QUIETLY
: CATCH ( i*x xt -- j*x 0 | i*x n )  FRAME @ >R  CATCH  R> FRAME ! ;

PRIVATE

\ ---- The names. They are immediate words in a buffer, in a wordlist of one
\ chain, which is searched first until the definition ends. The body of one is
\
\   | its number | its kind |

32 CONSTANT MAX-LOCALS
0 CONSTANT SINGLE-KIND   1 CONSTANT DOUBLE-KIND   2 CONSTANT FLOAT-KIND

CREATE SCOPE  0 , 1 , 0 ,
SCOPE 2 CELLS + CONSTANT NEWEST  \ the name field of the newest local

CREATE NAMES  400 ALLOT   HERE CONSTANT NAMES-END
VARIABLE NAMES-FREE
VARIABLE 'SIZE  \ the first operand of this definition's (LOCALS), or 0

\ An error may have left 'SIZE pointing into a definition that is gone.
: FRAMED? ( -- flag )
  'SIZE @  DUP UNFINISHED @ DP @ WITHIN  SWAP 2- @ ['] (LOCALS) = AND
  UNFINISHED @ 0<> AND ;

: RELEASE, ( -- )  FRAMED? IF  POSTPONE (UNLOCALS)  THEN ;
: EXIT, ( -- )  RELEASE,  POSTPONE EXIT ;

\ Only a definition with locals sees this one, so ' EXIT stays what it was.
SCOPE SET-CURRENT
: EXIT ( -- )  EXIT, ; IMMEDIATE
PRIVATE
NEWEST @ CONSTANT NO-NAMES

: CLOSE-SCOPE ( -- )
  'SIZE OFF  CONTEXT DUP  ( to from )
  BEGIN  2DUP @ SWAP !  DUP @ WHILE
    DUP @ SCOPE <> IF  SWAP CELL+ SWAP  THEN  CELL+
  REPEAT 2DROP ;

: ?DEFINING ( -- )  STATE @ 0= UNFINISHED @ 0= OR -14 ?THROW ;

\ The cells that >R has put there so far. The compiler counts them, and
\ BEGIN leaves that count in the high byte of its tag.
: #PARKED ( -- n )  POSTPONE BEGIN NIP 8 RSHIFT  DUP 128 < AND ;

\ The frame goes under any such cells, so that R> still finds them.
: NEED-FRAME ( -- )
  ?DEFINING  FRAMED? IF EXIT THEN
  CLOSE-SCOPE  GET-ORDER SCOPE SWAP 1+ SET-ORDER
  NO-NAMES NEWEST !  NAMES NAMES-FREE !
  #PARKED DUP 0 ?DO  POSTPONE R>  LOOP
  POSTPONE (LOCALS)  HERE 'SIZE !  0 , 0 ,  0 ?DO  POSTPONE >R  LOOP ;

\ A frame made inside a structure would be there on some paths only.
: NEED-OUTER-FRAME ( -- )
  ?DEFINING  FRAMED? 0= IF
    ['] ?CSP CATCH ABORT" Put {: :} before the first IF or loop"
  THEN  NEED-FRAME ;

\ float.4th may be loaded after this file, or never.
: FLOAT-WORD, ( c-addr u -- )
  INNER-WORDS SEARCH-WORDLIST 0= ABORT" F: needs float.4th"  COMPILE, ;

: KIND ( local -- kind )  1+ C@ ;
: SLOT, ( n xt -- )  COMPILE, , ;

: FETCH, ( local -- )
  DUP C@ ['] (LOCAL@) SLOT,
  DUP KIND IF  DUP C@ 1+ ['] (LOCAL@) SLOT,  THEN
  KIND FLOAT-KIND = IF  S" BITS>F" FLOAT-WORD,  THEN ;

: STORE-CELLS, ( local -- )
  DUP KIND IF  DUP C@ 1+ ['] (LOCAL!) SLOT,  THEN  C@ ['] (LOCAL!) SLOT, ;

: STORE, ( local -- )
  DUP KIND FLOAT-KIND = IF  S" F>BITS" FLOAT-WORD,  THEN  STORE-CELLS, ;

: ZERO, ( local -- )
  POSTPONE 0  DUP KIND IF  POSTPONE 0  THEN  STORE-CELLS, ;

\ Every local gets a copy of this word's code field.
: LIKE-A-LOCAL ( -- )  DOES> ( -- )  ?DEFINING FETCH, ;
CREATE SAMPLE-LOCAL  LIKE-A-LOCAL

: TAKE-SLOTS ( kind -- n )
  'SIZE @ @  SWAP IF 2 ELSE 1 THEN 'SIZE @ +!
  'SIZE @ @ MAX-LOCALS > ABORT" Too many locals" ;

: NEW-LOCAL ( c-addr u kind -- local )
  >R  DUP 31 U> -19 ?THROW
  NAMES-FREE @  2DUP + 8 +  DUP NAMES-END U> ABORT" Too many locals"
  NAMES-FREE !
  NEWEST @ OVER !  CELL+ DUP NEWEST !  PLACE  $C0 NEWEST @ +!  \ immediate
  ['] SAMPLE-LOCAL NEWEST @ NAME> 3 MOVE
  NEWEST @ NAME> >BODY  R@ TAKE-SLOTS OVER C!  R> OVER 1+ C! ;

: FIND-LOCAL ( "name" -- local | 0 )  \ it parses only the name of a local
  >IN @  '  DUP NAMES NAMES-END WITHIN IF  NIP ?DEFINING >BODY EXIT  THEN
  DROP >IN ! 0 ;

\ ---- Declarations

: NEXT-NAME ( "name" -- c-addr u )  \ from any line
  BEGIN  PARSE-NAME DUP 0= WHILE
    2DROP  SOURCE-ID 0= IF CR THEN
    REFILL 0= ABORT" The list of locals has no end"
  REPEAT ;

: NEXT-ITEM ( "name" -- c-addr u )  \ that is not in a comment
  BEGIN  NEXT-NAME  S" \" IS? >R  S" (" IS? R> OR WHILE  DROP C@
    '\' = IF  POSTPONE \  ELSE  POSTPONE (  THEN
  REPEAT ;

\ A semicolon says that the closing brace was forgotten.
: END? ( c-addr u -- c-addr u flag )
  S" ;" IS? ABORT" The list of locals has no end"
  S" :}" IS? >R  S" }" IS? R> OR ;

: SKIP-OUTPUTS ( "names }" -- )  BEGIN  NEXT-NAME END? NIP NIP  UNTIL ;

\ gforth's W: C: D: and F: say what the next name holds.
: TYPED ( c-addr u -- c-addr' u' kind )
  DUP 2 = IF  S" WCDF" 3 PICK C@ $DF AND SCAN NIP ?DUP IF  ( c-addr u left )
    2 PICK 1+ C@  DUP '^' = ABORT" A local has no address"
    ':' = IF  >R 2DROP NEXT-ITEM  3 R> - 0 MAX EXIT  THEN  DROP
  THEN THEN  SINGLE-KIND ;

\ The true flag says that a bar ended the list.
: READ-LOCALS ( "names" -- local1 ... localn n flag )
  0 BEGIN  >R NEXT-ITEM
    END? IF  2DROP R> FALSE EXIT  THEN
    S" --" IS? IF  2DROP SKIP-OUTPUTS R> FALSE EXIT  THEN
    S" |" IS? IF  2DROP R> TRUE EXIT  THEN
    TYPED NEW-LOCAL  R> 1+
  AGAIN ;

: NO-FLOATS? ( local1 ... localn n -- local1 ... localn n flag )
  TRUE OVER 0 ?DO  I 2 + PICK KIND FLOAT-KIND <> AND  LOOP ;

\ If nothing has come since (LOCALS), it can take the arguments itself.
: ARGUMENTS, ( local1 ... localn n first? -- )
  >R NO-FLOATS? R> AND  'SIZE @ 4 + HERE = AND IF
    0 ?DO DROP LOOP  'SIZE @ DUP @ SWAP CELL+ ! EXIT
  THEN  0 ?DO STORE, LOOP ;

: DECLARE ( "names }" -- )
  FRAMED? 0= >R  NEED-OUTER-FRAME  READ-LOCALS R> SWAP >R ARGUMENTS,  R>
  BEGIN WHILE  READ-LOCALS >R  0 ?DO ZERO, LOOP  R>  REPEAT ;

0 VALUE SAMPLE-VALUE

PUBLIC

: {: ( i*x "args | others -- outputs :}" -- )
\G Declare locals. The last of the args gets the top of the stack, the others
\G start as zero, and the outputs are a comment.
  DECLARE ; IMMEDIATE

QUIETLY
: { ( i*x "args | others -- outputs }" -- )
\G The same as {: , as gforth spells it. D: or F: before a name makes that
\G local a double or a float.
  DECLARE ; IMMEDIATE

: (LOCAL) ( c-addr u -- )
\G Declare a local that gets the top of the stack. An empty name does nothing.
  DUP IF  NEED-FRAME SINGLE-KIND NEW-LOCAL STORE, EXIT  THEN  2DROP ;

QUIETLY
: TO ( x "name" -- )
  FIND-LOCAL ?DUP IF  STORE, EXIT  THEN  POSTPONE TO ; IMMEDIATE

QUIETLY
: +TO ( n "name" -- )
\G Add n to a local or a VALUE of one cell.
  FIND-LOCAL ?DUP IF
    DUP KIND -32 ?THROW  DUP FETCH, POSTPONE + STORE, EXIT
  THEN
  '  DUP 1+ @ ['] SAMPLE-VALUE 1+ @ <> -32 ?THROW  >BODY
  STATE @ IF  POSTPONE LITERAL POSTPONE +! EXIT  THEN  +! ; IMMEDIATE

\ ---- The words that start and end a definition

QUIETLY
: : ( "name" -- )  CLOSE-SCOPE : ;

QUIETLY
: :NONAME ( -- xt )  CLOSE-SCOPE :NONAME ;

QUIETLY
: DOES> ( -- addr )  RELEASE, CLOSE-SCOPE POSTPONE DOES> ; IMMEDIATE

QUIETLY
: ; ( -- )  RELEASE, CLOSE-SCOPE POSTPONE ; ; IMMEDIATE

\ A macro that compiles an EXIT may be used where there are locals.
QUIETLY
: POSTPONE ( "name" -- )
  >IN @  ' ['] EXIT = STATE @ AND IF  DROP POSTPONE EXIT, EXIT  THEN
  >IN ! POSTPONE POSTPONE ; IMMEDIATE

QUIETLY
: ENVIRONMENT? ( c-addr u -- false | i*x true )
  S" #LOCALS" IS? IF  2DROP MAX-LOCALS TRUE EXIT  THEN
  S" LOCALS" IS? >R  S" LOCALS-EXT" IS? R> OR IF  2DROP TRUE TRUE EXIT  THEN
  ENVIRONMENT? ;

: LOCALS| ( i*x "names |" -- )
\G Declare locals. The first of them gets the top of the stack.
  NEED-OUTER-FRAME
  BEGIN  NEXT-ITEM END? DROP  S" |" IS? 0= WHILE  (LOCAL)  REPEAT 2DROP ;
IMMEDIATE

WORD-SET>
[THEN]
