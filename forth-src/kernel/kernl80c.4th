\ The kernel, last part: start-up. Then the image is complete.

INCLUDE k-start.4th
END-IMAGE  IMAGE-NAME SAVE-IMAGE
