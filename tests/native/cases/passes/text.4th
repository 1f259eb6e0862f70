: MAIN  ." Hello, world!" CR ;
\ ? text has TYPE(text, 15)
\ ? bytes 64
