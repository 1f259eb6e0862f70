\ Cells that go to the real stack and straight back never get there.
: SAME ( x -- x )  0 IF DEPTH THEN ;
: MAIN  KEY 5 SAME + EMIT ;
\ ? keys a
\ ? stack lacks push
\ ? code lacks LD IX
