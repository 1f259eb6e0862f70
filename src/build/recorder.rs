//! Makes a [`SourceMap`] by watching one of our Z80 Forths compile.
//!
//! Each time the interpreter is about to read a word, the bytes that `HERE` has passed since the
//! last time go to the word before, with all the text that it parsed: `TO X`, `." Hello"`, `: NAME`.
//! A word that the compiler fused with the one before it keeps only its own operand, if that.

mod interpreter;

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;
use std::path::PathBuf;

use super::loading::SourceProgram;
use crate::image::Symbol;
use crate::machine::Machine;
use crate::source::{FileId, Position, SourceMap, decode_text};
use crate::z80::isa::{Instruction, Mnemonic, Spelled};
pub(crate) use interpreter::{Interpreter, Origin, Reading, Symbols, cell};

/// The most T-states that may pass between two calls of [`Recorder::observe`].
pub(crate) const OBSERVATION_CYCLES: u64 = 64;

const INTO_ASSEMBLER: [&str; 3] = ["CODE", ";CODE", "ASSEMBLE"];
const OUT_OF_ASSEMBLER: [&str; 2] = ["END-CODE", "ENDASM"];
const LAY_NO_CODE: [&str; 5] = ["END-CODE", "ENDASM", "THEN", "BEGIN", "LABEL"];

/// What a source word was there for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    /// It was run at once, so its bytes are data.
    Interpreted,
    /// It began a colon definition or a piece of machine code.
    Opening,
    /// It is part of a colon definition.
    Threaded,
    /// It is part of a piece of machine code.
    Assembled,
}

/// The word that the interpreter is dealing with.
#[derive(Clone)]
struct Word {
    reading: Reading,
    position: Option<Position>,
    here: u16,
    was_compiling: bool,
}

/// Watches a Forth load files.
#[derive(Clone)]
pub(crate) struct Recorder {
    interpreter: Interpreter,
    map: SourceMap,
    /// By the guest's names for them, in upper case.
    files: BTreeMap<String, FileId>,
    /// By the addresses at which their spans start.
    roles: BTreeMap<u16, Role>,
    /// The lines with a word that was run at once, and the column of the first.
    interpreted_lines: BTreeMap<(FileId, usize), usize>,
    /// The lines and columns of the words that the assembler read.
    assembled: BTreeSet<(FileId, usize, usize)>,
    /// The line that was typed last.
    typed: Option<(FileId, usize)>,
    word: Option<Word>,
    is_assembling: bool,
    /// An instruction, which the prefix assembler lays down only when the next one starts.
    instruction: Option<Position>,
}

impl Recorder {
    /// A recorder for the Forth that has these symbols, if that is one of ours.
    pub fn new(symbols: &[Symbol]) -> Option<Self> {
        Some(Self {
            interpreter: Interpreter::find(Symbols(symbols))?,
            map: SourceMap::default(),
            files: BTreeMap::new(),
            roles: BTreeMap::new(),
            interpreted_lines: BTreeMap::new(),
            assembled: BTreeSet::new(),
            typed: None,
            word: None,
            is_assembling: false,
            instruction: None,
        })
    }

    /// Adds a file that the guest knows as `name`. What other files compile stays off the map.
    pub fn add_file(&mut self, name: &str, path: impl Into<PathBuf>, text: &[u8]) -> FileId {
        let file = self.map.add_file(path, decode_text(text));
        self.files.insert(name.to_ascii_uppercase(), file);
        file
    }

    /// Adds all the files of a program.
    pub fn add_program(&mut self, program: &SourceProgram) {
        for (name, path, text) in program.texts() {
            self.add_file(name.as_str(), path, text);
        }
    }

    /// The file that the guest knows as `name`.
    pub fn file(&self, name: &str) -> Option<FileId> {
        self.files.get(&name.to_ascii_uppercase()).copied()
    }

    /// Says which line of which file the keyboard's input is from, from now on.
    pub fn note_typed(&mut self, line: Option<(FileId, usize)>) {
        self.typed = line;
    }

    /// Looks at the machine: every [`OBSERVATION_CYCLES`], or at each of the interpreter's hooks.
    /// Only the second way will do for Firth.
    pub fn observe(&mut self, machine: &dyn Machine) {
        let Some(reading) = self.interpreter.reading(machine) else { return };
        let here = self.interpreter.here(machine);
        if self.word.as_ref().is_some_and(|word| word.here == here && word.reading == reading) {
            return;
        }
        let was_compiling = self.interpreter.is_compiling(machine);
        if let Some(word) = self.word.take() {
            self.finish(word, &reading, machine);
        }
        let position = self.position(&reading, self.typed);
        self.word = Some(Word { reading, position, here, was_compiling });
    }

    /// Where the word of a reading stands, if a typed line is the line `typed`.
    pub fn position(&self, reading: &Reading, typed: Option<(FileId, usize)>) -> Option<Position> {
        let (start, word) = reading.word.as_ref()?;
        let (file, line) = match &reading.origin {
            Origin::Keyboard => typed?,
            Origin::File(name, line) => (self.file(name)?, *line),
        };
        // The guest may have been given part of a line, in capitals, or with a file renamed.
        let text = self.map.line(file, line)?.as_bytes();
        let is_edge = |at: Option<usize>| at.and_then(|at| text.get(at)).is_none_or(|&c| c <= b' ');
        let is_there = |&at: &usize| {
            text.get(at..at + word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word.as_bytes()))
                && is_edge(at.checked_sub(1))
                && is_edge(Some(at + word.len()))
        };
        let start = (*start..text.len()).chain((0..*start).rev()).find(is_there).unwrap_or(*start);
        Some(Position { file, line, columns: start..start + word.len() })
    }

    /// The interpreter that is being watched.
    pub fn interpreter(&self) -> &Interpreter {
        &self.interpreter
    }

    /// The map so far.
    pub fn map(&self) -> &SourceMap {
        &self.map
    }

    /// What the word was there for whose span starts at `start`.
    pub fn role(&self, start: u16) -> Option<Role> {
        self.roles.get(&start).copied()
    }

    /// The column of a line's first word that was run at once, other than to start a definition.
    pub fn first_interpreted(&self, file: FileId, line: usize) -> Option<usize> {
        self.interpreted_lines.get(&(file, line)).copied()
    }

    /// Whether the word at `position` was part of a piece of machine code.
    pub fn is_assembled(&self, position: &Position) -> bool {
        self.assembled.contains(&(position.file, position.line, position.columns.start))
    }

    /// Gives a word its bytes, now that the interpreter has come to `next`.
    fn finish(&mut self, word: Word, next: &Reading, machine: &dyn Machine) {
        let Some((start, name)) = &word.reading.word else { return };
        let mut bytes = word.here..self.interpreter.here(machine).max(word.here);
        let Some(mut position) = word.position else {
            return self.map.remove(bytes.start, bytes.len());
        };
        if next.origin == word.reading.origin {
            self.widen(&mut position, next.parsed.saturating_sub(*start));
        }
        let is_compiling = self.interpreter.is_compiling(machine);
        let role = if self.is_assembling && !word.was_compiling {
            bytes.start = self.place_instruction(name, &position, &bytes, machine);
            self.is_assembling = !is_compiling && !is_one_of(name, &OUT_OF_ASSEMBLER);
            self.assembled.insert((position.file, position.line, position.columns.start));
            Role::Assembled
        } else {
            self.is_assembling = !is_compiling && is_one_of(name, &INTO_ASSEMBLER);
            match word.was_compiling {
                true => Role::Threaded,
                false if is_compiling || self.is_assembling => Role::Opening,
                false => Role::Interpreted,
            }
        };
        if role == Role::Interpreted && !is_comment(name) {
            self.interpreted_lines
                .entry((position.file, position.line))
                .or_insert(position.columns.start);
        }
        self.add(bytes.start, bytes.len(), position, role);
    }

    /// Makes a position `length` bytes long, less any blanks at its end, if that is longer.
    fn widen(&self, position: &mut Position, length: usize) {
        let text = self.map.line(position.file, position.line).unwrap_or_default().as_bytes();
        let parsed = text[..text.len().min(position.columns.start + length)].trim_ascii_end();
        position.columns.end = position.columns.end.max(parsed.len());
    }

    /// Gives the instruction in hand its share of `bytes`. Says where the word's own start.
    fn place_instruction(
        &mut self,
        name: &str,
        position: &Position,
        bytes: &Range<u16>,
        machine: &dyn Machine,
    ) -> u16 {
        let is_mnemonic = Mnemonic::ALL.iter().any(|it| it.name().eq_ignore_ascii_case(name));
        let mut rest = bytes.start;
        if let Some(instruction) = self.instruction.take_if(|_| !bytes.is_empty()) {
            let code = Vec::from_iter(bytes.clone().take(4).map(|at| machine.peek(at)));
            let size = Instruction::decode(rest, &code).map_or(0, |it| it.bytes().len());
            self.add(rest, size, instruction, Role::Assembled);
            rest += size as u16;
        } else if (is_mnemonic || is_one_of(name, &LAY_NO_CODE))
            && !bytes.is_empty()
            && let Some(span) = self.map.span_at(rest.wrapping_sub(1)).cloned()
        {
            // The last instruction of a macro, such as `NEXT`.
            self.map.add(span.start, (bytes.end - span.start).into(), span.position);
            rest = bytes.end;
        }
        // Conditions, such as `0=` and `PE?`, belong to the structure that follows.
        let is_operand = !name.ends_with(['=', '<', '>', '?']) && !is_comment(name);
        match &mut self.instruction {
            instruction if is_mnemonic => *instruction = Some(position.clone()),
            Some(instruction) if is_operand && instruction.line == position.line => {
                instruction.columns.end = position.columns.end;
            }
            _ => {}
        }
        rest
    }

    fn add(&mut self, start: u16, length: usize, position: Position, role: Role) {
        if length > 0 {
            self.map.add(start, length, position);
            self.roles.insert(start, role);
        }
    }
}

fn is_one_of(word: &str, names: &[&str]) -> bool {
    names.iter().any(|name| name.eq_ignore_ascii_case(word))
}

/// Whether a word starts a comment.
pub(crate) fn is_comment(word: &str) -> bool {
    is_one_of(word, &["(", "\\", "\\G"])
}

#[cfg(unit_tests)]
mod tests {
    use super::*;
    use crate::build::{Options, SourceTree, Target};
    use crate::machine::cerberus::Cerberus;
    use crate::machine::{Card, Cpm, Driver, Status};
    use crate::unit_tests::{apply, unit_test};

    const MAIN: &str = "0 VALUE X  INCLUDE lib.4th\n: F ( n -- )\n\tDUP TO X  IF .\" a b\" THEN ;\n\
        CODE G  LD A, 5  OR C  0= IF  INC BC  THEN NEXT END-CODE\n";

    fn spans(machine: impl Machine, symbols: &[Symbol]) -> Vec<String> {
        let mut recorder = Recorder::new(symbols).unwrap();
        recorder.add_file("main.4th", "src/main.4th", MAIN.as_bytes());
        let mut driver = Driver::new(machine, u64::MAX);
        driver.type_line("FUSING OFF").unwrap();
        driver.type_codes(b"INCLUDE main.4th").unwrap();
        let machine = driver.machine_mut();
        machine.press(b'\r');
        while machine.run(OBSERVATION_CYCLES).unwrap() == Status::Running {
            recorder.observe(machine);
        }
        let quote = |span: &crate::source::Span| {
            let place = recorder.map().location(&span.position);
            format!("{}|{}|{}", place.line, &place.text[place.span], span.last - span.start + 1)
        };
        recorder.map().spans().map(quote).collect()
    }

    #[apply(unit_test)]
    fn each_word_gets_the_bytes_that_it_laid_down() {
        let expected = "1|VALUE X|9 2|: F|7 3|DUP|2 3|TO X|6 3|IF|4 3|.\" a b\"|6 3|;|2 4|CODE G|4 \
            4|LD A, 5|2 4|OR C|1 4|IF|2 4|INC BC|1 4|NEXT|7";
        let card = Card::in_memory([("main.4th", MAIN), ("lib.4th", ": HIDDEN ;")]);
        let build = |target: Target| target.build(&SourceTree::built_in(), &Options::default());
        let image = build(Target::Forth).unwrap().image;
        let cerberus = Cerberus::new(&image, card.clone(), Default::default());
        assert_eq!(spans(cerberus, &image.symbols).join(" "), expected);
        let image = build(Target::Cpm).unwrap().image;
        assert_eq!(spans(Cpm::new(&image, "", card).unwrap(), &image.symbols).join(" "), expected);
    }
}
