\ tec1f: a stock TEC-1F in 8K mode, on its bit-banged port. It needs the 4 MHz
\ crystal. With RAM in the expansion socket, RAM-LAST is $5FFF.

$1FFF CONSTANT ROM-LAST
$2000 CONSTANT RAM-FIRST
$3FFF CONSTANT RAM-LAST
$3EFF CONSTANT LOAD-LAST  \ the RAM above this is left to the monitor

$01 CONSTANT TX-PORT   6 CONSTANT TX-BIT  \ shared with the digits
$00 CONSTANT RX-PORT   7 CONSTANT RX-BIT  \ shared with the keypad
$0F CONSTANT PINS-DECODED  \ the address bits that count

4000000 CONSTANT CPU-HZ
4800 CONSTANT BAUD
2 CONSTANT STOP-BITS
