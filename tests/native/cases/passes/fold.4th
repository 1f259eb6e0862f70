: MAIN  KEY DUP 3 + 4 + SWAP - 6 * . ;
\ ? keys a
\ ? lift has (42)
