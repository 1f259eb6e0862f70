//! What a guest's terminal shows, in a form that is cheap to copy.

use std::num::NonZeroU16;

use crate::machine::adm3a::Translator;

const ROWS: NonZeroU16 = NonZeroU16::new(24).unwrap();
const COLUMNS: NonZeroU16 = NonZeroU16::new(80).unwrap();
const ESCAPE: u8 = 0x1B;

/// Output that is longer than this is replaced by the bytes that would draw the same screen.
const MOST_BYTES: usize = 8192;
/// An escape sequence that starts further back than this has ended.
const LONGEST_SEQUENCE: usize = 32;

/// An ANSI or ADM-3A terminal, as the bytes that would draw its screen.
#[derive(Clone, Default)]
pub(crate) struct Terminal {
    translator: Translator,
    bytes: Vec<u8>,
}

impl Terminal {
    pub fn print(&mut self, output: &[u8]) {
        self.bytes.extend(self.translator.translate(output));
        if self.bytes.len() > MOST_BYTES {
            let recent = self.bytes.len() - LONGEST_SEQUENCE;
            let unfinished = self.bytes[recent..].iter().rposition(|&byte| byte == ESCAPE);
            let end = unfinished.map_or(self.bytes.len(), |at| recent + at);
            let drawing = shown(&self.bytes[..end]).screen().contents_formatted();
            self.bytes.splice(..end, drawing.into_bytes());
        }
    }

    /// The rows of the screen.
    pub fn text(&self) -> String {
        Vec::from_iter(shown(&self.bytes).screen().rows(0, COLUMNS.get())).join("\n")
    }
}

fn shown(bytes: &[u8]) -> vt100::Parser {
    let mut parser = vt100::Parser::new(ROWS, COLUMNS, 0);
    parser.process(bytes);
    parser
}
