//! Our own images: the references, the fixed point and the card.

use std::collections::BTreeSet;
use std::fs;

use forthsmith::image::{Dictionary, Image};

use crate::common::{Folder, project_path};
use crate::listing;

fn reference(name: &str) -> Vec<u8> {
    fs::read(project_path("target-images").join(name)).unwrap()
}

#[test]
fn the_reference_images_are_what_the_sources_build() {
    let folder = Folder::new();
    folder.run(&["build", "all"]).success();
    let references = project_path("target-images");
    let names = listing(&references);
    assert_eq!(listing(&folder.path().join("images")), names, "run `make images`");
    let is_stale = |name: &&String| folder.read(&format!("images/{name}")) != reference(name);
    let stale: Vec<_> = names.iter().filter(is_stale).collect();
    let diff = || folder.run(&["diff", references.to_str().unwrap(), "images"]).stdout;
    assert!(stale.is_empty(), "{}\n{stale:?}: if the change is meant, run `make images`", diff());
}

#[test]
fn the_z80_compiles_the_kernel_that_the_host_does() {
    let folder = Folder::new();
    folder.run(&["build", "kernel"]).success();
    folder.run(&["build", "kernel", "--self-hosted", "-o", "z80.bin"]).success().says("self-host");
    folder.run(&["diff", "kernel80.bin", "z80.bin"]).success();
    assert_eq!(folder.read("z80.bin"), folder.read("kernel80.bin"));
}

#[test]
fn each_stage_reports_its_bytes() {
    let folder = Folder::new();
    let run = folder.run(&["build", "forth"]).success();
    let used = folder.read("forth80.bin").len();
    let free = 0xEFFE - 0x205 - used;
    assert_eq!((run.stdout.as_str(), run.stderr.lines().count()), ("", 2));
    run.says(&format!("extend forth80.bin: {used} bytes used, {free} free"));
    assert!(free >= 36_000, "only {free} bytes are free");
    assert_eq!(listing(folder.path()), ["forth80.bin"]);
}

#[test]
fn the_format_follows_the_option_or_the_name() {
    let folder = Folder::new();
    folder.run(&["build", "kernel", "--format", "elf"]).success();
    assert!(folder.read("kernel80.elf").starts_with(b"\x7fELF"));
    folder.run(&["build", "kernel", "-o", "k.hex"]).success();
    assert_eq!(&folder.read_text("k.hex")[3..7], "0205");
    folder.run(&["diff", "kernel80.elf", "k.hex"]).success();
}

#[test]
fn wrong_usage_exits_2() {
    let folder = Folder::new();
    folder.run(&["build", "kernle"]).exits(2).says("'kernel'");
    folder.run(&["build", "cpm", "--self-hosted"]).exits(2).says("only for kernel");
    folder.run(&["build", "card", "--format", "hex"]).exits(2).says("raw");
    folder.run(&["build", "kernel", "--src", "nowhere"]).exits(2).says("cannot read nowhere");
    folder.run(&["build", "kernel", "-o", "no/k.bin"]).exits(2).says("cannot write no/k.bin");
    assert_eq!(listing(folder.path()), [""; 0]);
}

#[test]
fn a_card_keeps_other_files_and_builds_its_own_images() {
    let folder = Folder::new().with("card/mine.4th", "mine").with("card/FORTH80.BIN", "old");
    folder.run(&["build", "card"]).success();
    assert_eq!(folder.read_text("card/mine.4th"), "mine");
    let names = listing(&folder.path().join("card"));
    for name in ["kernel80.bin", "crossz80.4th", "extend80.4th", "tester.4th", "core.4th"] {
        assert!(names.contains(&name.into()), "{name}");
    }
    assert!(!names.contains(&"forth80.bin".into()));
    assert_eq!(folder.read_text("card/glossary.txt"), folder.run(&["glossary"]).success().stdout);
    folder.run(&["build", "forth", "--src", "card"]).success();
    assert_eq!(folder.read("forth80.bin"), folder.read("card/FORTH80.BIN"));
}

/// The words of an image that `glossary` lacks. A name in two wordlists needs two entries.
fn undescribed(target: &str, origin: u16, glossary: &str) -> Vec<String> {
    let folder = Folder::new();
    folder.run(&["build", target, "-o", "image"]).success();
    let image = Image::from_bytes(origin, &folder.read("image")).unwrap();
    let words = Dictionary::find(&image).unwrap().words;
    let words = words.into_iter().filter(|word| word.wordlist.is_some());
    let words: BTreeSet<_> = words.map(|word| (word.name.to_uppercase(), word.wordlist)).collect();
    assert!(words.len() > 300, "only {} words were found", words.len());
    let mut entries: Vec<_> = glossary.lines().filter_map(|line| line.split(' ').next()).collect();
    let mut take_entry = |name: &str| {
        let index = entries.iter().position(|entry| entry.eq_ignore_ascii_case(name));
        index.map(|index| entries.swap_remove(index))
    };
    words.into_iter().map(|(name, _)| name).filter(|name| take_entry(name).is_none()).collect()
}

#[test]
fn every_public_word_has_a_glossary_text() {
    let cerberus = Folder::new().run(&["glossary"]).success().stdout;
    assert_eq!(undescribed("forth", 0x205, &cerberus), [""; 0]);
    let files = ["cpm.4th", "b-ports.4th"].map(|name| project_path("forth-src/boards").join(name));
    let files = files.each_ref().map(|path| path.to_str().unwrap());
    let board = Folder::new().run(&[&["glossary"][..], &files].concat()).success().stdout;
    assert_eq!(undescribed("cpm", 0x100, &(cerberus + &board)), [""; 0]);
}
