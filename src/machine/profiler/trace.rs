//! A line for each word entered, with the data stack.

use std::io::{self, Write};

use super::{cell, memory};
use crate::image::{self, DataStack};
use crate::machine::Machine;
use crate::source::Diagnostic;
use crate::z80::cpu::Cpu;

/// A trace shows no more than this of the top of the stack, and indents no deeper.
const TRACED_CELLS: i16 = 8;
const DEEPEST_INDENT: usize = 20;

pub struct Trace<'a> {
    output: &'a mut dyn Write,
    stack: DataStack,
    /// The registers with the stack empty: at its lowest before any input could make it underflow.
    empty: Option<Cpu>,
    pub has_input: bool,
}

impl<'a> Trace<'a> {
    pub fn new(machine: &dyn Machine, output: &'a mut dyn Write) -> Self {
        Self { output, stack: image::data_stack(&memory(machine)), empty: None, has_input: false }
    }

    /// Takes note of the registers between any two words.
    pub fn watch(&mut self, cpu: &Cpu) {
        if self.empty.is_none() || (!self.has_input && self.stack_depth(cpu) < 0) {
            self.empty = Some(cpu.clone());
        }
    }

    /// Writes the line for the word `name`, which has `nesting` others around it.
    pub fn enter(
        &mut self,
        machine: &dyn Machine,
        cpu: &Cpu,
        name: &str,
        nesting: usize,
    ) -> Result<(), Diagnostic> {
        let depth = self.stack_depth(cpu);
        let cells = (0..depth.min(TRACED_CELLS)).rev();
        let cells = cells.map(|index| self.stack.cell(cpu, index, |at| cell(machine, at)));
        let cells: String = cells.map(|value| format!("{} ", value.cast_signed())).collect();
        let more = if depth > TRACED_CELLS { "... " } else { "" };
        let indent = 2 * nesting.min(DEEPEST_INDENT);
        writeln!(self.output, "{:indent$}{name} ( {more}{cells})", "").map_err(failure)
    }

    pub fn flush(&mut self) -> Result<(), Diagnostic> {
        self.output.flush().map_err(failure)
    }

    fn stack_depth(&self, cpu: &Cpu) -> i16 {
        self.empty.as_ref().map_or(0, |empty| self.stack.growth(empty, cpu))
    }
}

fn failure(error: io::Error) -> Diagnostic {
    Diagnostic::error(format!("cannot write the trace: {error}"))
}
