//! Where a Forth keeps its stacks.

use super::memory::{Memory, TEST_AREA};
use crate::z80::cpu::Cpu;

/// A register pair that may point to a stack, or hold its top cell.
#[derive(Clone, Copy, PartialEq)]
pub enum Register {
    Bc,
    De,
    Hl,
    Sp,
    Ix,
    Iy,
}

impl Register {
    pub fn value(self, cpu: &Cpu) -> u16 {
        match self {
            Self::Bc => cpu.bc,
            Self::De => cpu.de,
            Self::Hl => cpu.hl,
            Self::Sp => cpu.sp,
            Self::Ix => cpu.ix,
            Self::Iy => cpu.iy,
        }
    }

    pub fn moved(self, before: &Cpu, after: &Cpu) -> i16 {
        self.value(after).wrapping_sub(self.value(before)).cast_signed()
    }
}

/// Where the pointer to the return stack is. An 8080 has no register to spare for it.
#[derive(Clone, Copy)]
pub enum ReturnStack {
    Register(Register),
    /// The cell at this address.
    Memory(u16),
}

impl ReturnStack {
    /// That of the Cerberus manual.
    pub const MANUAL: Self = Self::Register(Register::Ix);

    /// The pointer that moved by a few cells, given the registers and writes of a few nested calls.
    pub fn deepened((before, after): (&Cpu, &Cpu), memory: &Memory) -> Option<Self> {
        let is_a_few_cells = |distance: i16| (6..=24).contains(&distance.unsigned_abs());
        let mut registers = [Register::Ix, Register::Iy, Register::Sp].into_iter();
        let register = registers.find(|register| is_a_few_cells(register.moved(before, after)));
        register.map(Self::Register).or_else(|| {
            let mut earlier = memory.clone();
            earlier.restore();
            let moved = |at: u16| memory.cell(at).wrapping_sub(earlier.cell(at)).cast_signed();
            let mut written = memory.writes.iter().map(|&(address, _)| address);
            let is_pointer = |&at: &u16| !TEST_AREA.contains(&at) && is_a_few_cells(moved(at));
            written.find(is_pointer).map(Self::Memory)
        })
    }

    pub fn pointer(self, cpu: &Cpu, memory: &Memory) -> u16 {
        match self {
            Self::Register(register) => register.value(cpu),
            Self::Memory(address) => memory.cell(address),
        }
    }
}

/// The data stack, as it is between two words.
#[derive(Clone, Copy)]
pub struct DataStack {
    pointer: Register,
    /// How far a push moves the pointer.
    step: i16,
    /// The register that holds the top cell, unless that is in memory too.
    top: Option<Register>,
    /// From the pointer to the topmost cell in memory.
    offset: i16,
}

impl DataStack {
    /// That of the Cerberus manual.
    pub(super) const MANUAL: Self =
        Self { pointer: Register::Sp, step: -2, top: Some(Register::Bc), offset: 0 };

    /// The stack that holds `cells`, top last, given the registers before and after they were pushed.
    pub(super) fn holding(
        cells: &[u16],
        (before, after): (&Cpu, &Cpu),
        read_cell: impl Fn(u16) -> u16,
    ) -> Option<Self> {
        let (pointer, step) = [Register::Sp, Register::Ix, Register::Iy]
            .map(|pointer| (pointer, pointer.moved(before, after) / cells.len() as i16))
            .into_iter()
            .find(|(_, step)| step.abs() == 2)?;
        // Memory comes first, as a register may merely be left with the last literal.
        let tops = [None, Some(Register::Bc), Some(Register::De), Some(Register::Hl)].into_iter();
        let mut guesses =
            tops.flat_map(|top| (-2..=2).map(move |offset| Self { pointer, step, top, offset }));
        let fits = |guess: &Self| {
            let mut from_the_top = (0..).zip(cells.iter().rev());
            from_the_top.all(|(index, &cell)| guess.cell(after, index, &read_cell) == cell)
        };
        Some(guesses.find(fits).unwrap_or(Self { pointer, step, top: None, offset: 0 }))
    }

    /// The number of cells that the stack has gained since `before`.
    pub fn growth(&self, before: &Cpu, after: &Cpu) -> i16 {
        self.pointer.moved(before, after) / self.step
    }

    /// The cell that lies `index` below the top.
    pub fn cell(&self, cpu: &Cpu, index: i16, read_cell: impl Fn(u16) -> u16) -> u16 {
        match self.top {
            Some(top) if index == 0 => top.value(cpu),
            top => {
                let distance = self.offset - self.step * (index - i16::from(top.is_some()));
                read_cell(self.pointer.value(cpu).wrapping_add_signed(distance))
            }
        }
    }
}
