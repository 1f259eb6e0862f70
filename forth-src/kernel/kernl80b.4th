\ The kernel, second part: the dictionary, the compiler and the interpreter.
\ It is the same on every board.

INCLUDE k-find.4th    \ wordlists, and finding a name in them
INCLUDE k-number.4th  \ reading numbers
INCLUDE k-watch.4th   \ where the compiler puts stack checks
INCLUDE k-comp.4th    \ compiling words, numbers and strings
INCLUDE k-flow.4th    \ IF, BEGIN, DO and the other control structures
INCLUDE k-define.4th  \ : CREATE and the other defining words
INCLUDE k-forget.4th  \ taking words out again
INCLUDE k-interp.4th  \ the text interpreter
INCLUDE k-input.4th   \ its lines, from the keyboard and from files
