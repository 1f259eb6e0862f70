//! The commands behind the Insert key.

use crate::editing::{Editor, nearly_full, numbered_lines};
use crate::*;

const NEWLINES: [&str; 3] = ["\n", "\r\n", "\r"];

#[test]
fn insert_shows_its_menu_over_the_text_and_any_other_key_leaves_it() {
    let mut editor = Editor::on("text");
    assert_eq!(editor.command("").prompt(), "Find Next Replace Mark X:cut Copy V:put");
    assert_eq!(editor.rows(), ["text"]);
    assert_eq!(editor.keys([ESCAPE]).prompt(), "");
    // With nothing to find and nothing to paste.
    assert_eq!(editor.command("n").command("v").command("r\r").keys("a").text(), "atext");
    editor.leave().expect(&[("ORDER", "FORTH FORTH / FORTH OK")]);
}

#[test]
fn find_and_next_go_round_the_end() {
    let mut editor = Editor::on("a cat\nCat ca\nthe cat");
    assert_eq!(editor.command("fcat\r").cursor(), (2, 0));
    assert_eq!(editor.command("N").cursor(), (4, 2));
    assert!(editor.status().starts_with("Line 3 "));
    assert_eq!(editor.command("n").cursor(), (2, 0));
    assert_eq!(editor.command("fcats\r").prompt(), "Not found");
    assert_eq!(editor.keys([RIGHT]).cursor(), (3, 0));
    assert_eq!(editor.prompt(), "");
    editor.leave();
}

#[test]
fn replace_asks_until_told_all() {
    let mut editor = Editor::on("x x\nx x\nx");
    assert_eq!(editor.command("rx\rxx\r").prompt(), "Replace? Yes No All");
    assert_eq!(editor.keys("yn\x1b").text(), "xx x\nx x\nx");
    assert_eq!(editor.command("rx\rxyx\ra").text(), "xx x\nxyx xyx\nxyx");
    assert_eq!(editor.keys([PAGE_UP, UP]).command("ry\r\rA").text(), "xx x\nxx xx\nxx");
    assert_eq!(editor.command("rq\rz\r").prompt(), "Not found");
    editor.leave();
}

#[test]
fn replace_stops_at_a_full_buffer_with_the_text_whole() {
    let text = nearly_full("\n", 5);
    let mut editor = Editor::with_commands_on(&text);
    assert_eq!(editor.command("rone\rthree\ra").prompt(), "The buffer is full");
    assert_eq!(editor.text(), text.replacen("one", "three", 2));
    editor.leave();
}

#[test]
fn lines_are_cut_copied_and_pasted_in_the_style_of_the_file() {
    for newline in NEWLINES {
        let lines = |text: &str| text.replace('|', newline);
        let mut editor = Editor::on(&lines("a|b||d|e"));
        assert_eq!(editor.keys([RIGHT]).command("x").text(), lines("b||d|e"));
        assert_eq!(editor.keys([DOWN]).command("v").text(), lines("b|a||d|e"));
        editor.command("m").keys([DOWN]).command("c").keys([PAGE_UP]);
        assert_eq!(editor.command("v").text(), lines("|d|b|a||d|e"));
        editor.keys([PAGE_DOWN]).command("m").keys([UP]);
        assert_eq!(editor.command("x").text(), lines("|d|b|a||"));
        assert_eq!(editor.command("x").command("v").text(), lines("|d|b|a||d|e|"));
        assert!(editor.status().starts_with("Line 8 "));
        editor.leave();
    }
}

#[test]
fn the_clipboard_goes_from_file_to_file_and_the_mark_does_not() {
    let files: [(&str, &[u8]); 2] = [("a.txt", b"a\r\nb\r\n"), ("b.txt", b"1\n2\n3\n")];
    let mut editor = Editor::after(&["OPEN a.txt"], &files);
    editor.command("c").command("m").leave().ok("OPEN b.txt").reply("ED");
    assert_eq!(editor.command("v").text(), "a\n1\n2\n3\n");
    assert_eq!(editor.command("x").text(), "a\n2\n3\n");
}

#[test]
fn a_cut_from_a_full_buffer_fits_back_once() {
    for newline in NEWLINES {
        let text = nearly_full(newline, 0);
        let mut editor = Editor::with_commands_on(&text);
        assert_ne!(editor.command("m").keys([DOWN]).command("x").text(), text);
        assert_eq!(editor.command("v").text(), text);
        assert_eq!(editor.command("v").prompt(), "The buffer is full");
        assert_eq!(editor.text(), text);
    }
}

#[test]
fn too_big_a_cut_changes_neither_text_nor_clipboard() {
    let text = numbered_lines(200);
    let mut editor = Editor::on(&text);
    editor.command("c").command("m").keys([PAGE_DOWN; 14]).command("x");
    assert_eq!(editor.prompt(), "Too much for the clipboard");
    assert_eq!(editor.command("v").text(), format!("line 1\n{text}"));
    editor.leave();
}
