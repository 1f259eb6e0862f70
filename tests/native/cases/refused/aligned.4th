HERE NEGATE 255 AND 7 - 256 + ALLOT  CREATE TABLE 256 ALLOT
: MAIN  TABLE 255 AND 9 < . ;
\ ? prints -1
\ ? error TABLE holds data whose place was rounded
