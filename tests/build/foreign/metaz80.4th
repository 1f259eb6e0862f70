\ Just enough to lay down Z80 code by its opcodes.

HEX
205 CONSTANT ORIGIN
CREATE IMAGE 400 ALLOT
VARIABLE PC  ORIGIN PC !

: >IMAGE ( target-addr -- addr )  ORIGIN - IMAGE + ;
: B, ( byte -- )  PC @ >IMAGE C!  1 PC +! ;
: W, ( x -- )  DUP B,  8 RSHIFT B, ;
: W! ( x target-addr -- )  PC @ >R  PC ! W,  R> PC ! ;
: OP, ( x opcode -- )  B, W, ;
: N, ( byte opcode -- )  B, B, ;
: JR, ( target-addr opcode -- )  B,  PC @ 1+ - B, ;
: SKIP, ( opcode -- orig )  B,  PC @  0 B, ;
: HERE, ( orig -- )  PC @ OVER 1+ - SWAP >IMAGE C! ;
: LABEL ( "name" -- )  PC @ CONSTANT ;
: TEXT, ( c-addr u -- )  OVER + SWAP DO I C@ B, LOOP  0 B, ;

: SAVE-IMAGE ( c-addr u -- )
  W/O BIN CREATE-FILE THROW >R
  IMAGE PC @ ORIGIN - R@ WRITE-FILE THROW  R> CLOSE-FILE THROW ;
