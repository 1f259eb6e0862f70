//! Seeded random keys, with the text, the status and the screen checked against a model.

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::editing::{BUFFER_SIZE, Editor, TEXT_ROWS, nearly_full};
use crate::*;

const PAGE_LINES: usize = 14;
const TAB_WIDTH: usize = 8;

struct Model {
    lines: Vec<String>,
    newline: &'static str,
    line: usize,
    column: usize,
}

impl Model {
    fn text(&self) -> String {
        self.lines.join(self.newline)
    }

    fn press(&mut self, key: u8) {
        let Self { line, column, .. } = *self;
        let room = BUFFER_SIZE - self.text().len();
        match key {
            UP => self.go(line.saturating_sub(1), column),
            DOWN => self.go(line + 1, column),
            PAGE_UP => self.go(line.saturating_sub(PAGE_LINES), column),
            PAGE_DOWN => self.go(line + PAGE_LINES, column),
            LEFT if column > 0 => self.column -= 1,
            LEFT if line > 0 => self.go(line - 1, usize::MAX),
            RIGHT if column < self.lines[line].len() => self.column += 1,
            RIGHT if line + 1 < self.lines.len() => self.go(line + 1, 0),
            BACKSPACE if column > 0 => {
                self.column -= 1;
                self.lines[line].remove(column - 1);
            }
            BACKSPACE if line > 0 => {
                self.go(line - 1, usize::MAX);
                let rest = self.lines.remove(line);
                self.lines[line - 1] += &rest;
            }
            ENTER if room >= self.newline.len() => {
                let rest = self.lines[line].split_off(column);
                self.lines.insert(line + 1, rest);
                self.go(line + 1, 0);
            }
            b'\t' | b' '..=b'~' if room > 0 => {
                self.lines[line].insert(column, key.into());
                self.column += 1;
            }
            _ => {}
        }
    }

    fn go(&mut self, line: usize, column: usize) {
        self.line = line.min(self.lines.len() - 1);
        self.column = column.min(self.lines[self.line].len());
    }

    /// The text area when `top` is its first line, and where the cursor is in it.
    fn page(&self, top: usize) -> (String, usize) {
        let (mut page, mut cursor) = (String::new(), 0);
        for (index, line) in self.lines.iter().enumerate().skip(top).take(PAGE_LINES) {
            if index == self.line {
                cursor = page.len() + expanded(&line[..self.column]).len();
            }
            page += &expanded(line);
            page += &" ".repeat(COLUMNS - page.len() % COLUMNS);
        }
        (format!("{page:size$.size$}", size = TEXT_ROWS * COLUMNS), cursor)
    }
}

fn expanded(line: &str) -> String {
    line.chars().fold(String::new(), |shown, character| match character {
        '\t' => format!("{shown}{}", " ".repeat(TAB_WIDTH - shown.len() % TAB_WIDTH)),
        _ => shown + character.encode_utf8(&mut [0; 4]),
    })
}

fn edit_at_random(text: &str, newline: &'static str, seed: u8, key_count: usize) {
    const UNUSED_KEY: u8 = 1;
    let moves = [LEFT, LEFT, RIGHT, RIGHT, RIGHT, UP, DOWN, DOWN, PAGE_UP, PAGE_DOWN, UNUSED_KEY];
    let keys = [&moves[..], &[BACKSPACE; 4], b"\r\r\t ab~"].concat();
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]);
    let lines = text.split(newline).map(str::to_owned).collect();
    let mut model = Model { lines, newline, line: 0, column: 0 };
    let mut editor = Editor::on(text);
    for step in 0..key_count {
        let key = keys[random.next_u32() as usize % keys.len()];
        let place = format!("seed {seed}, {newline:?}, step {step}, key {key}");
        editor.keys([key]);
        model.press(key);
        assert_eq!(editor.text(), model.text(), "{place}");
        let status = format!("Line {} {} ", model.line + 1, model.text().len());
        assert!(editor.status().starts_with(&status), "{place}: {}", editor.status());
        let (column, row) = editor.cursor();
        let shown = (editor.page(), row * COLUMNS + column);
        let mut tops = model.line.saturating_sub(PAGE_LINES - 1)..=model.line;
        let is_mid_line = model.page(model.line).1 >= TEXT_ROWS * COLUMNS;
        assert!(is_mid_line || tops.any(|top| model.page(top) == shown), "{place}: {shown:?}");
    }
    editor.leave();
}

fn edit_many_files(newline: &'static str, first_seed: u8) {
    let ragged: String = (0..40).map(|n| format!("{}\t{n}|", "w".repeat(n * 7 % 90))).collect();
    let long = format!("{}|{}|short|{}", "x".repeat(255), "y\t".repeat(200), "z".repeat(1500));
    let texts = ["|", "no final|line end", &ragged, &long];
    for (seed, text) in (first_seed..).zip(texts) {
        edit_at_random(&text.replace('|', newline), newline, seed, 250);
    }
    edit_at_random(&nearly_full(newline, 2), newline, first_seed, 100);
}

#[test]
fn an_empty_file() {
    edit_at_random("", "\n", 0, 500);
}

#[test]
fn lf_files() {
    edit_many_files("\n", 10);
}

#[test]
fn crlf_files() {
    edit_many_files("\r\n", 20);
}

#[test]
fn cr_files() {
    edit_many_files("\r", 30);
}
