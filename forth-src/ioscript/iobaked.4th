\ The I/O scripting language with one script, script.txt, baked in.
\ The program runs it as a single line and returns to its caller.

INCLUDE iocpm.4th   \ the console; replace it to move to another machine
INCLUDE iocore.4th  \ the language

: FILE, ( c-addr u -- )
  R/O BIN OPEN-FILE THROW >R
  R@ FILE-SIZE THROW DROP  DUP ALLOCATE THROW
  DUP ROT R@ READ-FILE THROW TEXT,  R> CLOSE-FILE THROW ;

\ The caller's stack may be tiny: under CP/M it has room for seven cells.
LABEL MAIN
  LD CALLER-STACK (), SP  LD SP, STACK-TOP
  CALL CLEAR-REGISTERS
  LD DE, SCRIPT  LD HL, SCRIPT-END  CALL RUN-LINE
  LD SP, CALLER-STACK ()  RET

LABEL QUIT-COMMAND  RET  \ there is no REPL to leave

LABEL SCRIPT  S" script.txt" FILE,
LABEL SCRIPT-END

INCLUDE iodata.4th  \ the variables
LABEL CALLER-STACK  2 ALLOT
256 ALLOT  LABEL STACK-TOP
