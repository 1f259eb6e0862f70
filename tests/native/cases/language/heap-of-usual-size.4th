\ With no HEAP-SIZE, the heap is sized by the room that loading has left.
INCLUDE memory.4th
: MAIN
  4000 ALLOCATE THROW  DUP 4000 7 FILL  6000 RESIZE THROW
  DUP 3999 + C@ .  FREE .  HEAP-UNUSED 6000 U> . ;
\ ? prints 7 0 -1
