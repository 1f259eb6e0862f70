//! However a file was saved, it means what the clean one does.

use crate::common::Folder;
use crate::with_images;

const BOARD: &str = concat!(include_str!("../../forth-src/boards/rc2014.4th"), "\\ caf\u{e9}\n");
const EMU: &str = "; caf\u{e9}\ncpu Z80\nmemory.rom.from 0\nmemory.rom.to 0x1fff\n\
    memory.ram.from 0x8000\nmemory.ram.to 0xffff\n\
    serial 6850\nserial.control 0x80\nserial.data 0x81\nserial.interrupt 1\n";
const FORTH: &str = "\\ caf\u{e9}\n: SQUARE DUP * ;\n7 SQUARE .\n";
const TESTS: &str = "\\ caf\u{e9}\nT{ 1 -> 1 }T\nT{ 2 -> 2 }T\n";
const CROSS_COMPILER: &str = "\\ caf\u{e9}\nS\" kernel80.bin\" W/O CREATE-FILE THROW\n\
    DUP S\" made\" ROT WRITE-FILE THROW\nCLOSE-FILE THROW\n";
const ZILOG: &str = "; caf\u{e9}\n ld a,65\n ret\n";

/// The ways of saving that the Z80 copes with by itself.
fn in_bytes(text: &str) -> Vec<Vec<u8>> {
    vec![
        format!("\u{feff}{}\x1a\x1a", text.replace('\n', "\r\n")).into(),
        text.trim_end().replace('\n', "\r").into(),
        format!("{text}\0\0\0").chars().map(|latin1| latin1 as u8).collect(),
    ]
}

fn in_utf16(text: &str) -> [Vec<u8>; 2] {
    let text = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    [u16::to_le_bytes, u16::to_be_bytes].map(|unit| text.encode_utf16().flat_map(unit).collect())
}

/// Saves `text` in each way, in upper case in a folder with a space, and runs `command` on it.
#[track_caller]
fn check(name: &str, text: &str, command: &str, expected: &[u8]) {
    let folder = with_images();
    let path = format!("my files/{name}");
    let argument = |word| match word {
        "FILE" => &path,
        "FOLDER" => "my files",
        word => word,
    };
    let arguments: Vec<_> = command.split(' ').map(argument).collect();
    for saved in in_bytes(text).into_iter().chain(in_utf16(text)) {
        folder.write(&path.to_uppercase(), &saved);
        let printed = folder.run(&arguments).success().stdout_bytes;
        assert!(printed.ends_with(expected), "{command} on {saved:?} gave {printed:?}");
    }
}

#[test]
fn forth_sources() {
    check("a.4th", FORTH, "forth FILE", b"49 ");
    check("a.4th", "\\ \u{e9}\n: A ;\n\\G Nothing.\n", "glossary FILE", b"A\n    Nothing.\n\n");
    check("a.4th", TESTS, "test FILE --on host", b"2 passed, 0 failed\n");
    check("a.4th", TESTS, "test FILE --on forth80.bin", b"2 passed, 0 failed\n");
    check("crossz80.4th", CROSS_COMPILER, "build kernel --src FOLDER -o -", b"made");
}

#[test]
fn assembler_sources() {
    let code = [0x3E, 65, 0xC9];
    check("a.asm", ZILOG, "asm FILE -o -", &code);
    check("a.z80", ZILOG, "asm FILE -o -", &code);
    check("a.4th", "\\ caf\u{e9}\nLD A, 65\nRET\n", "asm FILE -o -", &code);
    check("a.l64", "; caf\u{e9}\ndb h\"3E41\"\ndb h\"C9\"\n", "asm FILE -o -", &code);
}

#[test]
fn boards_and_hex_files() {
    let rom = with_images().read("firth-rc2014.bin");
    check("mine.4th", BOARD, "build firth --board FILE -o -", &rom);
    check("mine.emu", EMU, "run firth-rc2014.bin --machine FILE", b"> ");
    let hex = ":0A0100001E410E02CD0500C30000F1\n:00000001FF\n";
    check("a.hex", hex, "run FILE", b"A");
}

#[test]
fn the_z80_needs_no_help() {
    let folder = with_images();
    for saved in in_bytes(&FORTH.replace(' ', "\t")) {
        folder.write("A.4TH", saved);
        for image in ["forth80.bin", "forth.com"] {
            folder.run_with_input(&["run", image], "FLOAD a.4th").success().prints("49 OK");
        }
    }
}

#[test]
fn a_character_that_only_looks_right_is_named() {
    let folder = Folder::new().with("web.4th", "1\u{a0}2 +").with("word.asm", " ld a,\u{2013}1");
    folder.run(&["forth", "web.4th"]).exits(1).says("U+00A0, which is not a plain space");
    folder.run(&["asm", "word.asm"]).exits(1).says("U+2013, which is not a plain minus");
}
