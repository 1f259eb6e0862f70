//! A whole source in TASM's syntax, as a user assembles it. The rest is in `cases/tasm.txt`.

use crate::cases::describe;
use crate::common::{Folder, project_path};
use crate::zilog::read_hex;

#[test]
fn a_rom_with_an_include_assembles_with_and_without_a_define() {
    let (folder, source) = (Folder::new(), project_path("tests/asm/vectors/tasm-rom.asm"));
    let command = ["asm", source.to_str().unwrap(), "--syntax", "tasm", "-o", "rom.hex"];
    for (define, divider) in [("-DSLOW", "96"), ("-DFAST", "95")] {
        let run = folder.run(&[&command[..], &[define]].concat());
        assert_eq!(run.success().stderr, "rom.hex: 32 bytes, $0000 to $0023\n");
        let expected = format!(
            "F3 C3 0B 00 @0008 D3 81 C9 3E {divider} D3 80 2A 3F 20 FE 3F 3E 22 CF 1E 12 18 FE \
             C7 4F 0D 6F 6B 0B 00 0E 00"
        );
        assert_eq!(describe(&read_hex(&folder.path().join("rom.hex"))), expected);
    }
}

#[test]
fn echo_prints_and_nocase_reaches_defines() {
    let source =
        "#define Size last-first\n .echo \"size \", SIZE\n .echo \"\\n\"\nFirst .dw 0\nLast";
    let folder = Folder::new().with("a.asm", source);
    folder.run(&["asm", "a.asm", "--syntax", "tasm", "--nocase"]).success().says("size 2\n");
}

#[test]
fn an_error_in_a_define_shows_the_line_as_it_was_written() {
    let folder = Folder::new().with("a.asm", "#define GO(to) nop\\ jr to\n GO(500)");
    let run = folder.run(&["asm", "a.asm", "--syntax", "tasm"]);
    run.exits(1).says("a.asm:2").says("jr 500").says("the line is written as `GO(500)`");
}
