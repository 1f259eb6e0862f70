\ A file from the Cerberus's card.
: MAIN  S" data.txt" OPENED  FILESTART FILEEND @ OVER - DUP . 3 MIN TYPE ;
\ ? board cerberus
\ ? prints 10 one
