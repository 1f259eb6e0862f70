\ Firth on a TEC-1F in 8K mode, with a 6850 added on /INT. The board's I/O
\ decoder must be extended to A7, or the 6850 shares its ports with the
\ keypad and the digits. With RAM in the expansion socket, RAM-LAST is $5FFF.

$1FFF CONSTANT ROM-LAST  \ the ROM starts at 0
$2000 CONSTANT RAM-FIRST
$3FFF CONSTANT RAM-LAST

$80 CONSTANT ACIA-CONTROL  \ the 6850's ports
$81 CONSTANT ACIA-DATA
$FF CONSTANT ACIA-DECODED  \ the address bits that count: all of them

4000000 CONSTANT CPU-HZ
1843200 CONSTANT ACIA-HZ  \ the 6850's own clock
64 CONSTANT ACIA-DIVISOR  \ 1, 16 or 64: this gives 28,800 baud
