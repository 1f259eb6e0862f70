INCLUDE facility.4th  INCLUDE string.4th
BEGIN-STRUCTURE POINT  FIELD: X  FIELD: Y  END-STRUCTURE
CREATE P POINT ALLOT
: MAIN
  3 P X !  4 P Y !  P X @ P Y @ * .  EKEY EKEY>CHAR . .
  S" needle in hay" S" in" SEARCH . TYPE  C" counted" COUNT TYPE ;
\ ? keys q
\ ? prints 12 -1 113 -1 in haycounted
