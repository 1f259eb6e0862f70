\ The File-Access word set and its extension, for CP/M. Load it when you need
\ it.

[UNDEFINED] BDOS [IF]
  HERE :NONAME ( here -- )  \ it gives back its own room, and blames no word
    DP !  LOADLINE @ BLAME
    S" file.4th is for CP/M. Here, use BLOAD and BSAVE" FAIL ; EXECUTE
[THEN]

[UNDEFINED] INCLUDE-FILE [IF]
[UNDEFINED] <WORD-SET [IF]  INCLUDE wordset.4th  [THEN]
<WORD-SET
INCLUDE fi-bytes.4th  \ files of bytes, on CP/M's files of records
INCLUDE fi-words.4th  \ the standard's words
WORD-SET>
[THEN]
