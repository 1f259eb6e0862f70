//! An editor to type at, and what its screen and buffer hold.

use forthsmith::machine::cerberus::Cerberus;

use crate::session::Session;
use crate::*;

pub const BUFFER_SIZE: usize = 0xEFFE - BUFFER_START;
pub const TEXT_ROWS: usize = 28;
const BUFFER_START: usize = 0x8000;
const INVERSE: u8 = 0x80;
const CYCLES_PER_BURST: u64 = 2_000_000_000;

pub struct Editor {
    pub forth: Session<Cerberus>,
    /// The addresses of the cells of `FILESTART` and `FILEEND`.
    text_cells: [usize; 2],
}

impl Editor {
    /// Opens `text` as `text.txt`, and starts the editor.
    pub fn on(text: &str) -> Self {
        Self::after(&["OPEN text.txt"], &[("text.txt", text.as_bytes())])
    }

    /// The same, with the Insert commands loaded while there is room for their source.
    pub fn with_commands_on(text: &str) -> Self {
        Self::after(&["INCLUDE edmore.4th", "OPEN text.txt"], &[("text.txt", text.as_bytes())])
    }

    /// Types `lines`, and starts the editor.
    pub fn after(lines: &[&str], files: &[(&str, &[u8])]) -> Self {
        let mut forth = forth_with(files);
        let text_cells = ["' FILESTART >BODY U.", "FILEEND U."]
            .map(|line| forth.answer(line).trim_end_matches(" OK").parse().unwrap());
        for line in lines.iter().chain(&["ED"]) {
            forth.reply(line);
        }
        Self { forth, text_cells }
    }

    #[track_caller]
    pub fn keys(&mut self, keys: impl AsRef<[u8]>) -> &mut Self {
        self.forth.0.set_budget(CYCLES_PER_BURST);
        self.forth.0.type_codes(keys.as_ref()).unwrap();
        self
    }

    /// Presses Insert, then `keys`.
    #[track_caller]
    pub fn command(&mut self, keys: &str) -> &mut Self {
        self.keys([INSERT]).keys(keys)
    }

    /// Presses Esc, and asserts that the stack is as it was.
    #[track_caller]
    pub fn leave(&mut self) -> &mut Session<Cerberus> {
        self.keys([ESCAPE]).forth.expect(&[(".S", "Empty OK")])
    }

    pub fn machine(&self) -> &Cerberus {
        self.forth.0.machine()
    }

    pub fn text(&self) -> String {
        let memory = self.machine().memory();
        let cell = |at: usize| usize::from(u16::from_le_bytes([memory[at], memory[at + 1]]));
        let [start, end] = self.text_cells.map(cell);
        String::from_utf8(memory[start..end].to_vec()).unwrap()
    }

    /// The text area, all its rows run together, without the cursor.
    pub fn page(&self) -> String {
        self.codes().map(|code| char::from(code & !INVERSE)).collect()
    }

    /// The rows of the text area, down to the last that is not empty.
    pub fn rows(&self) -> Vec<String> {
        let rows: Vec<_> = (0..TEXT_ROWS).map(|index| row(self.machine(), index)).collect();
        rows.join("\n").trim_end().lines().map(str::to_owned).collect()
    }

    /// The column and row of the cursor.
    #[track_caller]
    pub fn cursor(&self) -> (usize, usize) {
        let marked: Vec<_> = self.codes().enumerate().filter(|(_, c)| c & INVERSE != 0).collect();
        let [(index, _)] = marked[..] else { panic!("{} cursors", marked.len()) };
        (index % COLUMNS, index / COLUMNS)
    }

    /// What the row above the status says, without its cursor.
    pub fn prompt(&self) -> String {
        row(self.machine(), TEXT_ROWS).trim_end_matches([' ', '█']).to_owned()
    }

    pub fn status(&self) -> String {
        row(self.machine(), TEXT_ROWS + 1)
    }

    fn codes(&self) -> impl Iterator<Item = u8> {
        self.machine().screen_codes().take(TEXT_ROWS).flatten().copied()
    }
}

/// Lines that read `line 1`, `line 2` and so on.
pub fn numbered_lines(count: usize) -> String {
    (1..=count).map(|number| format!("line {number}\n")).collect()
}

/// Short lines that leave `room` bytes of the buffer free.
pub fn nearly_full(newline: &str, room: usize) -> String {
    let lines = format!("one line of a big file{newline}").repeat(1000);
    format!("{lines}{}", "z".repeat(BUFFER_SIZE - room - lines.len()))
}
