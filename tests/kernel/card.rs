//! The Cerberus Forth on a card as the real BIOS serves it: slow, unguarded and sometimes full.

use std::fs;

use forthsmith::machine::cerberus::{BiosTiming, Cerberus, Model, Options};
use forthsmith::machine::{Card, FileName};

use crate::common::project_path;
use crate::session::{FORTH, Session, card};

const MODELS: [Model; 2] = [Model::Cerberus2080, Model::Cerberus2100];
const CYCLES_PER_SECOND: f64 = 8e6;

fn on(model: Model, card: Card) -> Session<Cerberus> {
    Session::on(&FORTH, card, Options { model, ..Options::default() })
}

/// The seconds that each line takes a real 2080, whose card has `others` more files.
fn seconds<const N: usize>(others: usize, lines: [&str; N]) -> [f64; N] {
    let squares = fs::read(project_path("forth-src/examples/squares.4th")).unwrap();
    let files = (0..others).map(|number| (format!("{number}.4th"), b"1 .".to_vec()));
    let card = Card::in_memory(files.chain([("squares.4th".into(), squares)]));
    let model = Model::Cerberus2080;
    let options = Options { model, bios_timing: BiosTiming::NextTick, ..Options::default() };
    let mut session = Session::on(&FORTH, card, options);
    lines.map(|line| {
        let reply = session.reply(line);
        assert!(reply.text.trim_end().ends_with("OK"), "{}", reply.text);
        reply.cycles as f64 / CYCLES_PER_SECOND
    })
}

#[test]
fn loading_and_saving_read_no_catalogue() {
    let lines = ["FLOAD squares.4th", "SAVE squares.4th", "PAD 9 BSAVE b", "PAD 9 BLOAD b"];
    let (empty, crowded) = (seconds(0, lines), seconds(200, lines));
    // The BIOS steps over the folder to open a file, but one catalogue would take five seconds.
    assert!(crowded[0] < 0.4, "{crowded:?}");
    assert!(
        empty.iter().zip(crowded).all(|(empty, crowded)| crowded < empty + 1.0),
        "{empty:?} {crowded:?}"
    );
}

#[test]
fn a_path_may_have_folders_and_37_characters() {
    let path = "projects/terminal/sources/mainpar.4th";
    assert_eq!(path.len(), 37);
    for model in MODELS {
        on(model, card(&[(path, b"7 . INCLUDE lib/b.4th"), ("lib/b.4th", b"8 .")])).expect(&[
            (&format!("FLOAD {path}"), "7 8 OK"),
            ("SAVE lib/c.4th  SAVE lib/c.4th  INCLUDE lib/c.4th", "7 8 OK"),
            ("PAD 5 '*' FILL  PAD 5 BLOAD lib/b.4th  PAD 5 TYPE", "8 .**OK"),
            ("DELETE lib/c.4th  OPEN lib/c.4th", "Error: No such file: lib/c.4th"),
            (&format!("OPEN a{path}"), &format!("Error: Name too long: a{path}")),
        ]);
    }
}

#[test]
fn a_short_file_after_a_long_one_has_its_own_end() {
    for model in MODELS {
        on(model, card(&[("long", b"1 . 2 . 3 ."), ("short", b"4 ."), ("none", b"")]))
            .expect(&[("FLOAD long FLOAD short FLOAD none FLOAD short", "1 2 3 4 4 OK")])
            .expect(&[("'5' FILESTART C! OPEN typo", "Error: No such file: typo"), ("OK", "5 OK")]);
    }
}

#[test]
fn a_huge_file_leaves_the_stack_and_the_font_even_with_little_room_to_spare() {
    let font: Vec<u8> = (0..2048).map(|index| (index / 8 + index / 1024 * 127) as u8).collect();
    let files = [("huge", &[0xF5; 0x1_0000][..]), ("chardefs.bin", &font)];
    let try_huge = "1 2 S\" huge\" ' INCLUDED CATCH . 2DROP . .";
    for (model, taken) in MODELS.into_iter().flat_map(|model| [(model, 0), (model, 30000)]) {
        let mut session = on(model, card(&files));
        let glyphs = session.0.machine().memory()[0xEFFE..0xF800].to_vec();
        let answer = session.ok(&format!("{taken} ALLOT")).answer(try_huge);
        assert_eq!(answer, "-2 2 1 OK", "{model:?} {taken}");
        assert!(session.0.machine().memory()[0xEFFE..0xF800] == glyphs, "{model:?} {taken}");
    }
}

#[test]
fn a_save_that_would_hang_the_bios_is_refused() {
    Session::forth().expect(&[
        ("$F000 $1000 BSAVE x", "Error: Cannot save the byte at $FFFF: x"),
        ("0 0 BSAVE x", "Error: File error: x"),
        ("$F000 $FFF BSAVE x  0 $300 BSAVE y", "OK"),
    ]);
}

#[test]
fn a_full_card_is_noticed_while_the_old_text_is_still_on_it() {
    let new = "new ".repeat(100);
    let files = [("new", new.as_bytes()), ("file", b"the old text")];
    for model in MODELS {
        // With no room for the spare copy, and with room for that alone.
        let cases = [(5, "file", ""), (50, "forth.bak", "Spare copy in FORTH.BAK\n")];
        for (free, keeper, notice) in cases {
            let mut session = on(model, card(&files).with_free_space(free));
            let report = format!("{notice}Error: The card is full: file");
            session.expect(&[("OPEN new SAVE file", &report)]);
            session.expect(&[("SAVE file", "Error: The card is full: file")]);
            assert_eq!(session.file(keeper).unwrap(), b"the old text");
            session.expect(&[("0 $300 BSAVE low", "Error: The card is full: low")]);
            session.expect(&[("EDITED ON NEW", "Error: The card is full: NEW")]);
            session.expect(&[("FILESTART 7 TYPE", "new newOK")]);
        }
    }
}

#[test]
fn a_read_only_file_stays_and_the_spare_name_can_be_saved_to() {
    let files = card(&[("new", b"1 ."), ("kept", b"old"), ("forth.bak", b"older")]);
    let mut session = on(Model::default(), files.with_read_only(&FileName::new("kept").unwrap()));
    session.ok("OPEN new SAVE forth.bak");
    assert_eq!(session.file("forth.bak").unwrap(), b"1 .");
    session.expect(&[("SAVE kept", "Spare copy in FORTH.BAK\nError: File error: kept")]);
    assert_eq!(session.file("kept").unwrap(), b"old");
}
