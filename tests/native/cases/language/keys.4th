\ Keys, lines and parsing.
CREATE NAME 20 ALLOT
: MAIN
  KEY EMIT  NAME NAME 20 ACCEPT ." Hello " TYPE CR
  QUERY  PARSE-NAME TYPE  BL WORD COUNT TYPE  KEY? . ;
\ ? keys xAda\rone two\r
\ ? prints Hello Ada
