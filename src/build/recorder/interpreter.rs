//! Where the text interpreter of one of our Z80 Forths stands, as seen from outside the machine.

use std::ops::Range;

use crate::image::Symbol;
use crate::machine::Machine;

/// The kernel's input block starts at `>IN`; `k-state.4th` has its layout.
const LENGTH_OFFSET: u16 = 2;
const TEXT_OFFSET: u16 = 4;
const KIND_OFFSET: u16 = 6;
const LINE_OFFSET: u16 = 8;
const FILE_OFFSET: u16 = 10;
const KEYBOARD: u16 = 0;
const STRING: u16 = u16::MAX;

/// Firth's `GET-KEY` starts with `EXX` and `LD HL,(LINE-NEXT)`.
const LINE_NEXT_OPERAND: u16 = 2;

/// A kernel's symbols.
#[derive(Clone, Copy)]
pub(crate) struct Symbols<'a>(pub &'a [Symbol]);

impl Symbols<'_> {
    /// The address of the first symbol of this name.
    pub fn address(self, name: &str) -> Option<u16> {
        self.0.iter().find(|symbol| symbol.name == name).map(|symbol| symbol.address)
    }

    /// From there up to the next symbol.
    pub fn extent(self, name: &str) -> Option<Range<u16>> {
        let start = self.address(name)?;
        Some(start..self.0.iter().map(|symbol| symbol.address).filter(|&at| at > start).min()?)
    }
}

/// Where a line of input is from.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Keyboard,
    /// The guest's name for the file, and the line from 1.
    File(String, usize),
}

/// The interpreter between two words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Reading {
    pub origin: Origin,
    /// How many bytes of the line the words before have taken.
    pub parsed: usize,
    /// The next word and where it starts, if that is known and the line has one.
    pub word: Option<(usize, String)>,
}

#[derive(Clone, Debug)]
enum Dialect {
    Kernel { run_line: Range<u16>, parse_name: u16, unparsed: Range<u16>, to_in: u16 },
    Firth { next_action: Range<u16>, find: u16, get_key: u16, r0: u16 },
}

/// The parts of a Forth that show what it is reading and where it compiles.
#[derive(Clone, Debug)]
pub(crate) struct Interpreter {
    dialect: Dialect,
    dovar: u16,
    dp: u16,
    state: u16,
}

impl Interpreter {
    /// The interpreter that has these symbols, if it is one of ours.
    pub fn find(symbols: Symbols<'_>) -> Option<Self> {
        let kernel = || {
            Some(Dialect::Kernel {
                run_line: symbols.extent("RUN-LINE")?,
                parse_name: symbols.address("PARSE-NAME")?,
                unparsed: symbols.extent("UNPARSED")?,
                to_in: symbols.address(">IN")?,
            })
        };
        let firth = || {
            Some(Dialect::Firth {
                next_action: symbols.extent("NEXT-ACTION")?,
                find: symbols.address("FIND")?,
                get_key: symbols.address("GET-KEY")?,
                r0: symbols.address("R0")?,
            })
        };
        Some(Self {
            dialect: kernel().or_else(firth)?,
            dovar: symbols.address("DOVAR")?,
            dp: symbols.address("DP")?,
            state: symbols.address("STATE")?,
        })
    }

    /// The instructions at which there may be a reading. Only at the first has it a word.
    pub fn hooks(&self) -> Vec<u16> {
        match &self.dialect {
            Dialect::Kernel { parse_name, .. } => vec![*parse_name],
            Dialect::Firth { next_action, find, .. } => vec![*find, next_action.start],
        }
    }

    /// How many more cells it has on the return stack at the first hook than as it runs a word.
    pub fn own_return_cells(&self) -> u16 {
        matches!(self.dialect, Dialect::Firth { .. }).into()
    }

    /// What the variable `xt` holds. In a ROM, a variable is a constant that gives an address.
    pub fn fetch(&self, machine: &dyn Machine, xt: u16) -> u16 {
        cell(machine, self.variable(machine, xt))
    }

    /// `HERE`.
    pub fn here(&self, machine: &dyn Machine) -> u16 {
        self.fetch(machine, self.dp)
    }

    /// Whether words are being compiled, and not run.
    pub fn is_compiling(&self, machine: &dyn Machine) -> bool {
        self.fetch(machine, self.state) != 0
    }

    /// What it is reading, if it is between two words of a file or a typed line.
    pub fn reading(&self, machine: &dyn Machine) -> Option<Reading> {
        let cpu = machine.z80()?;
        match &self.dialect {
            Dialect::Kernel { run_line, parse_name, unparsed, to_in } => {
                let is_parsing = cpu.pc == *parse_name || unparsed.contains(&cpu.pc);
                (is_parsing && run_line.contains(&cpu.de)).then_some(())?;
                read_input_block(machine, self.variable(machine, *to_in))
            }
            Dialect::Firth { next_action, find, get_key, r0 } => {
                let has_word = cpu.pc == *find && next_action.contains(&cpu.de);
                (has_word || cpu.pc == next_action.start).then_some(())?;
                let line = self.variable(machine, *r0).wrapping_add(2);
                let next = cell(machine, cell(machine, get_key.wrapping_add(LINE_NEXT_OPERAND)));
                let parsed = usize::from(next.saturating_sub(line));
                let word = has_word.then(|| {
                    let start = parsed.saturating_sub(usize::from(cpu.bc) + 1);
                    (start, text(machine, cell(machine, cpu.sp), cpu.bc))
                });
                Some(Reading { origin: Origin::Keyboard, parsed, word })
            }
        }
    }

    fn variable(&self, machine: &dyn Machine, xt: u16) -> u16 {
        let body = xt.wrapping_add(3);
        if cell(machine, xt.wrapping_add(1)) == self.dovar { body } else { cell(machine, body) }
    }
}

fn read_input_block(machine: &dyn Machine, block: u16) -> Option<Reading> {
    let field = |offset| cell(machine, block.wrapping_add(offset));
    let origin = match field(KIND_OFFSET) {
        STRING => return None,
        KEYBOARD => Origin::Keyboard,
        _ => {
            let name = field(FILE_OFFSET).wrapping_add(2);
            let name = text(machine, name.wrapping_add(1), machine.peek(name).into());
            Origin::File(name, field(LINE_OFFSET).into())
        }
    };
    let (line, length, parsed) = (field(TEXT_OFFSET), field(LENGTH_OFFSET), field(0));
    let is_blank = |at: &u16| machine.peek(line.wrapping_add(*at)) <= b' ';
    let word = (parsed..length).find(|at| !is_blank(at)).map(|start| {
        let end = (start..length).find(is_blank).unwrap_or(length);
        (start.into(), text(machine, line.wrapping_add(start), end - start))
    });
    Some(Reading { origin, parsed: parsed.into(), word })
}

fn text(machine: &dyn Machine, start: u16, length: u16) -> String {
    let bytes = Vec::from_iter((0..length).map(|at| machine.peek(start.wrapping_add(at))));
    String::from_utf8_lossy(&bytes).into_owned()
}

/// The cell at `address`.
#[inline]
pub(crate) fn cell(machine: &(impl Machine + ?Sized), address: u16) -> u16 {
    u16::from_le_bytes([machine.peek(address), machine.peek(address.wrapping_add(1))])
}
