//! A line for each word entered, with the data stack or the registers.

use std::io::{self, Write};

use super::cell;
use super::costs::{Costs, WordId};
use crate::image::DataStack;
use crate::machine::Machine;
use crate::source::Diagnostic;
use crate::z80::cpu::Cpu;

/// A trace shows no more than this of the top of the stack, and indents no deeper.
const TRACED_CELLS: i16 = 8;
const DEEPEST_INDENT: usize = 20;

/// Where a trace goes, and what it covers.
pub(crate) struct Tracing<'a> {
    pub output: &'a mut dyn Write,
    /// The words to trace, with all that they call. With none, every word is traced.
    pub only: &'a [String],
}

pub struct Trace<'a> {
    tracing: Tracing<'a>,
    /// Where the data stack is. If that is not known, the registers are shown instead.
    stack: Option<DataStack>,
    /// The registers with the stack empty: at its lowest before any input could make it underflow.
    empty: Option<Cpu>,
    pub has_input: bool,
    /// The outermost of the chosen words that is in progress, and the number of words around it.
    root: Option<(WordId, usize)>,
}

impl<'a> Trace<'a> {
    pub fn new(tracing: Tracing<'a>, stack: Option<DataStack>) -> Self {
        Self { tracing, stack, empty: None, has_input: false, root: None }
    }

    /// Takes note of the registers between any two words.
    pub fn watch(&mut self, cpu: &Cpu) {
        if self.empty.is_none() || (!self.has_input && self.stack_depth(cpu) < 0) {
            self.empty = Some(cpu.clone());
        }
    }

    /// How deep to show a word that has just been entered, if it is to be shown.
    pub fn level(
        &mut self,
        word: WordId,
        name: &str,
        nesting: usize,
        costs: &Costs,
    ) -> Option<usize> {
        if self.tracing.only.is_empty() {
            return Some(nesting);
        }
        let is_chosen = || self.tracing.only.iter().any(|chosen| chosen.eq_ignore_ascii_case(name));
        self.root = (self.root)
            .filter(|&(root, _)| costs.in_progress(root) > u32::from(root == word))
            .or_else(|| is_chosen().then_some((word, nesting)));
        self.root.map(|(_, around)| nesting.saturating_sub(around))
    }

    /// Writes the line for the word `name`.
    pub fn write(
        &mut self,
        machine: &dyn Machine,
        cpu: &Cpu,
        name: &str,
        level: usize,
    ) -> Result<(), Diagnostic> {
        let values = match self.stack {
            Some(stack) => {
                let depth = self.stack_depth(cpu);
                let cells = (0..depth.min(TRACED_CELLS)).rev();
                let cells = cells.map(|index| stack.cell(cpu, index, |at| cell(machine, at)));
                let more = if depth > TRACED_CELLS { "... " } else { "" };
                cells.fold(more.to_owned(), |text, value| format!("{text}{} ", value.cast_signed()))
            }
            None => {
                format!("A={:02X} BC={:04X} DE={:04X} HL={:04X} ", cpu.a, cpu.bc, cpu.de, cpu.hl)
            }
        };
        let indent = 2 * level.min(DEEPEST_INDENT);
        writeln!(self.tracing.output, "{:indent$}{name} ( {values})", "").map_err(failure)
    }

    pub fn flush(&mut self) -> Result<(), Diagnostic> {
        self.tracing.output.flush().map_err(failure)
    }

    fn stack_depth(&self, cpu: &Cpu) -> i16 {
        self.stack.zip(self.empty.as_ref()).map_or(0, |(stack, empty)| stack.growth(empty, cpu))
    }
}

fn failure(error: io::Error) -> Diagnostic {
    Diagnostic::error(format!("cannot write the trace: {error}"))
}
