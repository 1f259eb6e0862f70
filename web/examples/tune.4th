\ The Cerberus's buzzer. BIOS call 1 takes a pitch in hertz and a length in
\ twentieths of a second, and comes back when the note is over.

: NOTE ( hertz length -- )  SWAP PARAMBLK 2!  1 BIOSCALL DROP ;

262 CONSTANT DOH   294 CONSTANT RAY   330 CONSTANT ME
349 CONSTANT FAH   392 CONSTANT SOH

: SHORT ( hertz -- )  ." ." 6 NOTE ;
: LONG ( hertz -- )  ." _ " 12 NOTE ;

: WAKING ( -- )  DOH SHORT  RAY SHORT  ME SHORT  DOH SHORT  SPACE ;
: ASKING ( -- )  ME SHORT  FAH SHORT  SOH LONG ;

: MAIN ( -- )  CR ." Frere Jacques" CR  WAKING WAKING  ASKING ASKING  CR ;
