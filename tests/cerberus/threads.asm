; A direct-threaded Forth with the Cerberus's headers and registers, and no interpreter.
; It runs OUTER, then lays down a header for LATE, runs that, and waits for a key.

next    macro
        ex de,hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        ex de,hl
        jp (hl)
        endm

        org 0205h
        ld sp,0
        ld ix,0200h
        ld de,program
        next

docol:  dec ix
        ld (ix+0),d
        dec ix
        ld (ix+0),e
        pop de
        next

unnest: ld e,(ix+0)
        inc ix
        ld d,(ix+0)
        inc ix
        next

lit:    push bc
        ex de,hl
        ld c,(hl)
        inc hl
        ld b,(hl)
        inc hl
        ex de,hl
        next

; Leaves the word when the top of the stack is zero.
zexit:  ld a,b
        or c
        jr z,unnest
        next

reveal: ld a,84h
        ld (n_late),a
        next

key:    ld a,(0200h)
        jr key

        dw 0
n_dup:  db 83h,"DUP"
dup:    push bc
        next

        dw n_dup
n_drop: db 84h,"DROP"
drop:   pop bc
        next

        dw n_drop
n_plus: db 81h,"+"
plus:   pop hl
        add hl,bc
        ld b,h
        ld c,l
        next

        dw n_plus
n_twice:
        db 85h,"TWICE"
twice:  call docol
        dw dup,plus,unnest

        dw n_twice
n_down: db 84h,"DOWN"
down:   call docol
        dw zexit,lit,-1,plus,down,unnest

        dw n_down
n_outer:
        db 85h,"OUTER"
outer:  call docol
        dw lit,3,twice,twice,lit,2,down,drop,drop,unnest

        dw n_outer
n_late: db 0,"LATE"
late:   call docol
        dw unnest

program:
        dw outer,reveal,late,key
