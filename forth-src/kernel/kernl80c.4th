\ The kernel, last part: start-up. Then the image is complete.

INCLUDE k-start.4th  \ QUIT, COLD and SAVE-SYSTEM

\ The image's own variables learn where the metacompiler has got to.
HERE DP !  HERE FENCE !  LAST-HEADER LAST !
FORTH-WORDLIST VOC-LINK !  FORTH-WORDLIST 2 CELLS + CHAINS!

END-IMAGE  IMAGE-NAME SAVE-IMAGE
