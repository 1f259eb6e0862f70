: MAIN  0  250 0 DO  I 10 / +  DUP 10 * XOR  LOOP  EMIT ;
\ ? strength lacks divide
\ ? strength lacks * 10
