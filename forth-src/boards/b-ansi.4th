\ A terminal, for CP/M and the serial boards. The board supplies KEY.

\ A terminal sends Esc [ and a letter for an arrow. Up is code 11 to ACCEPT.
| : TERMINAL-KEY ( -- char )
  KEY DUP 27 = IF  DROP KEY  DUP '[' = IF
    BEGIN  DROP KEY  DUP '?' > UNTIL  'A' = 11 AND
  THEN THEN ;

| : RUBOUT ( -- )  8 EMIT SPACE 8 EMIT ;

\ The board does not know its terminal, so these two assume an ANSI one.
| : .CSI ( -- )  27 EMIT '[' EMIT ;

: AT-XY ( column row -- )
\G Move the cursor.
  .CSI  1+ .DECIMAL ';' EMIT  1+ .DECIMAL 'H' EMIT ;

: PAGE ( -- )
\G Clear the screen, and put the cursor at its top left.
  .CSI ." 2J"  0 0 AT-XY ;
