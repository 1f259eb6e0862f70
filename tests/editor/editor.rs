//! The editor of the manual's section 3, and how it works with loading and saving.

use forthsmith::machine::Machine;

use crate::editing::{BUFFER_SIZE, Editor, nearly_full, numbered_lines};
use crate::session::Session;
use crate::*;

#[test]
fn a_new_file_is_typed_run_and_saved() {
    let mut editor = Editor::after(&["NEW"], &[]);
    assert_eq!((editor.cursor(), editor.status()), ((0, 0), "Line 1 0 bytes LF".into()));
    editor.keys([LEFT, UP, BACKSPACE, PAGE_UP, RIGHT, DOWN, PAGE_DOWN]).keys(": SIX\r\t6 . ;");
    assert_eq!(editor.rows(), [": SIX", "        6 . ;"]);
    editor.leave().ok("OK").expect(&[("SIX", "6 OK")]).ok("SAVE six.4th");
    assert_eq!(editor.forth.file("six.4th").unwrap(), b": SIX\n\t6 . ;");
}

#[test]
fn each_style_of_line_end_is_named_and_kept() {
    for (newline, name) in [("\n", "LF"), ("\r\n", "CRLF"), ("\r", "CR")] {
        let mut editor = Editor::on(&"ab|cd|".replace('|', newline));
        editor.keys([RIGHT, ENTER, DOWN, BACKSPACE, ENTER, ENTER]);
        let text = "a|b||cd|".replace('|', newline);
        assert_eq!(editor.status(), format!("Line 4 {} bytes {name} text.txt", text.len()));
        editor.leave().ok("SAVE text.txt");
        assert_eq!(editor.forth.file("text.txt").unwrap(), text.as_bytes());
    }
}

#[test]
fn mixed_line_ends_stay_as_they_are() {
    let mut editor = Editor::on("a\r\nb\nc\r\n");
    editor.keys([DOWN, RIGHT, RIGHT, RIGHT, ENTER]);
    assert_eq!(editor.rows(), ["a", "b", "c"]);
    assert_eq!(editor.text(), "a\r\nb\nc\r\n\r\n");
}

#[test]
fn the_screen_shows_14_lines_and_pages_by_14() {
    let mut editor = Editor::on(&numbered_lines(50));
    let mut shows = |keys: &[u8], first: usize, cursor_row| {
        let lines: Vec<_> = (first..first + 14).map(|number| format!("line {number}")).collect();
        assert_eq!(editor.keys(keys).rows(), lines);
        assert_eq!(editor.cursor(), (0, cursor_row));
        assert_eq!(editor.machine().screen().unwrap().cursor_row(), Some(cursor_row));
    };
    shows(&[DOWN; 13], 1, 13);
    shows(&[DOWN], 2, 13);
    shows(&[UP; 14], 1, 0);
    shows(&[PAGE_DOWN], 15, 0);
    shows(&[PAGE_DOWN], 29, 0);
    shows(&[PAGE_UP], 15, 0);
}

#[test]
fn lines_of_79_characters_take_two_rows_and_one_key() {
    let line = format!("{}{}\n", "a".repeat(40), "b".repeat(39));
    let mut editor = Editor::on(&line.repeat(20));
    assert_eq!(editor.keys([DOWN; 13]).cursor(), (0, 26));
    assert_eq!(editor.page(), line.replace('\n', " ").repeat(14));
}

#[test]
fn the_cursor_stays_in_view_in_a_line_longer_than_the_screen() {
    for filler in ["x", "\t"] {
        let mut editor = Editor::on(&format!("{}end\nnext", filler.repeat(3000)));
        editor.keys([DOWN, LEFT, b'!']);
        let (column, row) = editor.cursor();
        assert!(editor.page()[..row * COLUMNS + column].ends_with("end!"));
        assert_eq!(editor.text(), format!("{}end!\nnext", filler.repeat(3000)));
    }
}

#[test]
fn a_full_buffer_takes_no_more_and_can_be_saved() {
    let text = nearly_full("\r\n", 1);
    let mut editor = Editor::on(&text);
    let glyphs = |editor: &Editor| editor.machine().memory()[0xEFFE..0xF800].to_vec();
    let glyphs_before = glyphs(&editor);
    assert_eq!(editor.keys([ENTER]).text(), text, "half a line end");
    assert_eq!(editor.keys("ab\t\r").text(), format!("a{text}"));
    assert_eq!(editor.status(), format!("Line 1 {BUFFER_SIZE} FULL CRLF text.txt"));
    assert_eq!(glyphs(&editor), glyphs_before);
    editor.keys([BACKSPACE, b'c']).leave().ok("SAVE text.txt");
    assert_eq!(editor.forth.file("text.txt").unwrap(), format!("c{text}").as_bytes());
}

#[test]
fn the_base_does_not_matter_and_is_kept() {
    let text = numbered_lines(20);
    let mut editor = Editor::after(&["OPEN a.txt HEX"], &[("a.txt", text.as_bytes())]);
    assert_eq!(editor.command("fline 12\r").status(), "Line 12 151 bytes LF a.txt");
    editor.leave().expect(&[("9 1+ .", "A OK")]);
}

#[test]
fn ed_opens_at_the_line_of_a_failed_load_once() {
    for newline in ["\n", "\r\n", "\r"] {
        let text = format!("{}OOPS{newline}", format!("\\ fine{newline}").repeat(30));
        let mut editor = Editor::after(&["FLOAD bad.4th"], &[("bad.4th", text.as_bytes())]);
        assert!(editor.status().starts_with("Line 31 "), "{}", editor.status());
        assert_eq!(editor.rows()[editor.cursor().1], "OOPS");
        editor.leave().reply("ED");
        assert!(editor.status().starts_with("Line 1 "));
    }
}

const NESTED: [(&str, &[u8]); 3] = [
    ("outer.4th", b"INCLUDE middle.4th\n"),
    ("middle.4th", b"\nFLOAD inner.4th\n"),
    ("inner.4th", b"\n\nOOPS\n"),
];

#[test]
fn ed_opens_the_inner_file_of_a_failed_load() {
    let editor = Editor::after(&["FLOAD outer.4th"], &NESTED);
    assert_eq!(editor.status(), "Line 3 7 bytes LF inner.4th");
}

#[test]
fn a_fault_in_an_inner_file_never_costs_unsaved_text() {
    let mut editor = Editor::after(&["OPEN outer.4th"], &NESTED);
    let report = "Error in inner.4th line 3: Undefined word: OOPS\n  loaded from middle.4th line 2\n  \
                  loaded from outer.4th line 2";
    editor.keys("\\ new\r").leave().expect(&[("OK", report)]).reply("ED");
    assert_eq!(editor.text(), "\\ new\nINCLUDE middle.4th\n");
}

#[test]
fn ok_loads_other_files_and_keeps_the_edited_text() {
    let mut editor = Editor::after(&["NEW"], &[]);
    editor.keys("FLOAD squares.4th\rINCLUDE primes.4th\r2 3 + .");
    editor.leave().expect(&[("OK", "5 OK"), ("1 SQUARES", "1          1OK")]);
    assert_eq!(editor.text(), "FLOAD squares.4th\nINCLUDE primes.4th\n2 3 + .");
}

#[test]
fn a_file_that_is_loading_cannot_start_the_editor() {
    forth_with(&[("a.4th", b"ED")])
        .expect(&[("INCLUDE a.4th", "Error in a.4th line 1: Not while loading: ED")]);
}

#[test]
fn stopping_the_machine_keeps_the_edits() {
    let mut editor = Editor::on("one\r\ntwo\r\n");
    editor.keys([DOWN]).keys("and ").forth.restart().reply("ED");
    assert_eq!(editor.keys([ENTER]).text(), "\r\none\r\nand two\r\n");
    assert_eq!(editor.status(), "Line 2 16 bytes CRLF text.txt");
}

#[test]
fn insert_without_its_file_names_the_file_and_keeps_the_text() {
    let mut forth = Session::forth();
    forth.reply("ED");
    let reply = forth.0.type_codes(b"7 .\x02").unwrap();
    assert!(reply.text.ends_with("Error: No such file: edmore.4th\n"), "{}", reply.text);
    forth.expect(&[("OK", "7 OK")]);
}

#[test]
fn the_editor_can_be_typed_at_through_a_pipe() {
    let folder = common::Folder::new();
    folder.run_with_input(&["run"], "ED\n6 7\n* .\x1bSAVE a.4th OK\n").success().prints("42 OK");
    assert_eq!(folder.read_text("a.4th"), "6 7\n* .");
}

#[test]
fn edited_text_is_put_on_the_card_before_anything_replaces_it() {
    let kept = "Unsaved text kept in UNSAVED.BAK";
    for (line, rest) in
        [("NEW", " OK"), ("OPEN a.4th", " OK"), ("FLOAD a.4th", " 2 OK"), ("BYE", "")]
    {
        let mut editor = Editor::after(&["NEW"], &[("a.4th", b"2 ."), ("unsaved.bak", b"older")]);
        editor.keys(": PRECIOUS ;").leave().expect(&[(line, &format!("{kept}{rest}"))]);
        assert_eq!(editor.forth.file("unsaved.bak").unwrap(), b": PRECIOUS ;");
    }
}

#[test]
fn a_mistyped_name_leaves_the_edits_in_the_editor() {
    let mut editor = Editor::after(&["NEW"], &[]);
    editor.keys("7 .").leave().reply("OPEN absent.4th");
    editor.forth.expect(&[("OK", "7 OK")]);
}

#[test]
fn an_error_in_text_that_has_no_name_says_so() {
    let mut editor = Editor::after(&["NEW"], &[]);
    let report = "Error in the new file line 2: Undefined word: OOPS";
    editor.keys("\rOOPS").leave().expect(&[("OK", report)]);
}

#[test]
fn the_status_row_has_the_end_of_a_long_path() {
    let path = "projects/terminal/sources/main.4th";
    let editor = Editor::after(&[&format!("OPEN {path}")], &[(path, b"top")]);
    assert_eq!(editor.status(), "Line 1 3 bytes LF minal/sources/main.4th");
    assert_eq!(editor.rows(), ["top"]);
}

#[test]
fn insert_loads_its_commands_though_that_moves_the_text() {
    let mut editor = Editor::after(&["8000 ALLOT OPEN a.txt"], &[("a.txt", b"one\ntwo\n")]);
    editor.keys([DOWN]).command("x").leave().ok("SAVE a.txt");
    assert_eq!(editor.forth.file("a.txt").unwrap(), b"one\n");
}
