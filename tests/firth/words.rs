//! Every word on every board. A file in `sessions/` is a transcript, less blank lines and
//! trailing spaces: the lines after `> ` are typed.

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::fs;

use forthsmith::build::BoardFile;
use proptest::prelude::*;

use crate::common::{Folder, project_path};
use crate::rig::{send, settle};
use crate::{firth_on, seeded};

fn sessions() -> Vec<String> {
    let files = fs::read_dir(project_path("tests/firth/sessions")).unwrap();
    files.map(|file| fs::read_to_string(file.unwrap().path()).unwrap()).collect()
}

fn typed(session: &str) -> impl Iterator<Item = &str> {
    session.lines().filter_map(|line| line.strip_prefix("> "))
}

#[test]
fn each_session_goes_as_written_on_every_board() {
    let folder = Folder::new();
    let roms = BoardFile::NAMES.iter().map(|&board| (board, &[][..]));
    let loaded = ["rc2014", "searle-cpm"].map(|board| (board, &["--load-at", "0x9000"][..]));
    for (board, form) in roms.chain(loaded) {
        folder
            .run(&[&["build", "firth", "--board", board, "-o", "f.hex"], form].concat())
            .success();
        for session in sessions() {
            let input: String = typed(&session).map(|line| format!("{line}\n")).collect();
            let command = ["run", "f.hex", "--machine", board, "--max-cycles", "5000000000"];
            let output = folder.run_with_input(&command, input).success().stdout;
            let mut lines = output.lines().map(str::trim_end).filter(|line| !line.is_empty());
            for expected in format!("Firth Z80\n{session}>").lines() {
                assert_eq!(lines.next(), Some(expected), "on {board}:\n{output}");
            }
        }
    }
}

#[test]
fn words_lists_what_is_promised_and_each_has_a_test() {
    for board in BoardFile::NAMES {
        let mut firth = firth_on(board);
        send(&mut firth, ": old ; : gone ; latest @ hidden : new ;\r");
        let answer = send(&mut firth, "words\r");
        let list = answer.strip_prefix("words\r\r\nnew old ").unwrap();
        let words: BTreeSet<_> = list.strip_suffix(" \r\n\r\n> ").unwrap().split(' ').collect();
        let promised: BTreeSet<_> = include_str!("promised.txt").split_whitespace().collect();
        assert_eq!(promised.difference(&words).next(), None);

        let sessions = sessions();
        let lines = sessions.iter().flat_map(|session| typed(session));
        let tried: BTreeSet<_> = lines.flat_map(str::split_whitespace).chain(["words"]).collect();
        assert_eq!(words.difference(&tried).next(), None);
    }
}

/// What a word of two arguments prints through `.s`.
fn model(word: &str, a: i16, b: i16) -> Vec<i16> {
    let (u, v) = (u32::from(a as u16), u32::from(b as u16));
    match word {
        "*" => vec![a.wrapping_mul(b)],
        "u*" => vec![(u * v) as i16, ((u * v) >> 16) as i16],
        "/mod" => vec![a.wrapping_rem(b), a.wrapping_div(b)],
        "u/mod" => vec![(u % v) as i16, (u / v) as i16],
        "<" | "below" => vec![(a < b).into()],
        ">" | "above" => vec![(a > b).into()],
        _ => unreachable!(),
    }
}

#[test]
fn arithmetic_agrees_with_a_16_bit_model() {
    let firth = RefCell::new(firth_on("searle56"));
    settle(&mut firth.borrow_mut());
    send(&mut firth.borrow_mut(), ": below < if 1 else 0 then ; : above > if 1 else 0 then ;\r");
    let cell = || prop_oneof![any::<i16>(), -300..300_i16, Just(i16::MIN), Just(i16::MAX)];
    let word = prop::sample::select(&["*", "u*", "/mod", "u/mod", "<", ">", "below", "above"]);
    proptest!(seeded(1000), |(word in word, a in cell(), b in cell())| {
        prop_assume!(b != 0);
        let line = format!("sp0 @ sp! {a} {b} {word} .s\r");
        let stack: String = model(word, a, b).iter().map(|n| format!("{n} ")).collect();
        prop_assert_eq!(send(&mut firth.borrow_mut(), &line), format!("{line}\r\n{stack}\r\n> "));
    });
}
