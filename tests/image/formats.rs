//! Writing and reading raw binaries, Intel HEX and ELF.

use std::path::Path;

use forthsmith::image::{Dictionary, Encoding, Format, Image, Symbol, decode, encode};
use proptest::prelude::*;
use proptest::sample::Index;

use crate::common::Folder;
use crate::foreign::DIRECT;
use crate::seeded;

/// Two bytes at $8000 and one at $8004. ASM80's dialect leaves a gap between them.
pub const SPARSE: &str = " ORG 8000h\nstart: DB 1,2\n ORG 8004h\nrest: DB 3\n";

fn written(image: &Image, format: Format) -> Vec<u8> {
    encode(image, Encoding { format, ..Encoding::default() }).unwrap()
}

fn read(name: &str, contents: impl AsRef<[u8]>) -> Result<Image, String> {
    decode(Path::new(name), contents.as_ref(), None).map_err(|error| error.to_string())
}

fn images() -> impl Strategy<Value = Image> {
    let runs =
        prop::collection::vec((any::<u16>(), prop::collection::vec(any::<u8>(), 1..80)), 1..6);
    let symbols = prop::collection::vec(("[!-~]{1,12}", any::<u16>()), 0..8);
    (runs, symbols).prop_map(|(runs, symbols)| {
        let mut image = Image::default();
        for (start, bytes) in runs {
            bytes
                .into_iter()
                .zip(0..)
                .for_each(|(byte, at)| image.set(start.wrapping_add(at), byte));
        }
        image.symbols =
            symbols.into_iter().map(|(name, address)| Symbol { name, address }).collect();
        image
    })
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn elf_and_hex_round_trip(mut image in images()) {
        prop_assert_eq!(&read("x", written(&image, Format::Elf)).unwrap(), &image);
        image.symbols.clear();
        prop_assert_eq!(&read("x", written(&image, Format::Hex)).unwrap(), &image);
    }

    #[test]
    fn a_file_that_is_cut_short_is_refused(image in images(), cut in any::<Index>()) {
        for (name, format) in [("x.hex", Format::Hex), ("x.elf", Format::Elf)] {
            let file = written(&image, format);
            let error = read(name, &file[..cut.index(file.len() - 2)]).unwrap_err();
            prop_assert!(error.contains(name), "{}", error);
        }
    }

    #[test]
    fn a_damaged_file_is_read_or_named(image in images(), flips in crate::damage::flips()) {
        for (name, format) in [("x.hex", Format::Hex), ("x.elf", Format::Elf)] {
            let mut file = written(&image, format);
            flips.iter().for_each(|(index, bits)| *index.get_mut(&mut file) ^= bits);
            prop_assert!(read(name, &file).err().is_none_or(|error| error.contains(name)));
        }
    }
}

#[test]
fn hex_is_read_however_it_was_saved() {
    let clean = ":0280000001027B\n:018004000378\n:00000001FF\n";
    let utf16: Vec<u8> =
        format!("\u{feff}{clean}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let saved = [
        clean.replace('\n', "\r\n").into_bytes(),
        clean.replace('\n', "\r").into_bytes(),
        clean.replace('\n', "\t\n\n").to_lowercase().into_bytes(),
        format!("\u{feff}{}\x1a\x1a", clean.trim_end()).into_bytes(),
        format!(":020000040000FA\n{}", clean.replace(":00000001FF", ":0000000000")).into_bytes(),
        utf16,
    ];
    for file in saved {
        let image = read("any name", &file).unwrap();
        assert_eq!(Vec::from_iter(image.iter()), [(0x8000, 1), (0x8001, 2), (0x8004, 3)]);
    }
}

#[test]
fn a_bad_hex_record_is_located() {
    let faults = [
        (":018004000379", "its checksum is 79, but should be 78"),
        (":02FFFF000102FD", "past the last address"),
        ("hello", "missing start code"),
    ];
    for (record, message) in faults {
        let error = read("x.hex", format!(":0280000001027B\n{record}\n:00000001FF")).unwrap_err();
        assert!(error.contains(message) && error.contains("x.hex:2:1"), "{error}");
    }
}

#[test]
fn an_elf_has_a_symbol_for_every_word() {
    let mut image = DIRECT.with(": DUP ;");
    let words = Dictionary::find(&image).unwrap().words;
    let mut expected: Vec<_> =
        words.into_iter().map(|it| Symbol { name: it.name, address: it.xt }).collect();
    expected.insert(0, Symbol { name: "label".into(), address: 0x208 });
    image.symbols = expected[..3].to_vec();
    assert_eq!(read("x", written(&image, Format::Elf)).unwrap().symbols, expected);
}

#[test]
fn options_for_burners_pad_fill_and_renumber() {
    let folder = Folder::new().with("it.z80", SPARSE);
    let output = |name, options: &[&str]| {
        folder.run(&[&["asm", "it.z80", "-o", name], options].concat()).success();
        folder.read(name)
    };
    assert_eq!(output("a.bin", &[]), [1, 2, 0, 0, 3]);
    assert_eq!(output("a.bin", &["--pad", "6"]), [1, 2, 0xFF, 0xFF, 3, 0xFF]);
    assert_eq!(output("a.bin", &["--pad", "0x6", "--fill", "$AA"]), [1, 2, 0xAA, 0xAA, 3, 0xAA]);
    assert_eq!(output("a.bin", &["--pad", "512K"]).len(), 512 << 10);
    assert_eq!(output("a.HEX", &[]), b":0280000001027B\n:018004000378\n:00000001FF\n");
    let chip = output("a.rom", &["--format", "hex", "--chip-offsets"]);
    assert_eq!(chip, b":020000000102FB\n:0100040003F8\n:00000001FF\n");
}

#[test]
fn impossible_options_leave_the_old_file() {
    let folder = Folder::new().with("it.z80", SPARSE).with("a.hex", "old");
    let run = |options: &[&str]| folder.run(&[&["asm", "it.z80", "-o", "a.hex"], options].concat());
    run(&["--pad", "4"]).exits(1).says("cannot pad to 4 bytes: the image takes 5");
    run(&["--pad", "64K"]).exits(1).says("runs past the last address");
    run(&["--pad", "99999999999K"]).exits(2).says("the limit is 8 MB");
    run(&["--fill", "256"]).exits(2).says("256 is too large");
    run(&["--format", "bin", "--chip-offsets"]).exits(2).says("only for HEX");
    assert_eq!(folder.read_text("a.hex"), "old");
}

#[test]
fn elf_says_which_member_of_the_family_it_is_for() {
    const FLAGS: usize = 36;
    let image = Image::from_bytes(0, &[0xC9]).unwrap();
    let file = encode(&image, Encoding { format: Format::Elf, ..Encoding::default() }).unwrap();
    assert_eq!(file[FLAGS..][..4], [1, 0, 0, 0]);
}
