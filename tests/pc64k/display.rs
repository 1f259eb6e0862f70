//! The cursor, the fonts and the colours.

use forthsmith::machine::{Cell, Machine, Rgb};

use crate::run;

/// A source that prints `text` in the system font.
fn print(text: &str) -> String {
    text.bytes().map(|code| format!("print sys {code} ")).collect()
}

fn screen_after(text: &str) -> String {
    run(&print(text)).screen_text()
}

fn first_cell_of_row(source: &str, row: usize) -> Cell {
    run(source).screen().unwrap().rows().nth(row).unwrap()[0]
}

#[test]
fn line_feed_keeps_the_column_and_return_keeps_the_row() {
    assert_eq!(screen_after("ab\ncd\re"), "ab\ne cd\n");
}

#[test]
fn backspace_erases_nothing_and_stops_at_the_top() {
    assert_eq!(screen_after("\x08abc\x08\x08X"), "aXc\n");
    assert_eq!(screen_after("\n\x08XY"), format!("{:39}X\nY\n", ""));
}

#[test]
fn codes_without_a_glyph_take_a_blank_cell() {
    assert_eq!(screen_after("a\0\t\x1b\x7f\u{9b}b"), "a      b\n");
}

#[test]
fn filling_the_last_cell_scrolls() {
    let rows = |letters: &str| Vec::from_iter(letters.chars().map(|c| c.to_string().repeat(40)));
    assert_eq!(screen_after(&rows("abcdefghijkl").concat()), rows("bcdefghijkl").join("\n") + "\n");
}

#[test]
fn printxy_is_clamped_to_the_screen() {
    let screen = run("set $0 200 printxy $0 $0 print sys 'x'").screen_text();
    assert_eq!(screen, format!("{}{:39}x\n", "\n".repeat(10), ""));
}

#[test]
fn control_codes_act_in_the_custom_font_too() {
    assert_eq!(run(r"print custom 1 print custom '\n' print custom 1").screen_text(), "@\n @\n");
}

#[test]
fn colours_cover_the_whole_screen_and_outlast_clear() {
    let colours = |source| {
        let cell = first_cell_of_row(source, 0);
        (cell.character, cell.foreground, cell.background)
    };
    assert_eq!(colours("print sys 'a'"), ('a', Rgb(224, 224, 192), Rgb(0, 0, 192)));
    let painted = "print sys 'a' set $1 0b10101101 set $2 0b00110010 color $1 $2";
    assert_eq!(colours(painted), ('a', Rgb(160, 96, 64), Rgb(32, 128, 128)));
    let cleared = format!("{painted} clear print sys 'b'");
    assert_eq!(colours(&cleared), ('b', Rgb(160, 96, 64), Rgb(32, 128, 128)));
}

#[test]
fn a_new_glyph_reaches_drawn_cells_at_the_next_scroll_or_color() {
    let dots: Vec<u8> = (1..=16).collect();
    let glyph = |source: &str, row| {
        let data = r#"goto start [dots] db h"0102030405060708090a0b0c0d0e0f10" [start]"#;
        first_cell_of_row(&format!("{data} print sys 10 {source}"), row).glyph.rows().to_vec()
    };
    assert_eq!(glyph("charset 'g' dots print custom 'g'", 1), dots);
    let late = "print custom 'g' charset 'g' dots";
    assert_eq!(glyph(late, 1), [0; 16]);
    assert_eq!(glyph(&format!("{late} color $0 $0"), 1), dots);
    assert_eq!(glyph(&format!("{late} {}", print(&"\n".repeat(11))), 0), dots);
}

#[test]
fn a_glyph_wraps_round_ram() {
    let cell = first_cell_of_row("clear charset 1 0xfff1 print custom 1", 0);
    assert_eq!(cell.glyph.rows()[14..], [0, 0x21]);
}
