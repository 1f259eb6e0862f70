\ The kernel, second part: the dictionary, the compiler and the interpreter.
\ It is the same on every board.

INCLUDE k-find.4th
INCLUDE k-number.4th
INCLUDE k-watch.4th
INCLUDE k-comp.4th
INCLUDE k-flow.4th
INCLUDE k-define.4th
INCLUDE k-forget.4th
INCLUDE k-interp.4th
