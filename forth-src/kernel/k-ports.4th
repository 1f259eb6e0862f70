\ The Z80's ports. The whole cell goes on the address bus.

CODE P@ ( port -- char )
\G Read a port.
  IN A, (C)  JP A>TOS
END-CODE

CODE P! ( char port -- )
\G Write to a port.
  POP HL  OUT (C), L  JP POP-TOS
END-CODE

CODE PC@ ( port -- char )
\G The same as P@ .
  JR ' P@
END-CODE

CODE PC! ( char port -- )
\G The same as P! .
  JR ' P!
END-CODE
