\ A code that is only known at run time finds its message, or is shown as a number.
-100 MESS" Out of cheese"
: RAISE  THROW ;
: MAIN  KEY NEGATE ['] RAISE CATCH NIP THROW ;
\ ? keys d
\ ? prints Error: Out of cheese
