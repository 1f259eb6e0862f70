\G Text before any definition belongs to no word.

: zebra ( n1 -- n2 )
\G Two lines,
\G   the second indented.
  CREATE , ;

CODE + ( n1 n2 --- n3)
\G The older style of stack comment.
  NEXT
END-CODE

VARIABLE Apple ( -- addr )  0 Apple !
\G Case does not change the order.
5 CONSTANT FIVE
\G No stack comment.
$40 OPCODE NOP, ( -- )
\G A defining word of the file's own.
$41 OPCODE ODD, \ a comment
\G The same, with no stack comment.
' MAKE ALIAS CREATE ( "name" -- )
\G A name that is itself a defining word.
: ( ( "text" -- )
\G A name that opens a comment.
: \G ( "text" -- )
\G The name that marks this text.
: | ( -- )
\G A bar that is a name.
7 VALUE SEVEN ( -- n ) \G Text on the same line.
: LATE
  ( x -- )
\G The stack comment has a line of its own.
: FIVE ( -- n )  5 ;
\G A second word of that name comes after the first.

| : HIDDEN ( -- ) ;
\G Private.
3 | CONSTANT THREE ( -- n )
\G Private too.
: UNDOCUMENTED ( -- ) ;
