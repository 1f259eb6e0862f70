//! The text interpreter.

use std::io;
use std::path::{Path, PathBuf};

use super::dictionary::{Kind, WordId};
use super::engine::Opcode;
use super::memory::{Span, Variable};
use super::number::{self, Number};
use super::throw::{Exception, Outcome, Unwind, io_code};
use super::{Cell, Forth};
use crate::source::decode_bytes;

const MAX_INCLUDE_DEPTH: usize = 64;

impl Forth<'_> {
    /// Whether a definition is being compiled.
    pub fn is_compiling(&self) -> bool {
        self.memory.get(Variable::State) != 0
    }

    /// Interprets the rest of the input buffer.
    pub(super) fn interpret_buffer(&mut self) -> Outcome {
        loop {
            let name = self.parse_name()?;
            if name.length == 0 {
                return Ok(());
            }
            self.trouble.move_on();
            match self.find(name)? {
                Some(word) => self.interpret_word(word)?,
                None => self.interpret_unknown(name)?,
            }
        }
    }

    fn interpret_word(&mut self, id: WordId) -> Outcome {
        let word = &self.dictionary[id];
        if self.is_compiling() {
            return if word.immediate { self.execute(id) } else { self.compile(id) };
        }
        if word.compile_only {
            let name = String::from_utf8_lossy(&word.name);
            let message = format!("{name} is compile-only -- use it inside a definition");
            return Err(self.raise(Exception::CompileOnly, message));
        }
        match word.kind {
            Kind::Primitive { inputs, .. } if self.depth() < inputs.into() => {
                Err(Exception::StackUnderflow.into())
            }
            // As in gforth, `>R` and `R>` work outside a definition.
            Kind::Primitive { opcode, .. } if opcode != Opcode::Execute => {
                self.execute_primitive(id)
            }
            _ => self.execute(id),
        }
    }

    fn interpret_unknown(&mut self, name: Span) -> Outcome {
        match self.read_number(name)? {
            Some(Number { value, decimal_places }) => {
                self.literal(value as Cell)?;
                decimal_places.map_or(Ok(()), |_| self.literal((value >> Cell::BITS) as Cell))
            }
            None if self.is_compiling() => Err(self.undefined(name)),
            None => {
                self.push_span(name)?;
                let handler = self.word_for(self.memory.get(Variable::NotFound))?;
                self.execute(handler)
            }
        }
    }

    /// Reads a number in the current base, and sets `DPL`.
    pub(super) fn read_number(&mut self, text: Span) -> Outcome<Option<Number>> {
        let number = number::parse(self.memory.slice(text)?, self.memory.get(Variable::Base));
        let places = number.and_then(|number| number.decimal_places);
        self.memory.set(Variable::DecimalPlaces, places.map_or(-1, |places| places as Cell));
        Ok(number)
    }

    /// Compiles a value, or pushes it when interpreting.
    pub(super) fn literal(&mut self, value: Cell) -> Outcome {
        if self.is_compiling() { self.draft.add_literal(value) } else { self.push(value) }
    }

    /// Parses a name, and gives its word.
    pub(super) fn expect_word(&mut self) -> Outcome<WordId> {
        let name = self.expect_name()?;
        self.find(name)?.ok_or_else(|| self.undefined(name))
    }

    /// The word that an execution token stands for.
    pub(super) fn word_for(&mut self, token: Cell) -> Outcome<WordId> {
        self.dictionary.word(token).ok_or_else(|| self.bad_token(token))
    }

    pub(super) fn pop_word(&mut self) -> Outcome<WordId> {
        let token = self.pop()?;
        self.word_for(token)
    }

    /// Interprets the contents of a file.
    pub(super) fn interpret_text(&mut self, path: &Path, raw: &[u8]) -> Outcome {
        if self.input.depth == MAX_INCLUDE_DEPTH {
            let message = format!(
                "files are included more than {MAX_INCLUDE_DEPTH} deep -- does one include itself?"
            );
            return Err(self.raise(Exception::ReturnStackOverflow, message));
        }
        self.engine.charge_bytes(raw.len());
        let Some(text) = self.texts.add(path, decode_bytes(raw), self.input.mark) else {
            return Err(self.raise(Exception::DictionaryOverflow, "too much source has been read"));
        };
        self.with_input(self.input.including(text), |forth| {
            while forth.refill()? {
                forth.interpret_buffer()?;
            }
            Ok(())
        })
    }

    /// Finds a file beside the one being read, or else in the current folder.
    pub(super) fn find_source(&self, name: &Path) -> Option<PathBuf> {
        let folder = self.texts.path(self.input.text).parent().unwrap_or(Path::new(""));
        self.files.system.find(&folder.join(name)).or_else(|| self.files.system.find(name))
    }

    /// Reads a source file and notes that it has been included.
    pub(super) fn read_source(&mut self, name: &Path) -> io::Result<(PathBuf, Vec<u8>)> {
        let path = self.find_source(name).unwrap_or_else(|| name.to_owned());
        let raw = self.files.read(&path)?;
        self.files.included.insert(self.files.system.identity(&path));
        Ok((path, raw))
    }

    /// The error for a file that Forth code asked for and cannot have.
    pub(super) fn unreadable(&mut self, name: &Path, error: &io::Error) -> Unwind {
        self.raise_code(io_code(error), format!("cannot read {}: {error}", name.display()))
    }
}
