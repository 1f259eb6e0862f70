\ Operations that the native compiler knows by name, and makes its own code
\ for. These definitions only give them addresses, and never run.
\
\ In an application SP is the stack for calls, and most cells stay in
\ registers. The real data stack, which IX points at, has those that cannot.

| : (CALL-STACK!) ( addr -- ) ;
| : (DATA-STACK!) ( addr -- ) ;
| : (SP@) ( -- addr ) ;  \ first it puts every cell on the real data stack

\ The divisors are not zero.
| : (/MOD) ( n1 n2 -- rem quot ) ;
| : (U/MOD) ( u1 u2 -- rem quot ) ;
| : (UM/MOD) ( ud u -- rem quot ) ;
| : (FM/MOD) ( d n -- rem quot ) ;

\ The counts are not zero.
| : (LDIR) ( from to u -- ) ;
| : (LDDR) ( last-from last-to u -- ) ;

| : (THROW) ( n -- ) ;                   \ n is not zero
| : (CATCH) ( i*x a-addr xt -- j*x n ) ;  \ by CALL-WITH-FRAME
| : (UNWIND) ( n frame -- ) ;            \ by UNWIND
| : (STOP) ( -- ) ;                      \ says that it is never reached

SUBROUTINE CALL-HL
  JP (HL)
END-CODE
