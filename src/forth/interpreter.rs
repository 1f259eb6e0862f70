//! The text interpreter.

use std::io;
use std::path::{Path, PathBuf};

use super::dictionary::{Kind, WordId};
use super::engine::Opcode;
use super::memory::{Span, Variable};
use super::number::{self, Number};
use super::throw::{Exception, Outcome, Unwind, io_code};
use super::{Cell, Forth, flag};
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
            match self.memory.get(Variable::Parser) {
                0 => self.interpret_name(name)?,
                parser => self.interpret_by_hook(parser, name)?,
            }
        }
    }

    /// Runs or compiles a local, a word or a number.
    #[inline]
    pub(super) fn interpret_name(&mut self, name: Span) -> Outcome {
        if let Some(local) = self.find_local(name)? {
            return self.draft.add_local(local, local.fetcher());
        }
        match self.find(name)? {
            Some(word) => self.interpret_word(word),
            None => self.interpret_unknown(name),
        }
    }

    /// Gives a name to one of gforth's hooks, and runs the word that comes back.
    pub(super) fn interpret_by_hook(&mut self, hook: Cell, name: Span) -> Outcome {
        self.push_span(name)?;
        self.word_for(hook).and_then(|hook| self.execute(hook))?;
        self.pop_word().and_then(|action| self.execute(action))
    }

    fn interpret_word(&mut self, id: WordId) -> Outcome {
        let word = &self.dictionary[id];
        if self.is_compiling() {
            return match word.immediate {
                true => self.execute(word.compiler.unwrap_or(id)),
                false => self.compile(id),
            };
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
            Some(Number { value, decimal_places: None }) => self.literal(value as Cell),
            // In hexadecimal, `F.` and `FE.` are numbers until the program has used a float.
            Some(_) if let Some(word) = self.loaded_library_word(name)? => {
                self.interpret_word(word)
            }
            Some(Number { value, .. }) => {
                self.literal(value as Cell)?;
                self.literal((value >> Cell::BITS) as Cell)
            }
            None if !self.is_compiling() && self.has_own_notfound() => {
                self.push_span(name)?;
                let handler = self.word_for(self.memory.get(Variable::NotFound))?;
                self.execute(handler)
            }
            None => self.interpret_rare(name),
        }
    }

    /// Takes a name for a word of the library or a float, or else as an error.
    fn interpret_rare(&mut self, name: Span) -> Outcome {
        if let Some(word) = self.library_word_in_order(name)? {
            return self.interpret_word(word);
        }
        if let Some(value) = number::parse_float_literal(self.memory.slice(name)?) {
            self.library_word("FLITERAL")?;
            return match self.is_compiling() {
                true => self.compile_float(value),
                false => self.push_float(value),
            };
        }
        let hook = match self.is_compiling() {
            true => Variable::CompilerNotFound,
            false => Variable::InterpreterNotFound,
        };
        match self.memory.get(hook) {
            0 => Err(self.undefined(name)),
            hook => self.interpret_by_hook(hook, name),
        }
    }

    /// Starts or stops compiling.
    pub(super) fn set_compiling(&mut self, compiling: bool) {
        self.memory.set(Variable::State, flag(compiling));
        let parser = self.word_sets.parsers[usize::from(compiling)];
        self.memory.set(Variable::Parser, parser);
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
        self.word_named(name)
    }

    /// The word that a name must stand for.
    pub(super) fn word_named(&mut self, name: Span) -> Outcome<WordId> {
        match self.find(name)? {
            Some(word) => Ok(word),
            None => self.library_word_in_order(name)?.ok_or_else(|| self.undefined(name)),
        }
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
        self.with_text(path, raw, |forth| {
            while forth.refill()? {
                forth.interpret_buffer()?;
            }
            Ok(())
        })
    }

    /// Runs `action` with the contents of a file as the source.
    pub(super) fn with_text(
        &mut self,
        path: &Path,
        raw: &[u8],
        action: impl FnOnce(&mut Self) -> Outcome,
    ) -> Outcome {
        self.check_include_depth()?;
        self.engine.charge_bytes(raw.len());
        let text = self.texts.add(path, decode_bytes(raw), self.input.mark);
        let text = text.ok_or_else(|| self.too_much_source())?;
        self.with_input(self.input.including(text), action)
    }

    pub(super) fn check_include_depth(&mut self) -> Outcome {
        if self.input.depth < MAX_INCLUDE_DEPTH || self.dictionary.fills_library {
            return Ok(());
        }
        let message = format!(
            "files are included more than {MAX_INCLUDE_DEPTH} deep -- does one include itself?"
        );
        Err(self.raise(Exception::ReturnStackOverflow, message))
    }

    pub(super) fn too_much_source(&mut self) -> Unwind {
        self.raise(Exception::DictionaryOverflow, "too much source has been read")
    }

    /// Finds a file beside the one being read, or else in the current folder.
    pub(super) fn find_nearby(&self, name: &Path) -> Option<PathBuf> {
        let beside = self.texts.folder(self.input.text).join(name);
        self.files.system.find(&beside).or_else(|| self.files.system.find(name))
    }

    /// Finds a file nearby, or else along `FPATH`.
    pub(super) fn find_source(&self, name: &Path) -> Option<PathBuf> {
        let mut folders = self.word_sets.paths.for_sources().iter();
        let find_in = |folder: &PathBuf| self.files.system.find(&folder.join(name));
        self.find_nearby(name).or_else(|| folders.find_map(find_in))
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
