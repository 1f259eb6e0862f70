//! Our files as srecord and binutils read them, theirs as we do, and a ROM as ASM80 makes it.

use forthsmith::image::{self, Dictionary, Encoding, Format};

use crate::common::Folder;
use crate::foreign::DIRECT;
use crate::formats::SPARSE;
use crate::rom;

fn folder_with_forth(format: Format) -> Folder {
    let image = DIRECT.with("");
    let file = image::encode(&image, Encoding { format, ..Encoding::default() }).unwrap();
    Folder::new().with("ours", file).with("forth.bin", image.to_bytes(0))
}

#[test]
#[ignore = "needs srecord"]
fn srecord_and_we_read_each_others_hex() {
    let folder = folder_with_forth(Format::Hex);
    let srec_cat =
        |line: &str| folder.run_tool("srec_cat", &Vec::from_iter(line.split(' '))).success();
    assert_eq!(srec_cat("ours -intel -offset -0x205 -o theirs.bin -binary").stderr, "");
    assert_eq!(folder.read("theirs.bin"), folder.read("forth.bin"));
    srec_cat("forth.bin -binary -offset 0x205 -o theirs.hex -intel");
    folder.run(&["diff", "ours", "theirs.hex"]).success();
}

#[test]
#[ignore = "needs srecord"]
fn srecord_sees_gaps_and_a_padded_chip() {
    let folder = Folder::new().with("it.z80", SPARSE);
    folder.run(&["asm", "it.z80", "-o", "cpu.hex"]).success();
    let info = folder.run_tool("srec_info", &["cpu.hex", "-intel"]).success();
    info.prints("8000 - 8001").prints("8004 - 8004");
    folder.run(&["asm", "it.z80", "-o", "chip.hex", "--chip-offsets", "--pad", "128K"]).success();
    folder.run(&["asm", "it.z80", "-o", "chip.bin", "--pad", "128K"]).success();
    folder.run_tool("srec_cmp", &["chip.hex", "-intel", "chip.bin", "-binary"]).success();
}

#[test]
#[ignore = "needs binutils"]
fn readelf_finds_every_word_and_no_fault() {
    let folder = folder_with_forth(Format::Elf);
    let run = folder.run_tool("readelf", &["--all", "--wide", "--lint", "ours"]).success();
    assert_eq!(run.stderr, "");
    let run = run.prints("ELF32").prints("Zilog Z80").prints("LOAD");
    for word in Dictionary::find(&DIRECT.with("")).unwrap().words {
        let (address, name) = (format!(": {:08x} ", word.xt), format!(" {}", word.name));
        let mut lines = run.stdout.lines();
        assert!(lines.any(|line| line.contains(&address) && line.ends_with(&name)), "{name}");
    }
    folder
        .run_tool("objcopy", &["-I", "elf32-little", "-O", "binary", "ours", "theirs.bin"])
        .success();
    assert_eq!(folder.read("theirs.bin"), folder.read("forth.bin"));
}

#[test]
#[ignore = "needs asm80"]
fn asm80_makes_the_same_rom() {
    for folder in rom::THREADINGS.map(rom::assembled) {
        folder.run_tool("asm80", &["-o", "theirs.hex", "main.z80"]).success();
        folder.run(&["diff", "rom.hex", "theirs.hex"]).success();
    }
}
