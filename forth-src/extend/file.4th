\ The File-Access word set and its extension, for CP/M. Load it when you need
\ it.

[UNDEFINED] BDOS [IF]
  S" file.4th is for CP/M. Here, use BLOAD and BSAVE" LOADLINE @ BLAME FAIL
[THEN]

[UNDEFINED] INCLUDE-FILE [IF]
[UNDEFINED] <WORD-SET [IF]  INCLUDE wordset.4th  [THEN]
<WORD-SET
INCLUDE fi-bytes.4th  \ files of bytes, on CP/M's files of records
INCLUDE fi-words.4th  \ the standard's words
WORD-SET>
[THEN]
