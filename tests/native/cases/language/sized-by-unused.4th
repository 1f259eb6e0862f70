\ A buffer takes the room that is left, and some words were forgotten before.
MARKER SCAFFOLD  : A ;  : B ;  VARIABLE C  SCAFFOLD
UNUSED 3000 - 2 RSHIFT CONSTANT /BUFFER   CREATE BUFFER /BUFFER ALLOT   VARIABLE AFTER
: MAIN
  5 AFTER !  BUFFER /BUFFER 1 FILL  AFTER ?
  0 BUFFER /BUFFER BOUNDS DO  I C@ +  LOOP /BUFFER = .  /BUFFER 4000 U> . ;
\ ? board cerberus
\ ? prints 5 -1 -1
