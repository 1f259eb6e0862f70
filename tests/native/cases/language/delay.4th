\ MS is the kernel's machine code, and leaves the stack empty here.
: MAIN  2 MS  ." done" ;
\ ? prints done
