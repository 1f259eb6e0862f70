; Shows each key. The tick handler reads the mailbox and holds the key for one tick; the main
; loop takes the next key only after a tick with none. After a `!` it works in silence for
; a hundred ticks, and any key that comes meanwhile is lost.
        org 0205h
        ld sp,0E000h
        ld hl,on_tick
        ld (67h),hl
        ld a,0C3h
        ld (66h),a
        ld de,0F800h
        ld hl,latch
press:  ld a,(hl)
        or a
        jr z,press
        ld (de),a
        inc de
        cp '!'
        jr nz,release
        ld b,100
work:   halt
        djnz work
release:
        ld a,(hl)
        or a
        jr nz,release
        jr press

on_tick:
        push af
        ld a,(200h)
        or a
        jr z,store
        xor a
        ld (200h),a
        ld a,(201h)
store:  ld (latch),a
        pop af
        retn
latch:  db 0
