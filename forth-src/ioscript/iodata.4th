\ The I/O scripting language's variables. They take no room in the file.

WORKSPACE
LABEL M-REGISTER   2 ALLOT  \ the memory address
LABEL U-REGISTER   1 ALLOT  \ the port
LABEL K-REGISTER   1 ALLOT  \ the loop counter; cleared with U, as one cell
LABEL LINE-END     2 ALLOT  \ the address after the line being run
LABEL LOOP-BODY    2 ALLOT  \ the address after the open {, or 0
LABEL LINE-BUFFER  /LINE-BUFFER ALLOT
