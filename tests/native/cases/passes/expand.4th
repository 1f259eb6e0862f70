\ A known code takes its own message along, and no other.
: MAIN  100 KEY 97 - / . ;
\ ? keys a
\ ? prints Division by zero
\ ? expand has FLOORED-CELL
\ ? code lacks MESSAGES
\ ? bytes 400
