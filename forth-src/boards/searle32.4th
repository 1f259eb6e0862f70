\ Firth on Grant Searle's 7-chip Z80 computer, with 32K of RAM.

$1FFF CONSTANT ROM-LAST  \ the ROM starts at 0
$8000 CONSTANT RAM-FIRST
$FFFF CONSTANT RAM-LAST

$80 CONSTANT ACIA-CONTROL  \ the 6850's ports
$81 CONSTANT ACIA-DATA
$C1 CONSTANT ACIA-DECODED  \ the address bits that count: it repeats up to $BF

7372800 CONSTANT CPU-HZ
7372800 CONSTANT ACIA-HZ  \ the 6850's own clock
64 CONSTANT ACIA-DIVISOR  \ 1, 16 or 64: this gives 115,200 baud
