\ Half an address is not the same in the application.
CREATE TABLE 8 ALLOT   TABLE 8 RSHIFT CONSTANT PAGE#
: MAIN  PAGE# 0> . ;
\ ? error PAGE# holds a number that was worked out from an address
\ ? error test.4th:2
