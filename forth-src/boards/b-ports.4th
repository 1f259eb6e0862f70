\ Ports and delays, for CP/M and the serial boards.

INCLUDE k-ports.4th  \ P@ and P!

VARIABLE CPU-KHZ ( -- a-addr )
\G The processor's clock in kHz, by which MS counts: there is no timer.
4000 CPU-KHZ !

\ A millisecond has CPU-KHZ T-states, and each round of the inner loop 32.
CODE MS ( u -- )
\G Wait u milliseconds, if CPU-KHZ is right.
  BEGIN  LD A, B  OR C  JP Z, POP-TOS  DEC BC  PUSH BC
    LD HL, CPU-KHZ ()  LD BC, -96  ADD HL, BC  LD C, -32
    BEGIN  LD A, I  ADD HL, BC  U>= UNTIL  POP BC
  AGAIN
END-CODE
