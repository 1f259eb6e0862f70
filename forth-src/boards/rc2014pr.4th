\ rc2014-pro: the RC2014 Pro, with its pageable ROM, 64K of RAM and SIO/2.
\ Set the ROM's jumpers to a page of 8K, 16K or 32K that holds the image.

$7FFF CONSTANT ROM-LAST
$8000 CONSTANT RAM-FIRST  \ while the ROM is in
$FFFF CONSTANT RAM-LAST
$38 CONSTANT ROM-TOGGLE-PORT  \ each write swaps the ROM and the low RAM

$80 CONSTANT SIO-A-CONTROL   $81 CONSTANT SIO-A-DATA
$82 CONSTANT SIO-B-CONTROL   $83 CONSTANT SIO-B-DATA
$FF CONSTANT SIO-DECODED  \ the address bits that count

7372800 CONSTANT CPU-HZ
7372800 CONSTANT SIO-HZ  \ the SIO's own clock
64 CONSTANT SIO-DIVISOR  \ 1, 16, 32 or 64: this gives 115,200 baud
