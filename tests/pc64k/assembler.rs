//! Sources that assemble, and their bytes.

use forthsmith::pc64k::assemble;
use forthsmith::source::decode_text;

use crate::{bytes, file, image, vector};

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for (source, dump) in cases {
        assert_eq!(image(source), bytes(dump), "{source}");
    }
}

#[test]
fn the_vectors_give_the_original_assemblers_bytes() {
    for name in ["alu", "devices", "flow", "moves", "tokens"] {
        let expected = bytes(&vector(&format!("{name}.hex")));
        assert_eq!(image(&vector(&format!("{name}.l64"))), expected, "{name}");
    }
}

#[test]
fn a_pointer_takes_a_byte_through_the_flag() {
    check(&[
        ("add $i 5", "06 0f 05 2a 0f"),
        ("add $j 5", "06 0f 05 2a 1f"),
        ("sub $i 'a'", "06 0f 61 2b 0f"),
        ("sub $j 255", "06 0f ff 2b 1f"),
    ]);
}

#[test]
fn characters_and_strings_take_the_escapes_of_c() {
    check(&[
        (r#"set $0 '\'' set $1 '"' set $2 '''"#, "06 00 27 06 01 22 06 02 27"),
        (r"print sys '\0' print sys '\x41'", "1c 00 1c 41"),
        (r#"db "\0\a\v\?\'\x41B\xf\101\0018""#, "00 07 0b 3f 27 41 42 0f 41 01 38"),
        ("db \"\u{e9}\u{ff}\\\\\" print sys '\u{80}'", "e9 ff 5c 1c 80"),
    ]);
}

#[test]
fn white_space_and_comments_may_stand_between_any_tokens() {
    check(&[
        ("", ""),
        ("ret ; ret", "10"),
        ("ret;ret\nclear", "10 21"),
        ("set ; the target\n $1 ; and\n 2", "06 01 02"),
        ("[ a : 2 ] goto a", "00 00 00 00 02"),
        ("copy ^ 1 * 2 $3", "23 00 01 00 02 30"),
        ("set $1 * $i set ^ $J $2", "2c 01 2c 32"),
    ]);
}

#[test]
fn any_number_or_name_fits_an_address() {
    check(&[
        ("add $I $1", "2a 01"),
        ("disksize 'a' set $0 0B11 set $0 0X10 set $0 0O17", "05 00 61 06 00 03 06 00 10 06 00 0f"),
        ("goto 65535 set $0 255", "00 ff ff 06 00 ff"),
        ("disksize a [a]", "05 00 03"),
        ("goto *a set *a $1 set $2 ^a [a]", "01 00 0b 04 00 0b 10 04 00 0b 23"),
        ("[a] copy *a ^b $1 [b] charset 1 b", "23 00 00 00 06 11 1e 01 00 06"),
        ("ret [a] [b:a] goto b", "10 00 00 01"),
        ("[h] [sys] goto h goto sys", "00 00 00 00 00 00"),
    ]);
}

#[test]
fn an_image_may_fill_all_of_ram() {
    let full = image("[last:0xffff] ret [end]");
    assert_eq!((full.len(), full.last()), (0x1_0000, Some(&0x10)));
}

#[test]
fn long_tokens_and_long_gaps_are_read() {
    let (gap, comment) = (" \n".repeat(300_000), ";\u{e9}\n".repeat(100_000));
    let source = format!("{gap}{comment}db \"{}\"", "\\n\u{e9}".repeat(30_000));
    assert_eq!(image(&source), b"\n\xE9".repeat(30_000));
}

#[test]
fn a_source_gives_the_same_bytes_however_it_was_saved() {
    let clean = vector("tokens.l64");
    let saved = [
        format!("\u{feff}{}\x1a\x1a", clean.replace('\n', "\r\n")).into_bytes(),
        clean.replace('\n', "\r").into_bytes(),
        clean.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        [b"; caf\xE9\n", clean.as_bytes()].concat(),
    ];
    for raw in saved {
        assert_eq!(image(&decode_text(&raw)), bytes(&vector("tokens.hex")));
    }
}

#[test]
fn files_are_joined_and_share_their_names() {
    let files = [file("a.l64", "[main] call sub ; no line end"), file("b.l64", "[sub] goto main")];
    let image = assemble(&files).unwrap().image;
    assert_eq!(image.to_bytes(0), bytes("11 00 03 00 00 00"));
    let symbols: Vec<_> = image.symbols.iter().map(|s| (s.name.as_str(), s.address)).collect();
    assert_eq!(symbols, [("main", 0), ("sub", 3)]);
}

#[test]
fn the_listing_shows_each_line_with_its_address_and_bytes() {
    let files = [file("a.l64", "; demo\n[main] clear goto text\n[text:0x10]\ndb \"1234567\"\n")];
    let expected = [
        "    1                           ; demo",
        "    2  0000  21                 [main] clear goto text",
        "       0001  00 00 10",
        "    3  0010                     [text:0x10]",
        "    4  0010  31 32 33 34 35 36  db \"1234567\"",
        "       0016  37",
    ];
    assert_eq!(Vec::from_iter(assemble(&files).unwrap().listing().lines()), expected);
}
