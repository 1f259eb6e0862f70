\ The Cerberus kernel, first part: the board and the primitives.
INCLUDE cerberus.4th  \ the memory map; it loads k-prims.4th and the drivers
