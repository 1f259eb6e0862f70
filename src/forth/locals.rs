//! The locals of the definition in progress.
//!
//! A definition has one frame for all its locals, and so has each `DOES>` part. The frame is opened
//! at the start and closed at every exit, so jumps need not care about it. Only the names have
//! scope, which follows gforth's rule: a local is visible where every path has passed its
//! declaration.

use super::engine::{Address, Instruction, Opcode};
use super::memory::{CELL, Span};
use super::throw::{Exception, Outcome};
use super::{Cell, Forth};

pub const MAX_LOCALS: usize = 1024;

/// What a local holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    Cell,
    Double,
    Char,
    Float,
}

#[derive(Clone, Copy)]
pub struct Local {
    pub content: Content,
    /// Whether its name gives its address, as a variable's does.
    pub by_address: bool,
    /// Where it lies in the frame.
    pub offset: Cell,
}

impl Local {
    /// What its name does with its address.
    pub fn fetcher(self) -> Option<Opcode> {
        (!self.by_address).then_some(match self.content {
            Content::Cell => Opcode::Fetch,
            Content::Double => Opcode::TwoFetch,
            Content::Char => Opcode::CFetch,
            Content::Float => Opcode::FFetch,
        })
    }

    pub fn storer(self) -> Opcode {
        match self.content {
            Content::Cell => Opcode::Store,
            Content::Double => Opcode::TwoStore,
            Content::Char => Opcode::CStore,
            Content::Float => Opcode::FStore,
        }
    }
}

/// The locals that are visible at some place: the one with this number, counting from 1, and those
/// that were visible when it was declared. Zero stands for none.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Scope(pub u32);

struct Declaration {
    name: Vec<u8>,
    local: Local,
    outer: Scope,
}

struct Frame {
    /// The first instruction of the part of the definition that uses it.
    start: Address,
    size: Cell,
}

#[derive(Default)]
pub struct Locals {
    pub visible: Scope,
    /// Whether no path leads to the next instruction, as after `EXIT`.
    pub unreachable: bool,
    declared: Vec<Declaration>,
    /// The scope at each forward jump, in order: `None` if it is never reached. Jumps with no
    /// locals in sight are left out.
    jumps: Vec<(Address, Option<Scope>)>,
    frames: Vec<Frame>,
}

impl Locals {
    pub fn clear(&mut self) {
        self.declared.clear();
        self.jumps.clear();
        self.frames.clear();
        (self.visible, self.unreachable) = (Scope::default(), false);
    }

    /// Makes room for a local and makes its name visible, unless there are too many.
    pub fn declare(&mut self, name: Vec<u8>, content: Content, by_address: bool) -> Option<Local> {
        if self.declared.len() == MAX_LOCALS {
            return None;
        }
        if self.frames.is_empty() {
            self.frames.push(Frame { start: 0, size: 0 });
        }
        let frame = self.frames.last_mut()?;
        let local = Local { content, by_address, offset: frame.size };
        frame.size += if content == Content::Double { 2 * CELL } else { CELL };
        self.declared.push(Declaration { name, local, outer: self.visible });
        self.visible = Scope(self.declared.len() as u32);
        Some(local)
    }

    /// Begins a `DOES>` part, which sees none of the locals so far.
    pub fn start_frame(&mut self, start: Address) {
        self.frames.push(Frame { start, size: 0 });
        self.visible = Scope::default();
    }

    fn innermost(&self, scope: Scope) -> Option<&Declaration> {
        self.declared.get((scope.0 as usize).checked_sub(1)?)
    }

    fn find(&self, name: &[u8]) -> Option<Local> {
        let mut chain =
            std::iter::successors(self.innermost(self.visible), |it| self.innermost(it.outer));
        chain.find(|it| it.name.eq_ignore_ascii_case(name)).map(|it| it.local)
    }

    /// What a jump from here would carry along.
    pub fn reached_scope(&self) -> Option<Scope> {
        (!self.unreachable).then_some(self.visible)
    }

    pub fn note_jump(&mut self, jump: Address, scope: Option<Scope>) {
        if scope != Some(Scope::default()) {
            self.jumps.push((jump, scope));
        }
    }

    /// Takes account of a forward jump that lands here.
    pub fn join(&mut self, jump: Address) {
        let noted = self.jumps.binary_search_by_key(&jump, |&(address, _)| address);
        match noted.map_or(Some(Scope::default()), |index| self.jumps[index].1) {
            None => {}
            Some(scope) if self.unreachable => (self.visible, self.unreachable) = (scope, false),
            Some(scope) => self.narrow_to(scope),
        }
    }

    /// Hides the locals that are not also visible in `other`.
    pub fn narrow_to(&mut self, mut other: Scope) {
        while self.visible != other {
            let newer = Scope(self.visible.0.max(other.0));
            let outer = self.innermost(newer).map_or(Scope::default(), |it| it.outer);
            *(if newer == other { &mut other } else { &mut self.visible }) = outer;
        }
    }

    /// Adds the instructions that open and close the frames to finished code, and moves its jumps.
    pub fn add_frames(&self, code: &mut Vec<Instruction>, jumps: &mut [Address]) -> Outcome {
        if self.declared.is_empty() {
            return Ok(());
        }
        /// Where an instruction has gone: for a call, for a jump, and the instruction itself.
        struct Moved {
            entry: Address,
            landing: Address,
            place: Address,
        }
        let (mut moves, mut frames, mut size) = (Vec::new(), self.frames.iter().peekable(), 0);
        for (address, instruction) in (0..).zip(std::mem::take(code)) {
            let entry = code.len() as Address;
            if let Some(frame) = frames.next_if(|frame| frame.start == address) {
                size = frame.size;
                code.extend((size > 0).then_some(Instruction::with_value(Opcode::OpenFrame, size)));
            }
            let landing = code.len() as Address;
            if size > 0 && instruction.opcode.exits() {
                code.push(Instruction::with_value(Opcode::CloseFrame, size));
            }
            moves.push(Moved { entry, landing, place: code.len() as Address });
            code.push(instruction);
        }
        for address in jumps {
            *address = moves[*address as usize].place;
            let jump = &mut code[*address as usize];
            let target = moves.get(jump.target as usize).ok_or(Exception::Unstructured)?;
            jump.target = if jump.opcode.enters() { target.entry } else { target.landing };
        }
        Ok(())
    }
}

impl Forth<'_> {
    /// The local that a name stands for while compiling.
    #[inline]
    pub(super) fn find_local(&self, name: Span) -> Outcome<Option<Local>> {
        if self.draft.locals.visible == Scope::default() || !self.is_compiling() {
            return Ok(None);
        }
        Ok(self.draft.locals.find(self.memory.slice(name)?))
    }
}
