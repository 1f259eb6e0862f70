\ The serial driver for any board. It lays these subroutines where it is
\ included, after d-board.4th. None uses IX, IY or the shadow registers.
\
\   SERIAL-INIT    sets the port up, with interrupts off. Changes AF BC HL.
\   SERIAL-PUT     sends A. Changes nothing.
\   SERIAL-READY?  clears Z if a byte has come. Changes AF.
\   SERIAL-GET     waits for a byte, and gives it in A. Changes AF.
\
\ As it stands the driver polls, and needs no RAM but 8 cells of stack. A byte
\ that is not fetched in time is lost. The program may ask for more, with EQU:
\
\   SERIAL-RING        A buffer: 256 bytes that start on a page. With it comes
\   SERIAL-STATE       the address of 3 more bytes. A line that is sent at
\                      full speed now survives being echoed.
\
\ With a buffer it may also set these flags:
\
\   SERIAL-INTERRUPTS? Only where CAN-INTERRUPT? is true. The program puts
\                      JP SERIAL-INTERRUPT at $38, and does EI after the INIT.
\   SERIAL-JOINS?      The LF of a CR LF is dropped, so the pair is one byte.
\   SERIAL-BREAKS?     Ctrl-C empties the buffer and jumps to the program's
\                      label ON-BREAK, with rubbish in SP and the registers.
\                      The program does EI again if it takes interrupts.
\
\ A long loop can use the macro SERIAL-WATCH, which changes AF, so that a
\ polled chip loses nothing and Ctrl-C is seen. Elsewhere it lays no code.

[UNDEFINED] SERIAL-INTERRUPTS? [IF]  FALSE EQU SERIAL-INTERRUPTS?  [THEN]
[UNDEFINED] SERIAL-JOINS?      [IF]  FALSE EQU SERIAL-JOINS?       [THEN]
[UNDEFINED] SERIAL-BREAKS?     [IF]  FALSE EQU SERIAL-BREAKS?      [THEN]
[DEFINED] SERIAL-RING EQU BUFFERED?

BUFFERED? [IF]
  SERIAL-STATE     EQU RING-IN    \ where in the page the next byte goes
  SERIAL-STATE 1+  EQU RING-OUT   \ where the oldest byte is
  SERIAL-STATE 2 + EQU LAST-BYTE  \ from the line, whether kept or not
[THEN]

ASSEMBLE
LABEL SERIAL-INIT  \ the port's own file goes on from here
  BUFFERED? [IF]  LD HL, 0  LD RING-IN (), HL  LD RING-OUT (), HL  [THEN]
  SERIAL-INTERRUPTS? [IF]  IM 1  [THEN]
ENDASM

[BOARD] ACIA-DATA [IF]  INCLUDE d-acia.4th  \ the Motorola 6850
[ELSE] HAS-CHIP?  [IF]  INCLUDE d-sio.4th   \ the Zilog SIO/2
[ELSE]                  INCLUDE d-pins.4th  \ bit-banged, with no chip
[THEN] [THEN]

HAS-CHIP? [IF]  INCLUDE d-chip.4th  [THEN]  \ sending and receiving with either
BUFFERED? [IF]  INCLUDE d-ring.4th  [THEN]  \ the buffer
