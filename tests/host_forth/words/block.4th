\ The Block word set.
: LINE! ( c-addr u block line -- )  64 * SWAP BLOCK + SWAP MOVE UPDATE ;
: STORED ( offset -- char )  S" b.fb" SLURP-FILE DROP + C@ ;
S" b.fb" OPEN-BLOCKS

T{ 9 BLOCK C@  9 BLOCK 9 BLOCK =  9 UPDATED? -> BL -1 0 }T
T{ S" 5 BLK @ \ 6" 2 0 LINE!  2 UPDATED?  FLUSH  2048 STORED -> -1 '5' }T
S" 7 SOURCE NIP --> 8" 2 1 LINE!  S" BLK @" 3 15 LINE!
T{ 2 LOAD BLK @ -> 5 2 7 1024 3 0 }T
S" 40 1 +LOAD BLK @" 4 0 LINE!  S\" S\" BLK @\" EVALUATE" 5 0 LINE!
T{ 4 LOAD -> 40 0 4 }T             T{ 3 4 THRU -> 3 40 0 4 }T
S" REFILL 1" 6 0 LINE!  S" BLK @" 7 0 LINE!
T{ 6 LOAD -> -1 7 }T
S" \" 8 0 LINE!  S" 1 : SPLIT 2" 8 1 LINE!  S" 3 ; SPLIT" 8 2 LINE!
T{ 8 LOAD -> 1 2 3 }T
T{ FLUSH  'x' 2 BLOCK C! UPDATE EMPTY-BUFFERS  2 BLOCK C@ -> '5' }T
T{ 'y' 2 BLOCK C! FLUSH  2 BLOCK C@ -> '5' }T
T{ -1 ' BLOCK CATCH NIP -> -35 }T

\ More blocks than buffers.
: SPREAD ( -- )  120 20 DO  I I BUFFER C! UPDATE  LOOP ;
: GATHER ( -- n )  0  120 20 DO  I BLOCK C@ I = -  LOOP ;
T{ SPREAD GATHER  FLUSH 119 1024 * STORED -> 100 119 }T
