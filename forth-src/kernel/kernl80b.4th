\ The kernel, second part: the dictionary, the compiler and the interpreter.
\ It is the same on every board.

INCLUDE find.4th
INCLUDE numbers.4th
INCLUDE compiler.4th
INCLUDE control.4th
INCLUDE define.4th
INCLUDE forget.4th
INCLUDE interp.4th
