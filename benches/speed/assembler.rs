//! The Zilog-syntax assembler beside pasmo and ASM80, on a generated source with macros.

use crate::common::Folder;
use crate::process::{Job, Race, best_times};

/// The usual size of the generated source.
pub const LINES: usize = 50_000;

const LINES_PER_ROUTINE: usize = 20;
/// The routines that fit in memory. After so many, `org` starts again.
const ROUTINES_PER_BANK: usize = 1000;

struct Peer {
    name: &'static str,
    file: &'static str,
    arguments: &'static [&'static str],
    macros: &'static str,
}

const PASMO: Peer = Peer {
    name: "pasmo",
    file: "macros.asm",
    arguments: &["--hex", "macros.asm", "theirs.hex"],
    macros: "\
FETCH macro where, into
    ld hl,where
    ld into,(hl)
    endm
PAUSE macro ticks
    local again
    ld b,ticks
again: djnz again
    endm
",
};

const ASM80: Peer = Peer {
    name: "asm80",
    file: "macros.z80",
    arguments: &["-o", "theirs.hex", "macros.z80"],
    macros: "\
.macro FETCH, where, into
    ld hl,where
    ld into,(hl)
.endm
.macro PAUSE, ticks
    ld b,ticks
again%%M:
    djnz again%%M
.endm
",
};

/// Races ours against each of the others, in its dialect, and checks that the images are the same.
pub fn measure() -> [Race; 2] {
    [PASMO, ASM80].map(|peer| {
        let folder = Folder::new().with(peer.file, source(&peer, LINES));
        let [ours] = best_times([&Job::ours(&folder, &["asm", peer.file, "-o", "ours.hex"])]);
        let [theirs] = best_times([&Job::peer(&folder, peer.name, peer.arguments)]);
        let image = |name: &str| forthsmith::image::decode(name.as_ref(), &folder.read(name), None);
        let is_same = image("ours.hex").unwrap() == image("theirs.hex").unwrap();
        assert!(is_same, "{} gives other bytes", peer.name);
        Race { work: peer.file, peer_name: peer.name, ours, peer: theirs }
    })
}

/// So many lines in pasmo's dialect.
pub fn pasmo_source(lines: usize) -> String {
    source(&PASMO, lines)
}

fn source(peer: &Peer, lines: usize) -> String {
    let routines = lines / LINES_PER_ROUTINE;
    let routine = |n: usize| {
        let start = if n.is_multiple_of(ROUTINES_PER_BANK) { "    org 100h" } else { "" };
        let (next, size, offset) = ((n + 1) % routines, n % 200, n % 100);
        format!(
            "{start}
; Routine {n} adds up its table.
size{n} equ {size}+1
start{n}:
    push bc
    FETCH table{n}, e
    ld a,size{n}
loop{n}: add a,(ix+{offset})    ; the running sum
    bit 3,a
    jr z,skip{n}
    PAUSE {size}
    FETCH table{next}+1, d
skip{n}: dec e
    jr nz,loop{n}
    ld (table{n}),a
    pop bc
    jp start{next}
table{n}:
    db 1,size{n},\"text\"
    dw start{n}+2*size{n}
"
        )
    };
    peer.macros.to_owned() + &(0..routines).map(routine).collect::<String>()
}
