//! Damaged images: every differing byte is accounted for, and nothing panics or hangs.

use std::sync::LazyLock;

use forthsmith::image::{self, Dictionary, Image, View};
use proptest::prelude::*;
use proptest::sample::Index;

use crate::common::Folder;
use crate::foreign::{DIRECT, SERIAL, TERSE};
use crate::{changes, report, seeded};

static SYSTEMS: LazyLock<[Image; 3]> = LazyLock::new(|| {
    let more = "| : hidden 5 0 DO .\" text\" LOOP ;\nVOCABULARY SIDE\nIN SIDE\n: DUP hidden ;";
    [DIRECT.with(more), TERSE.with(more), SERIAL.with("")]
});

/// Flips bits of `image`, and asserts that the report covers each byte that then differs.
pub fn assert_flips_are_reported(image: &Image, flips: &[(Index, u8)]) {
    let addresses: Vec<u16> = image.iter().map(|(address, _)| address).collect();
    let mut damaged = image.clone();
    for (index, bits) in flips {
        let address = *index.get(&addresses);
        damaged.set(address, image.get(address).unwrap() ^ bits);
    }
    for (old, new) in [(image, &damaged), (&damaged, image)] {
        let difference = image::diff(old, new).unwrap();
        for (index, _) in flips {
            let address = usize::from(*index.get(&addresses));
            let mut changes = difference.changes.iter();
            let is_covered =
                changes.any(|it| it.old.contains(&address) || it.new.contains(&address));
            assert!(is_covered, "nothing covers ${address:04X} in:\n{difference}");
        }
    }
}

pub fn flips() -> impl Strategy<Value = Vec<(Index, u8)>> {
    prop::collection::vec((any::<Index>(), 1..=u8::MAX), 1..4)
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn every_flipped_byte_is_reported(system in 0..3_usize, flips in flips()) {
        assert_flips_are_reported(&SYSTEMS[system], &flips);
    }

    #[test]
    fn any_cut_and_any_noise_can_be_compared_and_shown(
        system in 0..3_usize,
        cut in any::<Index>(),
        noise in prop::collection::vec(any::<u8>(), 1..400),
    ) {
        let image = &SYSTEMS[system];
        let bytes = image.to_bytes(0);
        let bytes = [&bytes[..cut.index(bytes.len())], &noise].concat();
        let damaged = Image::from_bytes(image.origin().unwrap(), &bytes).unwrap();
        prop_assert!(!changes(image, &damaged).is_empty());
        let words = Dictionary::find(&damaged).map_or(Vec::new(), |found| found.words);
        let names: Vec<String> = words.into_iter().map(|word| word.name).collect();
        let source = image::inspect(&damaged, View::Source(&names));
        prop_assert_eq!(source.is_ok(), !names.is_empty());
        prop_assert!(!source.unwrap_or_default().contains(|c: char| c.is_control() && c != '\n'));
    }
}

#[test]
fn a_link_that_loops_is_named() {
    for image in SYSTEMS.iter() {
        let dictionary = Dictionary::find(image).unwrap();
        let word = dictionary.words.iter().find(|word| word.name == "+").unwrap();
        let own_link = word.header + if image.origin() == Some(0) { 0 } else { 2 };
        let mut looped = image.clone();
        (word.header..).zip(own_link.to_le_bytes()).for_each(|(at, byte)| looped.set(at, byte));
        let report = report(image, &looped);
        assert!(report.contains(": +") || report.contains(": bytes from"), "{report}");
    }
}

#[test]
fn an_escape_in_a_name_or_string_is_spelled_out() {
    let image = DIRECT.with(": A\x1b[2J .\" \x1b[0m\" ;\n: LATER ;");
    let folder = Folder::new().with("x.bin", image.to_bytes(0));
    folder.run(&["inspect", "x.bin", "A\\x1B[2J"]).success().prints(": A\\x1B[2J .\" \\x1B[0m\" ;");
}

#[test]
fn files_that_are_no_images_get_a_clear_message() {
    let folder = Folder::new()
        .with("good.bin", SYSTEMS[0].to_bytes(0))
        .with("empty.bin", "")
        .with("huge.bin", vec![0; 70_000])
        .with("notes.txt", "not an image\n");
    folder.run(&["diff", "good.bin", "empty.bin"]).exits(1).says("empty.bin is empty");
    folder.run(&["inspect", "huge.bin"]).exits(1).says("huge.bin is not a Z80 image");
    folder.run(&["inspect", "notes.txt"]).exits(1).says("no Forth dictionary").says("--raw");
    folder.run(&["diff", "good.bin", "notes.txt"]).exits(1).prints("changed: bytes from $0205");
}
