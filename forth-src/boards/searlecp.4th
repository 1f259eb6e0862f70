\ searle-cpm: Grant Searle's CP/M computer, with 64K of RAM and an SIO/2.

$3FFF CONSTANT ROM-LAST
$4000 CONSTANT RAM-FIRST  \ while the ROM is in
$FFFF CONSTANT RAM-LAST
$38 CONSTANT ROM-OFF-PORT  \ a write removes the ROM until the next reset
$5000 CONSTANT LOAD-FIRST  \ the RAM below this is left to the monitor

$02 CONSTANT SIO-A-CONTROL   $00 CONSTANT SIO-A-DATA
$03 CONSTANT SIO-B-CONTROL   $01 CONSTANT SIO-B-DATA
$FF CONSTANT SIO-DECODED  \ the address bits that count

7372800 CONSTANT CPU-HZ
7372800 CONSTANT SIO-HZ  \ the SIO's own clock
64 CONSTANT SIO-DIVISOR  \ 1, 16, 32 or 64: this gives 115,200 baud
