\ The sources that are in use. The present one is described by the block at
\ >IN , in k-state.4th. Each that waits for it has a copy of that block, a
\ frame, on the return stack. These are the offsets in one:

4 EQU +SOURCE   6 EQU +SOURCE-ID   8 EQU +LINE   10 EQU +FILE   12 EQU +FRAME

>IN +FILE + EQU FILE      \ the innermost file that is being loaded, or 0
>IN +FRAME + CELL+ EQU SEEN  \ the name that was parsed last, for 2@

\ Runs xt ( i*x frame -- i*x ) on each, from the innermost outwards.
| : EACH-FRAME ( i*x xt -- i*x )
  >IN BEGIN
    2DUP 2>R SWAP EXECUTE 2R> +FRAME + @  DUP RP@ R0 @ WITHIN 0=
  UNTIL 2DROP ;
