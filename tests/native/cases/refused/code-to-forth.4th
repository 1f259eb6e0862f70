: GREET ." hi" ;
CODE GO  JP ' GREET  END-CODE
: MAIN  GO ;
\ ? error GO jumps to the colon definition GREET
