\ The kernel, last part: start-up. Then the image is complete.

INCLUDE startup.4th
END-IMAGE  IMAGE-NAME SAVE-IMAGE
