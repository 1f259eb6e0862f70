\ A vending machine in a little language of its own: defining words for coins,
\ goods and a table of states. Prints the sales, takings, refunds and refusals.
VARIABLE CREDIT  VARIABLE SALES  VARIABLE TAKINGS
VARIABLE REFUNDS  VARIABLE REFUSALS  VARIABLE SEED

: ENUM ( n "name" -- n+1 ) DUP CONSTANT 1+ ;
: BYTES: ( "name" -- ) CREATE DOES> ( i -- c ) + C@ ;
: COIN: ( pence "name" -- ) CREATE , DOES> ( -- ) @ CREDIT +! ;
: GOODS: ( price "name" -- )
  CREATE ,
  DOES> ( -- )
    @ DUP CREDIT @ > IF DROP 1 REFUSALS +! EXIT THEN
    DUP TAKINGS +!  NEGATE CREDIT +!  1 SALES +! ;
: MACHINE: ( #events "name" -- )
  CREATE ,
  DOES> ( state event -- state' )
    ROT OVER @ * ROT + 2* CELLS + CELL+ 2@ EXECUTE ;
: => ( state "action" -- ) ' , , ;

10 COIN: TEN  50 COIN: FIFTY
35 GOODS: TEA  80 GOODS: SOUP
: PASS ( -- ) ;
: REFUSE ( -- ) 1 REFUSALS +! ;
: REFUND ( -- ) CREDIT @ REFUNDS +!  0 CREDIT ! ;

0 ENUM IDLE ENUM PAID ENUM JAMMED DROP
6 MACHINE: REACT  \ ten, fifty, tea, soup, cancel, kick
  PAID => TEN     PAID => FIFTY   IDLE => REFUSE
  IDLE => REFUSE  IDLE => PASS    JAMMED => PASS

  PAID => TEN     PAID => FIFTY   PAID => TEA
  PAID => SOUP    IDLE => REFUND  JAMMED => PASS

  JAMMED => REFUSE  JAMMED => REFUSE  JAMMED => REFUSE
  JAMMED => REFUSE  IDLE => REFUND    PAID => PASS

BYTES: HABIT
  0 C, 0 C, 0 C, 0 C, 0 C, 1 C, 1 C, 1 C,
  2 C, 2 C, 2 C, 3 C, 3 C, 4 C, 4 C, 5 C,
: EVENT ( -- event ) SEED @ 5 * 12345 + DUP SEED !  12 RSHIFT HABIT ;
: MAIN ( -- )
  0 CREDIT !  0 SALES !  0 TAKINGS !  0 REFUNDS !  0 REFUSALS !  1 SEED !
  IDLE 5000 0 DO EVENT REACT LOOP DROP
  SALES @ U.  TAKINGS @ U.  REFUNDS @ U.  REFUSALS @ U. ;
