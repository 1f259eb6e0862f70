//! `inspect` and `diff` on the images that we build.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use forthsmith::build::{Options, SourceTree, Target};
use forthsmith::image::{self, ChangeKind, Dictionary, Image, View};
use proptest::prelude::*;

use crate::common::Folder;
use crate::damage::{assert_flips_are_reported, flips};
use crate::{seeded, source_of};

static KERNEL: LazyLock<Image> = LazyLock::new(|| built(Target::Kernel));
static FORTH: LazyLock<Image> = LazyLock::new(|| built(Target::Forth));
static FIRTH: LazyLock<Image> = LazyLock::new(|| built(Target::Firth));

fn built(target: Target) -> Image {
    target.build(&SourceTree::built_in(), &Options::default()).unwrap().image
}

fn without_symbols(image: &Image) -> Image {
    Image::from_bytes(image.origin().unwrap(), &image.to_bytes(0)).unwrap()
}

/// A card with every source, and `image` as `start.bin`.
fn card_with(image: &Image) -> Folder {
    let card = Folder::new().with("start.bin", image.to_bytes(0));
    card.run(&["build", "card", "-o", "."]).success();
    card
}

/// The system that is saved after typing `lines`.
fn saved_after(card: &Folder, lines: &str) -> Image {
    card.run_with_input(&["run", "start.bin"], format!("{lines}\nSAVE-SYSTEM saved.bin\n"))
        .success();
    Image::from_bytes(0x205, &card.read("saved.bin")).unwrap()
}

/// What was added, removed, changed or relinked. A running system's variables always differ.
fn edits(old: &Image, new: &Image) -> Vec<String> {
    let changes = image::diff(old, new).unwrap().changes.into_iter();
    let edits = changes.filter(|change| change.kind != ChangeKind::Value);
    edits.map(|change| format!("{:?} {}", change.kind, change.name)).collect()
}

#[test]
fn the_words_found_are_the_words_that_the_system_lists() {
    for (image, name, command) in [
        (&*FORTH, "it.bin", "WORDS"),
        (&built(Target::Cpm), "it.com", "WORDS"),
        (&*FIRTH, "it.rom", "words"),
    ] {
        let folder = Folder::new().with(name, image.to_bytes(0));
        let listing =
            folder.run_with_input(&["run", name], format!("{command}\n")).success().stdout;
        let listed: BTreeSet<&str> = listing.split_whitespace().collect();
        let words = Dictionary::find(image).unwrap().words;
        let main = words.iter().filter(|word| word.wordlist == words[0].wordlist);
        let found: BTreeSet<&str> = main.map(|word| word.name.as_str()).collect();
        assert_eq!(Vec::from_iter(found.difference(&listed)), Vec::<&&str>::new(), "{name}");
        let after_command =
            listing.split_once(command).unwrap().1.trim_end_matches(['>', ' ', '\n']);
        let missed = after_command.split_whitespace().filter(|word| !found.contains(word));
        assert_eq!(
            Vec::from_iter(missed.filter(|word| *word != "OK")),
            Vec::<&str>::new(),
            "{name}"
        );
    }
}

#[test]
fn every_thread_is_decompiled_without_a_label_or_a_raw_cell() {
    for image in [&FORTH, &FIRTH].map(|image| without_symbols(image)) {
        let table = image::inspect(&image, View::Everything).unwrap();
        let rows = table.lines().map(|row| Vec::from_iter(row.split_whitespace()));
        let names: Vec<String> =
            rows.filter(|row| row[2] == "colon").map(|row| row[3].into()).collect();
        assert!(names.len() > 50);
        let source = image::inspect(&image, View::Source(&names)).unwrap();
        for definition in source.split("\n\n").filter(|text| text.contains("\n: ")) {
            assert!(!definition.contains("LABEL L") && !definition.contains("[ $"), "{definition}");
        }
    }
}

#[test]
fn a_users_words_read_as_they_were_typed() {
    let definitions = [
        ": T1 V @ 1000 + K < IF W 7 = ELSE 300 V ! THEN ;",
        ": T2 10 0 ?DO I + DUP 0< IF LEAVE THEN 2 +LOOP 5 TO W ;",
        ": T3 BEGIN DUP WHILE 1- REPEAT .\" done\" S\" x y\" ABORT\" no\" ;",
        ": T4 CREATE , DOES> @ ;",
        ": T5 CASE 1 OF 7 ENDOF K OF CASE 300 OF ENDOF ENDCASE ENDOF ENDCASE ;",
        ": T6 DUP IF 1- RECURSE THEN BEGIN 1- DUP 5 = UNTIL >R ;",
    ];
    let typed = format!("VARIABLE V 9 CONSTANT K 3 VALUE W\n{}\n4 T4 T7", definitions.join("\n"));
    let saved = saved_after(&Folder::new().with("start.bin", FORTH.to_bytes(0)), &typed);
    for (index, definition) in definitions.iter().enumerate() {
        assert_eq!(source_of(&saved, &format!("T{}", index + 1)), *definition);
    }
    assert_eq!(source_of(&saved, "T7"), "T4 T7 4 ,");
    assert_eq!(source_of(&saved, "W"), "3 VALUE W");
}

#[test]
fn a_saved_system_adds_only_the_users_words() {
    let typed = ": DUP DUP ; VOCABULARY MINE ALSO MINE DEFINITIONS : DUP 2 ;";
    let saved = saved_after(&Folder::new().with("start.bin", FORTH.to_bytes(0)), typed);
    assert_eq!(edits(&FORTH, &saved), ["Added DUP", "Added MINE", "Added DUP (in MINE)"]);
}

#[test]
fn editor_and_assembler_in_the_other_order_only_move() {
    let typed = "FLOAD extend80.4th\nFLOAD asmz80.4th\nFLOAD editor.4th";
    let swapped = saved_after(&card_with(&KERNEL), typed);
    assert_eq!(edits(&without_symbols(&FORTH), &swapped), Vec::<String>::new());
    assert!(image::diff(&FORTH, &swapped).unwrap().moved > 100);
}

proptest! {
    #![proptest_config(seeded(8))]

    #[test]
    fn every_flipped_byte_is_reported(flips in flips()) {
        assert_flips_are_reported(&without_symbols(&FORTH), &flips);
        assert_flips_are_reported(&FIRTH, &flips);
    }
}
