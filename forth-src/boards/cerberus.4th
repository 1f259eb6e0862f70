\ The Cerberus 2080 and 2100: memory map, screen, keyboard and BIOS.
\
\   0000-007F reset and NMI vectors   8000-EFFD file buffer
\   0080-00FF TIB                     F000-F7FF glyphs
\   0100-01FF return stack            F800-FCAF screen
\   0200-0204 BIOS mailboxes          FCB0-FE2F LINEBUF, then the pocket
\   0205-7FFF dictionary              FE30-FFFF data stack
\
\ The boundary at 8000 moves up when the dictionary needs the room.

$0205 EQU IMAGE-START
$8000 168 - EQU DICTIONARY-END  \ less room for PAD
$0100 EQU /RETURN-STACK   $01A0 EQU /DATA-STACK
$0080 EQU /TIB   $FCB0 EQU LONG-LINE   $FD30 EQU POCKET
$FD30 EQU DATA-FLOOR  \ a running word may push on into the pocket
TRUE EQU RETURN-IN-PAGE-1

HOST  : IMAGE-NAME ( -- c-addr u )  S" kernel80.bin" ;  TARGET
IMAGE-START DICTIONARY-END OVER - IMAGE
ASSEMBLE  JP ' COLD  JP ' WARM  ENDASM
INCLUDE k-prims.4th   \ the primitives, numbers, strings and exceptions

$0200 R0 !
$FFEE S0 !  \ a few cells of underflow stay clear of the vectors

$0080 CONSTANT TIB ( -- addr )
\G The buffer for typed lines.
LONG-LINE CONSTANT LINEBUF ( -- addr )
\G A buffer of 128 bytes, in which lines are typed.

$8000 EQU TEXT-START   $EFFE EQU TEXT-LIMIT

INCLUDE k-ports.4th   \ P@ and P! , for expansion boards
INCLUDE c-screen.4th  \ the screen, the keyboard and the tick
INCLUDE c-bios.4th    \ calling the BIOS; the card's catalogue
INCLUDE c-load.4th    \ loading a file of unknown size
INCLUDE c-save.4th    \ saving one, so that no failure loses it
INCLUDE k-text.4th    \ source files in the buffer
INCLUDE c-start.4th   \ starting and leaving
