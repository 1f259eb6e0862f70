: MAIN  0  KEY 0 DO  I +  4 +LOOP  U. ;
\ ? keys a
\ ? steps lacks crosses
