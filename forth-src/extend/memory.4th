\ The Memory-Allocation word set. Load it when you need it.
\
\ The heap is ordinary data in the dictionary, so ALLOCATE never moves HERE.
\ It gets a quarter of the free room, or HEAP-SIZE bytes if a program has
\ defined that first. GROW-HEAP adds more. A block is
\
\   | size | the next free block, or a seal if this one is in use | data ...
\
\ The size counts those two cells, and is a multiple of four, so that whatever
\ is cut from a block can be a block. The free ones are listed by address.

[UNDEFINED] ALLOCATE [IF]
[UNDEFINED] <WORD-SET [IF]  INCLUDE wordset.4th  [THEN]
<WORD-SET

-59 MESS" Heap full: see GROW-HEAP"
-60 MESS" Not an allocated block"
-61 MESS" Cannot resize the block"

CREATE FREE-LIST  0 , 0 ,  \ like a free block of no size, before all others

: NEXT-FREE ( block -- block' | 0 )  CELL+ @ ;
: LINK! ( block' block -- )  CELL+ ! ;
: BLOCK-END ( block -- addr )  DUP @ + ;

\ No free block starts there. As an address, it can move into an application.
: SEAL ( block -- addr )  BLOCK-END 1- ;

\ The size of a block for u bytes. No free block is as big as 65535.
: BLOCK-SIZE ( u -- size )  DUP -8 U> IF  DROP -1 EXIT  THEN  7 + -4 AND ;

: FREE-BEFORE ( addr -- block )  \ the last free block below addr
  1- >R FREE-LIST  BEGIN  DUP NEXT-FREE 1- R@ U< WHILE  NEXT-FREE  REPEAT
  R> DROP ;

: MERGE ( block -- )  \ with the next free one, if they touch
  DUP NEXT-FREE  OVER BLOCK-END OVER <> IF  2DROP EXIT  THEN
  2DUP @ SWAP +!  NEXT-FREE SWAP LINK! ;

: RELEASE ( block -- )
  DUP FREE-BEFORE  2DUP NEXT-FREE SWAP LINK!  2DUP LINK!  SWAP MERGE MERGE ;

\ Cuts a free block in two, unless the size is all or none of it.
: CUT ( block size -- )
  DUP 0= 2 PICK @ 2 PICK = OR IF  2DROP EXIT  THEN
  2DUP + >R  OVER @ OVER - R@ !  OVER !
  DUP NEXT-FREE R@ LINK!  R> SWAP LINK! ;

: HOLDER ( addr -- block )  1+ FREE-BEFORE ;  \ the free block that it is in

: CLAIM ( addr size -- a-addr )  \ that part of a free block
  OVER HOLDER  2 PICK OVER - CUT  OVER SWAP CUT
  DUP NEXT-FREE OVER FREE-BEFORE LINK!  DUP SEAL OVER LINK!  4 + ;

: FIRST-FIT ( size -- block | 0 )
  >R FREE-LIST  BEGIN  NEXT-FREE DUP WHILE  DUP @ R@ U< 0= UNTIL THEN
  R> DROP ;

\ What GROW-HEAP has added may be forgotten again.
:NONAME ( addr -- )  0 SWAP FREE-BEFORE LINK! ; WHEN-FORGETTING TRIM-HEAP

: IN-USE? ( a-addr -- block flag )
  4 -  DUP SEAL OVER NEXT-FREE =
  OVER FREE-LIST HERE WITHIN AND  OVER @ 3 AND 0= AND  OVER @ 0<> AND ;

: ROOM, ( u -- block )  \ takes a block for u bytes from the dictionary
  BLOCK-SIZE  DUP UNUSED U> -8 ?THROW
  HERE SWAP DUP 2/ $7FFF AND DUP ALLOT ALLOT  OVER ! ;

: FIRST-SIZE ( -- u )
  S" HEAP-SIZE" FIND-NAME ?DUP IF  NAME> EXECUTE EXIT  THEN  UNUSED 2 RSHIFT ;

CREATE HEAP  FIRST-SIZE ROOM, RELEASE

PUBLIC

: GROW-HEAP ( u -- )
\G Take room from the dictionary, so that the heap has a block of u bytes more.
  ROOM, RELEASE ;

: HEAP-UNUSED ( -- u )
\G The size of the largest block that ALLOCATE could give.
  4 FREE-LIST
  BEGIN  NEXT-FREE ?DUP WHILE  2DUP @ U< IF  NIP DUP @ SWAP  THEN  REPEAT 4 - ;

: FREE ( a-addr -- ior )
\G Give a block back to the heap. The ior is not zero if it was not in use.
  DUP 0= IF EXIT THEN  IN-USE? IF  RELEASE 0 EXIT  THEN  DROP -60 ;

: ALLOCATE ( u -- a-addr ior )
\G Take u bytes from the heap. The ior is not zero if it has no room.
  BLOCK-SIZE DUP FIRST-FIT ?DUP IF  SWAP CLAIM 0 EXIT  THEN
  DROP 0 -59 ;

\ Freeing a block harms none of its data, and shows what room lies round it.
: RESIZE ( a-addr u -- a-addr' ior )
\G Make a block u bytes long, moving it if need be. If that fails, the ior is
\G not zero and the block is as it was.
  OVER 0= IF  NIP ALLOCATE EXIT  THEN
  BLOCK-SIZE >R  IN-USE? 0= IF  R> DROP 4 + -61 EXIT  THEN
  DUP @  OVER RELEASE  ( block old-size ) ( R: size )
  OVER HOLDER BLOCK-END 2 PICK - R@ U< 0= IF  DROP R> CLAIM 0 EXIT  THEN
  R@ FIRST-FIT ?DUP 0= IF  R> DROP CLAIM -61 EXIT  THEN
  >R  4 /STRING R@ 4 + SWAP MOVE  R> R> CLAIM 0 ;

WORD-SET>
[THEN]
