\ The Cerberus's screen, keys, tick and font, with a glyph that loading drew.
$3C $F008 C!
: MAIN
  5 3 AT-XY ." here" CR  $F800 3 40 * + 5 + C@ EMIT  $F008 C@ .  40 MS
  PAD 9 ACCEPT .  45 0 DO [CHAR] * EMIT LOOP ;
\ ? board cerberus
\ ? keys abc\r
\ ? prints h60 abc 3
