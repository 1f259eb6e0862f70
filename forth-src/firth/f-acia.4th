\ Firth's serial driver. For a chip that has no driver, rewrite this file in a
\ copy of the sources. It must give what the top of d-serial.4th lists.

INCLUDE d-serial.4th  \ the 6850, the SIO/2 or bit-banged pins
