\ The answers of ENVIRONMENT?.

  255 CONSTANT /COUNTED-STRING     ( -- n )
 1024 CONSTANT /HOLD               ( -- n )
65536 CONSTANT /PAD                ( -- n )
    8 CONSTANT ADDRESS-UNIT-BITS   ( -- n )
  255 CONSTANT MAX-CHAR            ( -- u )
32768 CONSTANT STACK-CELLS         ( -- n )
32768 CONSTANT RETURN-STACK-CELLS  ( -- n )
 1024 CONSTANT WORDLISTS           ( -- n )
 TRUE CONSTANT FLOORED             ( -- flag )
 TRUE CONSTANT CORE                ( -- flag )
 TRUE CONSTANT CORE-EXT            ( -- flag )
 TRUE CONSTANT DOUBLE              ( -- flag )
 TRUE CONSTANT DOUBLE-EXT          ( -- flag )
 TRUE CONSTANT EXCEPTION           ( -- flag )
 TRUE CONSTANT EXCEPTION-EXT       ( -- flag )
 TRUE CONSTANT FILE                ( -- flag )
 TRUE CONSTANT FILE-EXT            ( -- flag )
 TRUE CONSTANT MEMORY-ALLOC        ( -- flag )
 TRUE CONSTANT SEARCH-ORDER        ( -- flag )
 TRUE CONSTANT SEARCH-ORDER-EXT    ( -- flag )
 TRUE CONSTANT STRING              ( -- flag )
 TRUE CONSTANT STRING-EXT          ( -- flag )
 TRUE CONSTANT TOOLS               ( -- flag )
 TRUE CONSTANT BLOCK               ( -- flag )
 TRUE CONSTANT BLOCK-EXT           ( -- flag )
 TRUE CONSTANT FACILITY            ( -- flag )
 TRUE CONSTANT FACILITY-EXT        ( -- flag )
 TRUE CONSTANT FLOATING            ( -- flag )
 TRUE CONSTANT FLOATING-EXT        ( -- flag )
 TRUE CONSTANT LOCALS              ( -- flag )
 TRUE CONSTANT LOCALS-EXT          ( -- flag )
 TRUE CONSTANT MEMORY-ALLOC-EXT    ( -- flag )
 TRUE CONSTANT TOOLS-EXT           ( -- flag )
 TRUE CONSTANT XCHAR               ( -- flag )
 TRUE CONSTANT XCHAR-EXT           ( -- flag )
32768 CONSTANT FLOATING-STACK      ( -- n )
 1024 CONSTANT #LOCALS             ( -- n )
    4 CONSTANT XCHAR-MAXMEM        ( -- u )
$10FFFF CONSTANT MAX-XCHAR         ( -- u )
-1 CONSTANT MAX-U                  ( -- u )
-1 1 RSHIFT CONSTANT MAX-N         ( -- n )
-1. 2CONSTANT MAX-UD               ( -- ud )
-1 DUP 1 RSHIFT 2CONSTANT MAX-D    ( -- d )
: FORTHSMITH ( -- ) ;
: MAX-FLOAT ( F: -- r )  1.7976931348623157E308 ;
: XCHAR-ENCODING ( -- c-addr u )  S" UTF-8" ;
: OS-CLASS ( -- c-addr u )  _OS-CLASS ;
: OS-TYPE ( -- c-addr u )  _OS-TYPE ;

\ The proposals that became Forth 2012, for sources written before it.
: X:DEFERRED ( -- ) ;
: X:DEFINED ( -- ) ;
: X:EKEYS ( -- ) ;
: X:EXTENSION-QUERY ( -- ) ;
: X:FP-STACK ( -- ) ;
: X:NUMBER-PREFIXES ( -- ) ;
: X:PARSE-NAME ( -- ) ;
: X:REQUIRED ( -- ) ;
: X:STRUCTURES ( -- ) ;
