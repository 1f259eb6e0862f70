//! Standard input as lines to type, cleaned as a source file would be but read only as needed.

use std::io::{self, BufRead, Cursor, Read};

use crate::source::{MAX_FILE_BYTES, decode_bytes};

/// A longer line is typed in pieces, so that endless input needs no endless memory.
const LONGEST_PIECE: usize = 1 << 16;

const UTF8_BOM: &[u8] = b"\xEF\xBB\xBF";
const END_OF_FILE_MARK: u8 = 0x1A;

pub struct TypedInput<'a> {
    reader: Box<dyn BufRead + 'a>,
    after_cr: bool,
    is_raw: bool,
}

impl<'a> TypedInput<'a> {
    pub fn new(mut reader: impl BufRead + 'a) -> io::Result<Self> {
        let start = reader.fill_buf()?;
        let is_utf16 = matches!(
            start,
            [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [_, 0, _, 0, ..] | [0, _, 0, _, ..]
        );
        if is_utf16 {
            let mut raw = Vec::new();
            reader.take(MAX_FILE_BYTES).read_to_end(&mut raw)?;
            return Ok(Self {
                reader: Box::new(Cursor::new(decode_bytes(&raw))),
                after_cr: false,
                is_raw: false,
            });
        }
        if start.starts_with(UTF8_BOM) {
            reader.consume(UTF8_BOM.len());
        }
        Ok(Self { reader: Box::new(reader), after_cr: false, is_raw: false })
    }

    /// Input that is given out just as it comes.
    pub fn raw(reader: impl BufRead + 'a) -> Self {
        Self { reader: Box::new(reader), after_cr: false, is_raw: true }
    }

    /// The next line, ended by LF even if it is the last and had no end. Raw input is not waited
    /// for to the end of a line, as the other side may be waiting for an answer.
    pub fn next_line(&mut self) -> io::Result<Option<Vec<u8>>> {
        if self.is_raw {
            let mut ready =
                self.reader.fill_buf()?.split_inclusive(|&byte| matches!(byte, b'\r' | b'\n'));
            let piece = ready.next().map(<[u8]>::to_vec);
            self.reader.consume(piece.as_ref().map_or(0, Vec::len));
            return Ok(piece);
        }
        let mut line = Vec::new();
        for byte in self.reader.by_ref().bytes() {
            let byte = byte?;
            match (std::mem::replace(&mut self.after_cr, byte == b'\r'), byte) {
                (true, b'\n') => {}
                (_, b'\r' | b'\n') => return Ok(Some(ended(line))),
                _ => line.push(byte),
            }
            if line.len() == LONGEST_PIECE {
                return Ok(Some(line));
            }
        }
        while line.pop_if(|last| matches!(*last, 0 | END_OF_FILE_MARK)).is_some() {}
        Ok((!line.is_empty()).then(|| ended(line)))
    }
}

fn ended(mut line: Vec<u8>) -> Vec<u8> {
    line.push(b'\n');
    line
}
