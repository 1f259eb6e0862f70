\ SEE, the decompiler. tools.4th loads it.
\
\ A definition is first spread out into a list of steps, each fused word
\ giving the two that were written. The branches in that list then say where
\ the control structures were.

GET-CURRENT  GET-ORDER WORDLIST SWAP 1+ SET-ORDER DEFINITIONS

\ ---- The run-time words have no names, so samples show where they are.

: SAMPLE ( c-addr u offset -- x )
  FUSING @ >R FUSING OFF  HERE >R  >R EVALUATE R> + @  R> DP !  R> FUSING ! ;

S" :NONAME 1000 ;"           3 SAMPLE CONSTANT (LIT)
S" :NONAME 9 ;"              3 SAMPLE CONSTANT (BYTE)
S" :NONAME IF THEN ;"        3 SAMPLE CONSTANT (0BRANCH)
S" :NONAME AHEAD THEN ;"     3 SAMPLE CONSTANT (BRANCH)
S" :NONAME DO LOOP ;"        3 SAMPLE CONSTANT (DO)
S" :NONAME ?DO LOOP ;"       3 SAMPLE CONSTANT (?DO)
S" :NONAME DO LOOP ;"        5 SAMPLE CONSTANT (LOOP)
S" :NONAME DO +LOOP ;"       5 SAMPLE CONSTANT (+LOOP)
S" :NONAME DOES> ;"          3 SAMPLE CONSTANT (DOES>)
S\" :NONAME S\" x\" ;"       3 SAMPLE CONSTANT (S")
S\" :NONAME .\" x\" ;"       3 SAMPLE CONSTANT (.")
S\" :NONAME ABORT\" x\" ;"   3 SAMPLE CONSTANT (ABORT")

: HANDLER ( xt -- addr | 0 )  DUP C@ $CD =  SWAP 1+ @ AND ;
0 VALUE #STEPS
' HANDLER HANDLER CONSTANT DOCOL   ' BASE HANDLER CONSTANT DOVAR
' BL HANDLER CONSTANT DOCON        ' #STEPS HANDLER CONSTANT DOVAL
' HEADER HANDLER CONSTANT DODEFER

\ ---- Names

: OTHER-THAN? ( nfa|0 nt -- nfa|0 flag )  OVER <> DUP >R AND R> ;

\ Code with no header can look as if it had one, so the wordlists are asked.
: NAME-OF ( xt -- nfa | 0 )
  >NAME DUP 0= IF EXIT THEN  DUP  VOC-LINK
  BEGIN  @ ?DUP WHILE  >R ['] OTHER-THAN? R@ TRAVERSE-WORDLIST R>  REPEAT
  0= AND ;

: .ADDRESS ( addr -- )  BASE @ SWAP HEX ." $" U. BASE ! ;
: .WORD ( xt -- )  DUP NAME-OF ?DUP IF  NIP ID.  ELSE  .ADDRESS  THEN ;

: BODY-OF? ( addr handler -- flag )
  OVER 3 - HANDLER = IF  3 - NAME-OF 0<>  ELSE  DROP FALSE  THEN ;

\ ---- A step is   | its address | xt | operand |   They are kept past PAD.

3 CELLS CONSTANT /STEP
: STEP ( n -- step )  /STEP * PAD + 100 + ;
: XT ( step -- xt )  CELL+ @ ;
: OPERAND ( step -- x )  2 CELLS + @ ;
: AFTER ( step -- step' )  /STEP + ;
: BEFORE ( step -- step' )  /STEP - ;
: STEPS ( -- end start )  #STEPS STEP 0 STEP ;

: STRING? ( xt -- flag )  DUP (S") = OVER (.") = OR SWAP (ABORT") = OR ;
: BRANCH? ( xt -- flag )  DUP (BRANCH) = SWAP (0BRANCH) = OR ;
: CELL-FOLLOWS? ( xt -- flag )
  >R  R@ BRANCH? R@ (LIT) = OR R@ (?DO) = OR R@ (LOOP) = OR R> (+LOOP) = OR ;

: TAKE-OPERAND ( ip xt -- ip' x )
  DUP CELL-FOLLOWS? IF  DROP DUP CELL+ SWAP @ EXIT  THEN
  DUP (BYTE) = IF  DROP COUNT EXIT  THEN
  DUP STRING? IF  DROP DUP COUNT + SWAP EXIT  THEN
  (DOES>) = 3 AND +  0 ;

: RULE ( xt -- rule | 0 )
  FUSIONS BEGIN  DUP @ WHILE
    2DUP 2 CELLS + @ = IF  NIP EXIT  THEN  3 CELLS +
  REPEAT  2DROP 0 ;

0 VALUE FARTHEST  \ of the branches so far

\ A stack check was not written, so it leaves its address to the next step.
VARIABLE CARRIED
: CHECK? ( xt -- flag )
  DUP ['] (?DATA) =  OVER ['] (?STACKS) = OR  SWAP ['] (?RETURN) = OR ;

\ Only the first half of a fused word has an address.
: SPREAD ( ip at xt -- ip' )
  DUP RULE ?DUP IF  NIP 2@ SWAP >R RECURSE  0 R> RECURSE EXIT  THEN
  DUP CHECK? IF  DROP  CARRIED @ 0= AND CARRIED +! EXIT  THEN
  CARRIED @ ?DUP IF  ROT DROP SWAP  CARRIED OFF  THEN
  #STEPS 1+ STEP ROOF @ U> -8 ?THROW
  #STEPS STEP >R  TUCK SWAP R@ 2!  TAKE-OPERAND R@ 2 CELLS + !
  R@ XT BRANCH?  R@ OPERAND FARTHEST U> AND IF  R@ OPERAND TO FARTHEST  THEN
  R> DROP  #STEPS 1+ TO #STEPS ;

: ENDS? ( ip -- flag )
  #STEPS IF  #STEPS 1- STEP XT ['] EXIT =  OVER FARTHEST U> AND
  ELSE  FALSE  THEN  SWAP HERE U> OR ;

: SPREAD-ALL ( ip -- )
  0 TO #STEPS  0 TO FARTHEST  CARRIED OFF
  BEGIN  DUP CELL+ SWAP DUP @ SPREAD  DUP ENDS?  CARRIED @ 0= AND UNTIL DROP ;

\ ---- Control structures

: LANDING ( branch -- step )
  OPERAND 0 STEP  BEGIN  2DUP @ <>  OVER #STEPS STEP U< AND WHILE AFTER REPEAT
  NIP ;

: FORWARD? ( step -- flag )
  DUP XT BRANCH? IF  DUP LANDING U<  ELSE  DROP FALSE  THEN ;
: BACKWARD? ( step -- flag )  DUP XT BRANCH? SWAP FORWARD? 0= AND ;

: LEAVE? ( step -- flag )  DUP XT (BRANCH) = SWAP BEFORE XT ['] UNLOOP = AND ;

\ The branch just before the landing of an IF is its ELSE or its REPEAT.
: CLOSER ( step -- step' | 0 )
  DUP XT (0BRANCH) = OVER FORWARD? AND 0= IF  DROP 0 EXIT  THEN
  DUP LANDING BEFORE  DUP XT (BRANCH) = OVER LEAVE? 0= AND 0= IF
    2DROP 0 EXIT THEN
  DUP FORWARD?  ROT 2 PICK LANDING U< 0= OR AND ;

: CLOSES? ( step -- flag )
  FALSE STEPS DO  OVER I CLOSER = OR  /STEP +LOOP NIP ;

\ A conditional branch out of a loop that is still open is a WHILE.
: WHILE? ( step -- flag )
  DUP LANDING OVER FALSE -ROT DO
    I BACKWARD? IF  OVER I LANDING U< 0= OR  THEN
  /STEP +LOOP NIP ;

: .BRANCH ( step -- )
  DUP XT (0BRANCH) = IF
    DUP BACKWARD? IF  DROP ." UNTIL " EXIT  THEN
    WHILE? IF  ." WHILE "  ELSE  ." IF "  THEN EXIT
  THEN
  DUP CLOSES?  SWAP BACKWARD? IF  IF  ." REPEAT "  ELSE  ." AGAIN "  THEN
  ELSE  IF  ." ELSE "  ELSE  ." AHEAD "  THEN  THEN ;

: .LANDINGS ( step -- )
  DUP @ 0= IF  DROP EXIT  THEN
  STEPS DO  I XT BRANCH?  OVER @ I OPERAND = AND IF
    I BACKWARD? IF  ." BEGIN "
    ELSE  I CLOSER I LEAVE? OR 0= IF  ." THEN "  THEN  THEN
  THEN  /STEP +LOOP DROP ;

\ ---- Printing. Each of these gives the step to go on with.

: TAKES-XT? ( xt -- flag )
  DUP ['] EXECUTE = OVER ['] CATCH = OR SWAP ['] COMPILE, = OR ;

: .LITERAL ( step -- step' )
  DUP OPERAND >R  AFTER
  DUP XT ['] @ =  R@ DOCON BODY-OF? R@ DOVAL BODY-OF? OR AND IF
    R> 3 - .WORD AFTER EXIT THEN
  DUP XT ['] ! =  R@ DOVAL BODY-OF? R@ DODEFER BODY-OF? OR AND IF
    R@ DOVAL BODY-OF? IF ." TO " ELSE ." IS " THEN  R> 3 - .WORD AFTER EXIT
  THEN
  DUP @ 0=  R@ DOVAR BODY-OF? AND IF  R> 3 - .WORD EXIT  THEN
  DUP XT TAKES-XT?  R@ FENCE @ HERE WITHIN OR IF
    R@ NAME-OF IF  ." ['] " R> .WORD EXIT  THEN THEN
  R> . ;

: .STRING ( step c-addr u -- )
  TYPE '"' EMIT SPACE  OPERAND COUNT TYPE '"' EMIT SPACE ;

: .CALL ( xt -- )
  DUP NAME-OF ?DUP IF  DUP C@ $40 AND IF  ." POSTPONE "  THEN  ID. DROP
  ELSE  .ADDRESS  THEN ;

0 VALUE SEEN  \ the word being shown

: .STEP ( step -- step' )
  DUP AFTER LEAVE? IF  ." LEAVE " AFTER AFTER EXIT  THEN
  DUP XT (LIT) = IF  .LITERAL EXIT  THEN
  DUP XT BRANCH? IF  DUP .BRANCH AFTER EXIT  THEN
  DUP XT CASE
    (BYTE)   OF  DUP OPERAND .  ENDOF
    (DO)     OF  ." DO "  ENDOF
    (?DO)    OF  ." ?DO "  ENDOF
    (LOOP)   OF  ." LOOP "  ENDOF
    (+LOOP)  OF  ." +LOOP "  ENDOF
    (DOES>)  OF  ." DOES> "  ENDOF
    (S")     OF  DUP S" S" .STRING  ENDOF
    (.")     OF  DUP S" ." .STRING  ENDOF
    (ABORT") OF  DUP S" ABORT" .STRING  ENDOF
    SEEN     OF  ." RECURSE "  ENDOF
    DUP .CALL
  ENDCASE AFTER ;

: .THREAD ( ip -- )
  SPREAD-ALL  0 0 #STEPS STEP 2!  0 STEP
  BEGIN  DUP .LANDINGS  DUP #STEPS 1- STEP U< WHILE  .STEP  REPEAT
  DROP ." ; " ;

: DOES-PART ( handler -- ip | 0 )
  DUP HANDLER  ['] FORTH HANDLER HANDLER =  SWAP 3 + AND ;

: .DEFINITION ( nfa -- )
  DUP NAME> DUP TO SEEN  DUP >BODY SWAP HANDLER CASE  ( nfa body )
    DOCOL   OF  ." : " SWAP ID. .THREAD  ENDOF
    DOCON   OF  ? ." CONSTANT " ID.  ENDOF
    DOVAL   OF  ? ." VALUE " ID.  ENDOF
    DOVAR   OF  ." CREATE " SWAP ID. ? ." , "  ENDOF
    DODEFER OF  ." DEFER " OVER ID. ." ' " @ .WORD ." IS " ID.  ENDOF
    NIP DUP DOES-PART ?DUP IF  ." CREATE " ROT ID. ." DOES> " .THREAD
    ELSE  ." CODE " SWAP ID. SEEN 16 DUMP  THEN
  ENDCASE ;

SET-CURRENT

: SEE ( "name" -- )
\G Show a word as source. Words with no header appear as their addresses.
  PARSE-NAME FIND-NAME  DUP 0= -13 ?THROW
  CR DUP .DEFINITION  C@ $40 AND IF  ." IMMEDIATE "  THEN ;

PREVIOUS
