\ The extension stage: what the kernel compiles for itself, on any board.
\ It completes Forth 2012 Core, Core Extension, Exception and Search-Order.
\ double.4th, string.4th and tools.4th add their word sets on demand.

DECIMAL
INCLUDE scaffold.4th  \ names that last only while these files load

INCLUDE x-core.4th    \ the rest of Core and Core Extension
INCLUDE x-order.4th   \ the search order, and forgetting
INCLUDE x-input.4th   \ [IF] and its kin, and going back in the input
INCLUDE x-look.4th    \ .S WORDS DUMP
INCLUDE x-older.4th   \ what older programs for the Cerberus expect
INCLUDE x-common.4th  \ what programs for other Forths expect
INCLUDE x-once.4th    \ REQUIRE
INCLUDE x-frames.4th  \ walking through the sources that are in use
INCLUDE x-hints.4th   \ the lines that follow an error's report
[DEFINED] FILESTART [IF]
INCLUDE x-room.4th    \ moving the file buffer up for a large program
[ELSE]
: UNUSED ( -- u )
\G The free room in the dictionary, in bytes.
  ROOF @ HERE - ;
[THEN]
[DEFINED] (BEFORE-LOADING) [IF]
INCLUDE a-extend.4th  \ what differs in the Forth that build app loads with
[THEN]

STRIKE
