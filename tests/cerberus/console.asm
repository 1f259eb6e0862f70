; A console that uses the screen and keyboard as the Cerberus Forths do.
; It reads a line, echoes a space, obeys each character, and prints OK.
;
;   /  new line          ^  clear the screen    <  back one cell
;   @  go to the column and row in the next two characters, counted from '0'
;   *  ten stars         #  code 27             %  the last key swallowed
;   w  print 200 words, polling after each
;   s  poll 65,536 times in silence             t  poll 50 ticks in silence
;   l  poll 40 times in a long silent sum       !  loop for ever
;   q  back to the BIOS                         Any other character is printed.
;
; SCROLL is 0 for LDIR, 1 for a loop of bytes, 2 for a loop of cells.
; CLEAR is 0 for rising stores, 1 for falling ones.
; WAIT is 0 to poll, 1 to count, 2 to halt, 3 to count and halt, 4 to count slowly,
; 5 to blink the cursor, 6 to count ticks in an NMI handler.

flag    equ 0200h
code    equ 0201h
video   equ 0F800h
bottom  equ video+29*40
buffer  equ 8000h

        org 0205h
        ld sp,0
        if WAIT = 6
        ld a,0C3h
        ld hl,ontick
        ld (0067h),hl
        ld (0066h),a
        endif
        call page
        ld a,'>'
        call emit
        call cr
prompt: call accept
        ld a,' '
        call emit
        ld ix,buffer
obey:   call nextchar
        or a
        jr z,done
        call command
        jr obey
done:   ld a,'O'
        call emit
        ld a,'K'
        call emit
        ld a,' '
        call emit
        call cr
        jr prompt

nextchar:
        ld a,(ix+0)
        inc ix
        ret

command:
        cp '/'
        jp z,cr
        cp '^'
        jp z,page
        cp '<'
        jp z,back
        cp '@'
        jr z,atxy
        cp '*'
        jr z,stars
        cp '#'
        jr z,escape
        cp '%'
        jr z,confess
        cp 'w'
        jr z,words
        cp 's'
        jr z,silent
        cp 't'
        jr z,timed
        cp 'l'
        jr z,long
        cp 'q'
        jr z,quit
        cp '!'
hang:   jr z,hang
        jp emit

atxy:   call nextchar
        sub '0'
        ld (column),a
        call nextchar
        sub '0'-1
        ld b,a
        ld hl,video-40
        ld de,40
atrow:  add hl,de
        djnz atrow
        ld (row),hl
        ret

stars:  ld b,10
star:   ld a,'*'
        call emit
        djnz star
        ret

escape: ld a,27
        jp emit

confess:
        ld a,(swallowed)
        jp emit

words:  ld b,200
word:   ld a,'W'
        call emit
        call swallow
        djnz word
        ret

silent: ld bc,0
quiet:  call swallow
        dec bc
        ld a,b
        or c
        jr nz,quiet
        ret

timed:  ld b,50
sleep:  halt
        call swallow
        djnz sleep
        ret

long:   ld c,40
round:  ld d,20
sum:    djnz sum
        dec d
        jr nz,sum
        call swallow
        dec c
        jr nz,round
        ret

quit:   ld a,7Fh
        ld (0202h),a
        jr $

swallow:
        ld a,(flag)
        or a
        ret z
        call take
        ld (swallowed),a
        ret

take:   xor a
        ld (flag),a
        ld a,(code)
        ret

accept: ld ix,buffer
        ld c,0
edit:   xor a
        call emit
        call back
        call key
        cp 13
        jr z,entered
        cp 127
        jr z,erase
        ld (ix+0),a
        inc ix
        inc c
        call emit
        jr edit
erase:  ld a,c
        or a
        jr z,edit
        dec c
        dec ix
        ld a,' '
        call emit
        call back
        call back
        jr edit
entered:
        ld (ix+0),0
        ret

key:
        if WAIT = 1 || WAIT = 3 || WAIT = 4 || WAIT = 5
        ld hl,(seed)
        inc hl
        ld (seed),hl
        endif
        if WAIT = 2 || WAIT = 3 || WAIT = 5
        halt
        endif
        if WAIT = 4
        ld b,0
dawdle: djnz dawdle
        endif
        if WAIT = 5
        ld a,l
        and 10h
        add a,a
        call emit
        call back
        endif
        ld b,20
pause:  djnz pause
        ld a,(flag)
        or a
        jr z,key
        jr take

ontick: push hl
        ld hl,(seed)
        inc hl
        ld (seed),hl
        pop hl
        retn

emit:   push af
        ld a,(column)
        cp 40
        call z,cr
        ld a,(column)
        ld e,a
        ld d,0
        inc a
        ld (column),a
        ld hl,(row)
        add hl,de
        pop af
        ld (hl),a
        ret

back:   ld a,(column)
        or a
        jr nz,left
        ld hl,(row)
        ld de,-40
        add hl,de
        ld (row),hl
        ld a,40
left:   dec a
        ld (column),a
        ret

cr:     xor a
        ld (column),a
        ld hl,(row)
        ld de,bottom
        sbc hl,de
        jr z,scroll
        ld de,bottom+40
        add hl,de
        ld (row),hl
        ret

scroll: push bc
        ld hl,video+40
        ld de,video
        ld bc,29*40
        if SCROLL = 0
        ldir
        else
copy:   ld a,(hl)
        ld (de),a
        inc hl
        inc de
        dec bc
        if SCROLL = 2
        ldi
        endif
        ld a,b
        or c
        jr nz,copy
        endif
        ld hl,bottom
        ld bc,40
        jr blank

page:   xor a
        ld (column),a
        ld hl,video
        ld (row),hl
        push bc
        ld bc,30*40
blank:  dec bc
        if CLEAR = 0
        ld (hl),' '
        ld d,h
        ld e,l
        inc de
        ldir
        else
        add hl,bc
        ld (hl),' '
        ld d,h
        ld e,l
        dec de
        lddr
        endif
        pop bc
        ret

row:    dw video
column: db 0
seed:   dw 0
swallowed:
        db '-'
