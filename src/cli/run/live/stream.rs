//! The terminal as the other end of a serial line.

use std::io::{self, Write};

use super::{RawMode, View};
use crate::cli::failure::notice;
use crate::machine::Machine;
use crate::machine::adm3a::Translator;

pub struct Stream {
    remarks: Vec<String>,
    /// The guest's unfinished line, such as a prompt, which is shown again after a remark.
    last_line: Vec<u8>,
    translator: Option<Translator>,
    _raw_mode: RawMode,
}

/// More of an unfinished line than this is not worth showing again.
const LONGEST_PROMPT: usize = 256;

impl Stream {
    pub fn open(is_raw: bool, help: &[&str]) -> io::Result<Self> {
        notice(help.join(", "));
        Ok(Self {
            remarks: Vec::new(),
            last_line: Vec::new(),
            translator: (!is_raw).then(Translator::default),
            _raw_mode: RawMode::enter()?,
        })
    }
}

impl View for Stream {
    fn update(&mut self, _: &dyn Machine, output: &[u8], _exited: bool) -> io::Result<bool> {
        let mut stdout = io::stdout().lock();
        let translated = self.translator.as_mut().map(|translator| translator.translate(output));
        let output = translated.as_deref().unwrap_or(output);
        stdout.write_all(output)?;
        self.last_line.extend(output);
        let line_start =
            self.last_line.iter().rposition(|&byte| byte == b'\n').map_or(0, |n| n + 1);
        self.last_line.drain(..line_start.max(self.last_line.len().saturating_sub(LONGEST_PROMPT)));
        for remark in self.remarks.drain(..) {
            write!(stdout, "\r\n{remark}\r\n")?;
            stdout.write_all(&self.last_line)?;
        }
        stdout.flush()?;
        Ok(false)
    }

    fn remark(&mut self, text: &str) {
        self.remarks.push(text.to_owned());
    }
}

impl Drop for Stream {
    fn drop(&mut self) {
        if self.last_line.iter().any(|&byte| byte != b'\r') {
            let _ = io::stdout().write_all(b"\r\n");
        }
    }
}
