//! File-Access, seen from the host's side of the drive.

use proptest::prelude::*;

use crate::machine::{Machine, card, samples};

#[test]
fn the_cerberus_is_told_what_to_use() {
    let transcript = Machine::Cerberus.transcript(&card(), "INCLUDE file.4th\n");
    assert!(transcript.contains("file.4th is for CP/M. Here, use BLOAD and BSAVE"), "{transcript}");
}

const COPY: &str = "INCLUDE file.4th  CREATE LINE 200 ALLOT
S\" in.txt\" R/O OPEN-FILE THROW VALUE FROM  S\" out.txt\" W/O CREATE-FILE THROW VALUE INTO
: COPY BEGIN LINE 200 FROM READ-LINE THROW WHILE LINE SWAP INTO WRITE-LINE THROW REPEAT DROP ;
COPY BYE";

#[test]
fn a_copy_has_cpm_line_ends_and_is_closed_by_bye() {
    let lines = samples("[ -~]{1,150}", 400, 1);
    let endings = ["\n", "\r\n", "\r"].iter().cycle();
    let text: String =
        lines.iter().zip(endings).map(|(line, end)| format!("{line}{end}")).collect();
    let card = card().with("copy.4th", COPY).with("in.txt", text + "\x1aleft over");
    Machine::Cpm.transcript(&card, "INCLUDE copy.4th\n");
    let mut wanted = (lines.join("\r\n") + "\r\n").into_bytes();
    wanted.resize(wanted.len().next_multiple_of(128), 0x1A);
    assert_eq!(card.read("out.txt"), wanted);
}

#[derive(Clone, Debug)]
enum Edit {
    Write { at: usize, length: usize, byte: u8 },
    Resize(usize),
    Reopen,
}

#[test]
fn random_edits_leave_what_they_would_in_memory() {
    let write = (0..20_000_usize, 1..400_usize, b'a'..=b'z')
        .prop_map(|(at, length, byte)| Edit::Write { at, length, byte });
    let resize = (0..20_000_usize).prop_map(Edit::Resize);
    let edits = samples(prop_oneof![8 => write, 1 => resize, 1 => Just(Edit::Reopen)], 300, 2);
    let mut source = "INCLUDE file.4th  S\" data\" R/W CREATE-FILE THROW VALUE FD
        CREATE TEXT 400 ALLOT
        : HAS FD FILE-SIZE THROW D= 0= ABORT\" wrong size\" ;
        : W >R TEXT OVER R> FILL -ROT FD REPOSITION-FILE THROW TEXT SWAP FD WRITE-FILE THROW ;
        : REOPEN FD CLOSE-FILE THROW S\" data\" R/W OPEN-FILE THROW TO FD ;\n"
        .to_owned();
    let mut model = Vec::new();
    for edit in edits {
        source += &match edit {
            Edit::Write { at, length, byte } => {
                model.resize(model.len().max(at + length), 0);
                model[at..at + length].fill(byte);
                format!("{at}. {length} {byte} W")
            }
            Edit::Resize(size) => {
                model.resize(size, 0);
                format!("{size}. FD RESIZE-FILE THROW")
            }
            Edit::Reopen => "REOPEN".to_owned(),
        };
        source += &format!(" {}. HAS\n", model.len());
    }
    let card = card().with("edits.4th", source);
    Machine::Cpm.expect(&card, &[("INCLUDE edits.4th CLOSE-FILES", "OK")]);
    model.resize(model.len().next_multiple_of(128), 0x1A);
    assert_eq!(card.read("data"), model);
    assert!(!card.has("forth.0$$"));
}

#[test]
fn a_name_may_have_a_drive() {
    let card = card().with("b/same.txt", "on B").with("same.txt", "on A");
    let source = "INCLUDE file.4th
        : SHOW R/O OPEN-FILE THROW >R PAD DUP 80 R@ READ-FILE THROW TYPE SPACE R> CLOSE-FILE THROW ;
        S\" b:same.txt\" SHOW  S\" same.txt\" SHOW
        S\" B:same.txt\" S\" new.txt\" RENAME-FILE .  S\" B:new.txt\" S\" A:x\" RENAME-FILE .";
    card.write("drives.4th", source);
    let run = card.run_with_input(&["run", "cpm", "--drive", "B=b"], "INCLUDE drives.4th\n");
    run.success().prints("drives.4th on B on A 0 -512 OK");
    assert!(card.has("b/new.txt") && card.has("same.txt"));
}

#[test]
fn errors_name_their_cause() {
    Machine::Cpm.expect(
        &card().with("bad.4th", "1\nOOPS\n"),
        &[
            ("INCLUDE file.4th", "OK"),
            ("S\" gone\" R/O OPEN-FILE THROW", "Error: No such file: THROW"),
            ("S\" a/b.txt\" R/W CREATE-FILE THROW", "Error: Bad file name: THROW"),
            ("7 CLOSE-FILE THROW", "Error: File not open: THROW"),
            ("S\" bad.4th\" R/O OPEN-FILE THROW", "OK"),
            ("INCLUDE-FILE", "Error in A:BAD.4TH line 2: Undefined word: OOPS"),
        ],
    );
}
