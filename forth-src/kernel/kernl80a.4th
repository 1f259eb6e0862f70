\ The Cerberus kernel, first part: the board and the primitives.
INCLUDE cerberus.4th
