//! `forthsmith asm` as a user runs it.

use crate::common::{Folder, project_path};
use crate::forms;

#[test]
fn the_extension_picks_the_syntax_and_the_output_is_named_after_the_source() {
    let folder = Folder::new().with("src/A.Z80", "db 7/2*2").with("b.asm", "db 7/2*2");
    folder.run(&["asm", "src/a.z80"]).success().says("a.bin: 1 byte, at $0000");
    folder.run(&["asm", "b.asm"]).success();
    assert_eq!((folder.read("a.bin"), folder.read("b.bin")), (vec![7], vec![6]));
    folder.run(&["asm", "b.asm", "--syntax", "asm80"]).success();
    assert_eq!(folder.read("b.bin"), [7]);
}

#[test]
fn every_format_is_written() {
    let folder = Folder::new().with("a.z80", "org $100\nmain: db 1\nds 1\ndb 2");
    folder.run(&["asm", "a.z80", "--pad", "4"]).success();
    assert_eq!(folder.read("a.bin"), [1, 0xFF, 2, 0xFF]);
    folder.run(&["asm", "a.z80", "--format", "hex"]).success();
    let hex = folder.read_text("a.hex");
    assert_eq!(hex.lines().collect::<Vec<_>>(), [":0101000001FD", ":0101020002FA", ":00000001FF"]);
    folder.run(&["asm", "a.z80", "-o", "out.elf"]).success();
    let elf = forthsmith::image::decode("out.elf".as_ref(), &folder.read("out.elf"), None).unwrap();
    assert_eq!((elf.get(0x102), &*elf.symbols[0].name), (Some(2), "main"));
}

#[test]
fn several_files_are_joined_and_constants_come_first() {
    let folder = Folder::new().with("a.asm", "db N,ON,LESS,next").with("b.asm", "next: db 9");
    folder.run(&["asm", "a.asm", "b.asm", "-D", "N=0x2A", "-DON", "-D", "LESS=-2"]).success();
    assert_eq!(folder.read("a.bin"), [42, 1, 0xFE, 4, 9]);
    folder.run(&["asm", "b.asm", "--equ", "next=1"]).exits(1).says("already defined by -D");
    folder.write("c.asm", "if DEBUG\nendif");
    folder.run(&["asm", "c.asm"]).exits(1).says("define it above, or with -D");
}

#[test]
fn each_dialect_finds_includes_in_its_own_way() {
    let folder = Folder::new()
        .with("src/main.z80", ".include lib/one.z80\n.include \"My File.z80\"\n.incbin data")
        .with("src/main.asm", "include lib/one.asm\ninclude \"my file.z80\"\nincbin \"data\"")
        .with("src/lib/one.z80", ".include two")
        .with("lib/one.asm", "include two")
        .with("two", "db 1")
        .with("src/two", "db 2")
        .with("src/lib/two", "db 3")
        .with("extra/my file.z80", "db 4")
        .with("extra/data", "\r\n");
    folder.run(&["asm", "src/main.z80", "-I", "extra"]).success();
    assert_eq!(folder.read("main.bin"), [2, 4, 13, 10]);
    folder.run(&["asm", "src/main.asm", "-I", "extra"]).success();
    assert_eq!(folder.read("main.bin"), [1, 4, 13, 10]);
    folder.run(&["asm", "src/main.asm"]).exits(1).says("cannot find the file `my file.z80`");
}

#[test]
fn asm80_includes_one_block_and_takes_macros_from_skipped_files() {
    let folder = Folder::new()
        .with("a.z80", "late\n.include lib.z80:two\ndb entry\n.if 0\n.include m.z80\n.endif")
        .with("lib.z80", "nop\n.block one\ndb 1\n.endblock\n.block two\n@entry: db 2\n.endblock")
        .with("m.z80", "db 8\n.macro late\ndb 9\n.endm");
    folder.run(&["asm", "a.z80"]).success();
    assert_eq!(folder.read("a.bin"), [9, 2, 1]);
}

#[test]
fn pasmo_has_nocase_and_alocal() {
    let folder = Folder::new().with("a.asm", "One: db ONE\n_x: db _x\ntwo: db _x\n_x:");
    folder.run(&["asm", "a.asm"]).exits(1).says("`ONE`").says("`_x` is already defined");
    folder.run(&["asm", "a.asm", "--nocase", "--alocal"]).success();
    assert_eq!(folder.read("a.bin"), [0, 1, 3]);
}

#[test]
fn an_error_shows_the_calls_that_led_to_it_and_keeps_the_old_output() {
    let folder = Folder::new()
        .with("a.z80", ".macro hop, to\n  jr to\n.endm\n.include b.z80")
        .with("b.z80", "nop\nhop far\nds 200\nfar: nop")
        .with("a.bin", "old");
    let expected = "\
error: JR cannot reach its target, 200 bytes ahead (the limit is 127)
 --> a.z80:2:6
  |
2 |   jr far
  |      ^^^ use JP
  |
  = in macro `hop`, called at b.z80:2
  = included from a.z80:4
";
    assert_eq!(folder.run(&["asm", "a.z80"]).exits(1).stderr, expected);
    assert_eq!(folder.read("a.bin"), b"old");
}

#[test]
fn the_listing_has_addresses_bytes_and_t_states() {
    let source =
        "wait macro n\n ld b,n\n endm\n org 100h\ngo: wait 5\n djnz text\ntext: db 'hello'";
    let folder = Folder::new().with("a.asm", source);
    folder.run(&["asm", "a.asm", "--listing", "a.lst"]).success();
    let expected = "\
; a.asm
    1                           wait macro n
    2                            ld b,n
    3                            endm
    4                            org 100h
    5  0100                     go: wait 5
    2+ 0100  06 05           7   ld b,5
    6  0102  10 00        13/8   djnz text
    7  0104  68 65 6C 6C        text: db 'hello'
       0108  6F
";
    assert_eq!(folder.read_text("a.lst"), expected);
}

#[test]
fn lang64k_makes_a_pc64k_image() {
    let vector = project_path("tests/pc64k/vectors/flow.l64");
    let folder = Folder::new().with("bad.l64", "\nfrob");
    folder.run(&["asm", vector.to_str().unwrap(), "--listing", "flow.lst"]).success();
    let reference = std::fs::read_to_string(vector.with_extension("hex")).unwrap();
    assert_eq!(folder.read("flow.pc64e"), forms::bytes(&reference));
    assert!(folder.read_text("flow.lst").contains("0000"));
    folder.run(&["asm", "bad.l64"]).exits(1).says("bad.l64:2");
}

#[test]
fn wrong_usage_exits_2() {
    let folder = Folder::new().with("a.txt", "nop").with("a.z80", "nop").with("a.l64", "");
    folder.run(&["asm", "a.txt"]).exits(2).says("add --syntax");
    folder.run(&["asm", "a.z80", "a.l64"]).exits(2).says("add --syntax");
    folder.run(&["asm", "none.z80"]).exits(2).says("cannot read none.z80");
    folder.run(&["asm", "a.z80", "-D", "N=many"]).exits(2).says("must be a number");
    folder.run(&["asm", "a.z80", "--alocal"]).exits(2).says("only for the pasmo syntax");
    folder.run(&["asm", "a.l64", "-D", "N"]).exits(2).says("lang64K has no constants");
    folder.run(&["asm", "a.z80", "-o", "./a.z80"]).exits(2).says("would be overwritten");
    assert_eq!(folder.read("a.z80"), b"nop");
}

#[test]
fn binfrom_and_binto_choose_the_range_of_a_binary_only() {
    let code = "org 4000h\nld a,7\nret\n";
    let folder = Folder::new()
        .with("a.z80", format!("{code}.binfrom 4000h\n.binto 4008h"))
        .with("tail.z80", format!("{code}.binfrom 4001h"))
        .with("head.z80", format!(".binto last\n{code}last equ $-2"));
    folder.run(&["asm", "a.z80"]).success().says("9 bytes, $4000 to $4008");
    assert_eq!(folder.read("a.bin"), [0x3E, 7, 0xC9, 0, 0, 0, 0, 0, 0]);
    folder.run(&["asm", "a.z80", "--fill", "255"]).success();
    assert_eq!(folder.read("a.bin")[3..], [0xFF; 6]);
    folder.run(&["asm", "a.z80", "-o", "a.hex"]).success().says("3 bytes");
    folder.run(&["asm", "tail.z80"]).success();
    folder.run(&["asm", "head.z80"]).success();
    assert_eq!((folder.read("tail.bin"), folder.read("head.bin")), (vec![7, 0xC9], vec![0x3E, 7]));
}
