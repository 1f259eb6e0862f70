\ Hailstone numbers in 32 bits. Prints the steps, the sum of the peaks, and
\ the sum of their square roots.
INCLUDE double.4th
2VARIABLE PEAK  2VARIABLE PEAKS  VARIABLE STEPS

: HAIL ( d -- d' ) OVER 1 AND IF 2DUP D2* D+ 1 M+ ELSE D2/ THEN ;
: FLIGHT ( d -- )
  2DUP PEAK 2!
  BEGIN 2DUP 1. D= 0= WHILE
    HAIL  2DUP PEAK 2@ DMAX PEAK 2!  1 STEPS +!
  REPEAT 2DROP ;
: ROOT-OF ( ud -- u )
  0 $8000 BEGIN ( ud root bit )
    >R R@ OR  >R 2DUP R@ DUP UM* DU< R> SWAP IF R@ XOR THEN
    R> 1 RSHIFT DUP 0=
  UNTIL DROP NIP NIP ;
: MAIN ( -- )
  0 STEPS !  0. PEAKS 2!
  0 40 0 DO
    77000. I M+ FLIGHT
    PEAK 2@ PEAKS 2@ D+ PEAKS 2!  PEAK 2@ ROOT-OF +
  LOOP
  STEPS @ U.  PEAKS 2@ D.  U. ;
