\ The I/O scripting REPL: it prompts, reads a line, runs it, and repeats.

INCLUDE iocpm.4th   \ the console; replace it to move to another machine
INCLUDE iocore.4th  \ the language

LABEL MAIN
  CALL CLEAR-REGISTERS
  BEGIN
    CALL PUT-NEWLINE
    LD A, CHAR [  CALL PUT-CHAR
    LD A, U-REGISTER ()  CALL PUT-HEX
    LD A, CHAR ]  CALL PUT-CHAR
    LD A, CHAR >  CALL PUT-CHAR
    CALL GET-LINE  CALL PUT-NEWLINE  CALL RUN-LINE
  AGAIN

LABEL QUIT-COMMAND  JP FINISH

INCLUDE iodata.4th  \ the variables
