//! A host folder as a card, which a guest cannot leave.

use forthsmith::machine::{Card, FileName};

use super::Folder;

fn name(text: &str) -> FileName {
    FileName::new(text).unwrap()
}

#[test]
fn only_a_plain_8_3_name_is_a_name() {
    let paths = ["..", ".", "../a", "/a", "a/b", "a\\b", "c:a"];
    let others = ["", ".txt", "ninechars", "a.four", "a.b.c", "a b", "a*", "a\x1b", "\u{e9}"];
    for bad in paths.into_iter().chain(others) {
        assert_eq!(FileName::new(bad), None, "{bad}");
    }
    assert_eq!(name("t-Ext_01.4th").as_str(), "T-EXT_01.4TH");
    assert_eq!(name("readme."), name("README"));
}

#[test]
fn case_is_ignored_and_a_file_keeps_its_spelling() {
    let folder = Folder::new().with("Old.TXT", "old").with("far-too-long.txt", "").with("d/x", "");
    let mut card = Card::folder(folder.path()).unwrap();
    card.write(&name("old.txt"), b"newer").unwrap();
    card.write(&name("ONE.TXT"), b"1").unwrap();
    card.rename(&name("one.txt"), &name("TWO.TXT")).unwrap();
    assert!(card.rename(&name("two.txt"), &name("old.txt")).is_err());
    assert_eq!(card.list(), [(name("old.txt"), 5), (name("two.txt"), 1)]);
    assert_eq!([folder.read_text("Old.TXT"), folder.read_text("two.txt")], ["newer", "1"]);
}

#[cfg(unix)]
#[test]
fn a_link_is_neither_read_nor_written_nor_deleted() {
    let folder = Folder::new().with("secret", "kept").with("card/file", "x");
    let root = folder.path().join("card");
    std::os::unix::fs::symlink("../secret", root.join("link")).unwrap();
    std::os::unix::fs::symlink("../new", root.join("dangling")).unwrap();
    let mut card = Card::folder(&root).unwrap();
    assert_eq!(card.list(), [(name("file"), 1)]);
    for link in [name("link"), name("dangling")] {
        assert!(card.read(&link).is_err());
        assert!(card.write(&link, b"lost").is_err());
        assert!(card.rename(&name("file"), &link).is_err());
        assert!(card.delete(&link).is_err());
    }
    assert_eq!(folder.read_text("secret"), "kept");
    assert!(!folder.has("new"));
}

#[test]
fn files_show_through_until_they_are_replaced_or_deleted() {
    let folder = Folder::new().with("mine", "own");
    let below = ["mine", "edited", "renamed", "gone"].map(|name| (name, "below"));
    let mut card = Card::folder(folder.path()).unwrap().over(below);
    assert_eq!(card.read(&name("mine")).unwrap(), b"own");
    assert_eq!(card.read(&name("edited")).unwrap(), b"below");
    card.write(&name("edited"), b"1").unwrap();
    card.rename(&name("renamed"), &name("new")).unwrap();
    card.delete(&name("gone")).unwrap();
    card.delete(&name("mine")).unwrap();
    assert_eq!(card.list(), [(name("edited"), 1), (name("new"), 5)]);
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 2);
}
