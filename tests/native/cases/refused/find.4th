: MAIN  C" DUP" FIND . DROP ;
\ ? error FIND needs the dictionary
