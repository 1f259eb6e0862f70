//! The Zilog-syntax assembler beside pasmo and ASM80, on a generated source with macros.

use std::fs;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// The usual size of the generated source.
pub const LINES: usize = 50_000;

const RUNS: usize = 3;
const LINES_PER_ROUTINE: usize = 20;
/// The routines that fit in memory. After so many, `org` starts again.
const ROUTINES_PER_BANK: usize = 1000;

/// The best time of each whole process.
#[derive(Debug)]
pub struct Times {
    /// The other assembler, whose dialect the source is in.
    pub peer_name: &'static str,
    /// The other assembler on [`LINES`] lines.
    pub peer: Duration,
    /// Ours on the same source.
    pub ours: Duration,
    /// Ours on ten times as many lines.
    pub ours_tenfold: Duration,
}

struct Peer {
    name: &'static str,
    file: &'static str,
    arguments: &'static [&'static str],
    macros: &'static str,
}

const PASMO: Peer = Peer {
    name: "pasmo",
    file: "big.asm",
    arguments: &["--hex", "big.asm", "theirs.hex"],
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
    file: "big.z80",
    arguments: &["-o", "theirs.hex", "big.z80"],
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

/// Times the three programs, and checks that ours gives the same image as each of the others.
pub fn measure(forthsmith: &Path, pasmo: &Path, asm80: &Path) -> [Times; 2] {
    [(PASMO, pasmo), (ASM80, asm80)].map(|(peer, program)| {
        let folder = tempfile::tempdir().unwrap();
        let folder = folder.path();
        let time_ours = |lines| {
            fs::write(folder.join(peer.file), source(&peer, lines)).unwrap();
            best_time(folder, forthsmith, &["asm", peer.file, "-o", "ours.hex"])
        };
        let (ours_tenfold, ours) = (time_ours(10 * LINES), time_ours(LINES));
        let theirs = best_time(folder, program, peer.arguments);
        let image = |name| {
            let path = folder.join(name);
            forthsmith::image::decode(&path, &fs::read(&path).unwrap(), None).unwrap()
        };
        assert!(image("ours.hex") == image("theirs.hex"), "{} gives other bytes", peer.name);
        Times { peer_name: peer.name, peer: theirs, ours, ours_tenfold }
    })
}

fn best_time(folder: &Path, program: &Path, arguments: &[&str]) -> Duration {
    let mut command = Command::new(program);
    command.args(arguments).current_dir(folder).stdout(Stdio::null());
    let time = |_| {
        let start = Instant::now();
        let output = command.output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        start.elapsed()
    };
    (0..RUNS).map(time).min().unwrap()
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
