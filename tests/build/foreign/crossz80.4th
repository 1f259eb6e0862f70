\ A tree in the style of the original's, which knows nothing of forthsmith:
\ its own tools, its own error text, and no symbol file.

S" metaz80.4th" INCLUDED
S" kernl80a.4th" INCLUDED
CR .( Kernel done) CR
S" kernel80.bin" SAVE-IMAGE  BYE
