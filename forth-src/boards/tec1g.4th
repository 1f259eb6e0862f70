\ tec1g: the TEC-1G, on its bit-banged FTDI port, with the 4 MHz clock. After
\ a reset the start of the ROM also shows at 0, below RAM-FIRST.

$C000 CONSTANT ROM-FIRST
$FFFF CONSTANT ROM-LAST
$0800 CONSTANT RAM-FIRST
$7FFF CONSTANT RAM-LAST  \ $BFFF with the expansion RAM
$FF CONSTANT ROM-LATCH-PORT  \ bit 0 puts RAM at 0
$4000 CONSTANT LOAD-FIRST    \ what the monitor calls user RAM
$7FFF CONSTANT LOAD-LAST

$01 CONSTANT TX-PORT   6 CONSTANT TX-BIT  \ shared with the digits
$03 CONSTANT RX-PORT   7 CONSTANT RX-BIT
$04 CONSTANT LCD-PORT  \ the monitor waits here until the display is ready

4000000 CONSTANT CPU-HZ
4800 CONSTANT BAUD
2 CONSTANT STOP-BITS
