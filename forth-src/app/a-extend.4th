\ Words that act in another way while build app loads a program. The extension
\ stage loads them last. a-load.4th says why there are two loads.

: UNUSED ( -- u )  UNUSED (ROOM-IN-BOTH) ;

\ A code field that was there before the dictionary grew over it is taken for
\ the remains of a forgotten word. So a new one must be seen to be written.
: :NONAME ( -- xt )  HERE OFF  :NONAME ;
