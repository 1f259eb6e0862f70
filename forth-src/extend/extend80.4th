\ The extension stage: what the kernel compiles for itself, on any board.
\ It completes Forth 2012 Core, Core Extension, Exception and Search-Order.
\ double.4th, string.4th and tools.4th add their word sets on demand.

DECIMAL
INCLUDE scaffold.4th

INCLUDE x-core.4th    \ the rest of Core and Core Extension
INCLUDE x-order.4th   \ the search order, and forgetting
INCLUDE x-input.4th   \ [IF] and its kin, and going back in the input
INCLUDE x-look.4th    \ .S WORDS DUMP
INCLUDE x-older.4th   \ what older programs for the Cerberus expect

STRIKE
