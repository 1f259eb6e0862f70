//! Follows machine code along every path, to learn what it does to the stack and the registers.

use rustc_hash::FxHashMap;

use crate::native::emit::{Reg, RegSet};
use crate::native::ir::Constant;
use crate::native::memory::{Atlas, Kind, NEXT_FROM_HL};
use crate::z80::isa::{Flow, Instruction, Mnemonic, Operand, Register};

/// Code that takes more steps than this to follow, or piles up more cells, is given up on.
const MOST_STEPS: usize = 200_000;
const MOST_CELLS: usize = 64;

/// What a `CODE` word does to the data stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum CodeEffect {
    /// The counts include the cell in BC, even if that is only put back as it was.
    Fixed {
        takes: usize,
        leaves: usize,
        reads_top: bool,
        /// It ends by popping a new top, which it needs only if there is one.
        refills_top: bool,
    },
    /// It does not come back.
    Final {
        takes: usize,
    },
    Unknown,
}

/// A subroutine, and the registers that it changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Contract {
    pub entry: Constant,
    pub changes: RegSet,
}

/// What a byte of a register or of the stack holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Held {
    /// What this register held at the start.
    Original(Reg),
    /// The instruction pointer, moved along the thread.
    Advanced,
    /// On some ways here, a byte of the top cell.
    PerhapsTop,
    /// A byte of one of the caller's cells under the top.
    Popped,
    ReturnAddress(u16),
    /// IX, at this distance from where it started.
    Ix(i16),
    Other,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct State {
    registers: [Held; 7],
    shadows: [Held; 7],
    ix: Held,
    /// Each cell has its low byte first.
    pushed: Vec<[Held; 2]>,
    popped: usize,
}

/// The code does something that cannot be followed.
struct Lost;

struct Walk<'a> {
    atlas: &'a Atlas<'a>,
    seen: FxHashMap<(u16, Vec<u16>), State>,
    waiting: Vec<(u16, State)>,
    /// The states at `NEXT`, with the instruction pointer in HL.
    at_next: Vec<State>,
    at_return: Vec<State>,
    most_popped: usize,
    reads_top: bool,
    reads_return_stack: bool,
}

/// The effect of the word at `xt`, or what it does that an application cannot allow.
pub(super) fn effect(atlas: &Atlas, xt: u16) -> Result<CodeEffect, &'static str> {
    let (walk, outcome) = Walk::from(atlas, xt);
    let reads_thread = |state: &State| state.pair(Reg::L, Reg::H).contains(&Held::Advanced);
    let moves_ix = |state: &State| matches!(state.ix, Held::Ix(distance) if distance != 0);
    if walk.at_next.iter().any(reads_thread) {
        return Err("reads the thread that calls it");
    } else if walk.reads_return_stack || walk.at_next.iter().any(moves_ix) {
        return Err("works on its caller's return stack");
    } else if outcome.is_err() || !walk.at_return.is_empty() {
        return Ok(CodeEffect::Unknown);
    }
    let takes = walk.most_popped + 1;
    let leaves = |state: &State| takes - state.popped + state.pushed.len();
    let Some(first) = walk.at_next.first() else {
        return Ok(CodeEffect::Final {
            takes: if takes == 1 && !walk.reads_top { 0 } else { takes },
        });
    };
    if walk.at_next.iter().any(|state| leaves(state) != leaves(first)) {
        return Ok(CodeEffect::Unknown);
    }
    let only_keeps_top = |state: &State| {
        let mut cells = state.pushed.iter().copied().chain([state.pair(Reg::C, Reg::B)]);
        cells.next() == Some(TOP) && cells.flatten().all(|held| !held.may_be_top())
    };
    let reads_top = takes > 1 || walk.reads_top || !walk.at_next.iter().all(only_keeps_top);
    let refills_top = walk.at_next.iter().any(|it| it.pair(Reg::C, Reg::B) == [Held::Popped; 2]);
    Ok(CodeEffect::Fixed { takes, leaves: leaves(first), reads_top, refills_top })
}

/// The registers that the subroutine at `address` may change.
pub(super) fn changes(atlas: &Atlas, address: u16) -> RegSet {
    let (walk, outcome) = Walk::from(atlas, address);
    let keeps = |reg: Reg| {
        outcome.is_ok()
            && walk.at_return.iter().all(|it| it.registers[reg as usize] == Held::Original(reg))
    };
    Reg::ALL.into_iter().filter(|&reg| !keeps(reg)).collect()
}

const TOP: [Held; 2] = [Held::Original(Reg::C), Held::Original(Reg::B)];

impl Held {
    fn may_be_top(self) -> bool {
        self == Self::PerhapsTop || TOP.contains(&self)
    }
}

/// The registers that an operand names, the low one first.
fn parts(register: Register) -> &'static [Reg] {
    match register {
        Register::A | Register::Af => &[Reg::A],
        Register::B => &[Reg::B],
        Register::C => &[Reg::C],
        Register::D => &[Reg::D],
        Register::E => &[Reg::E],
        Register::H => &[Reg::H],
        Register::L => &[Reg::L],
        Register::Bc => &[Reg::C, Reg::B],
        Register::De => &[Reg::E, Reg::D],
        Register::Hl => &[Reg::L, Reg::H],
        _ => &[],
    }
}

impl State {
    fn pair(&self, low: Reg, high: Reg) -> [Held; 2] {
        [self.registers[low as usize], self.registers[high as usize]]
    }

    fn get(&self, register: Register) -> [Held; 2] {
        match (register, parts(register)) {
            (Register::Ix, _) => [self.ix; 2],
            (_, &[low, high]) => self.pair(low, high),
            (_, &[single]) => [Held::Other, self.registers[single as usize]],
            _ => [Held::Other; 2],
        }
    }

    fn set(&mut self, register: Register, cell: [Held; 2]) {
        if matches!(register, Register::Ix | Register::Ixh | Register::Ixl) {
            self.ix = if matches!(cell[0], Held::Ix(_)) { cell[0] } else { Held::Other };
        }
        for (&reg, held) in parts(register).iter().rev().zip(cell.into_iter().rev()) {
            self.registers[reg as usize] = held;
        }
    }

    fn pop(&mut self) -> [Held; 2] {
        self.pushed.pop().unwrap_or_else(|| {
            self.popped += 1;
            [Held::Popped; 2]
        })
    }

    fn bytes(&mut self) -> impl Iterator<Item = &mut Held> {
        let registers = self.registers.iter_mut().chain(&mut self.shadows);
        registers.chain([&mut self.ix]).chain(self.pushed.iter_mut().flatten())
    }
}

impl<'a> Walk<'a> {
    fn from(atlas: &'a Atlas<'a>, start: u16) -> (Self, Result<(), Lost>) {
        let state = State {
            registers: Reg::ALL.map(Held::Original),
            shadows: [Held::Other; 7],
            ix: Held::Ix(0),
            pushed: Vec::new(),
            popped: 0,
        };
        let mut walk = Self {
            atlas,
            seen: FxHashMap::default(),
            waiting: vec![(start, state)],
            at_next: Vec::new(),
            at_return: Vec::new(),
            most_popped: 0,
            reads_top: false,
            reads_return_stack: false,
        };
        let outcome = walk.run();
        (walk, outcome)
    }

    fn run(&mut self) -> Result<(), Lost> {
        for _ in 0..MOST_STEPS {
            let Some((at, state)) = self.waiting.pop() else { return Ok(()) };
            self.most_popped = self.most_popped.max(state.popped);
            if let Some(state) = self.merge(at, state)? {
                self.step(at, state)?;
            }
        }
        Err(Lost)
    }

    /// What is known at `at` over all the ways there, unless that has been followed already.
    fn merge(&mut self, at: u16, mut state: State) -> Result<Option<State>, Lost> {
        let caller = |cell: &[Held; 2]| match cell[0] {
            Held::ReturnAddress(address) => Some(address),
            _ => None,
        };
        let key = (at, state.pushed.iter().filter_map(caller).collect());
        if let Some(old) = self.seen.get_mut(&key) {
            // Cells that were taken and put back are the same as cells that were left alone.
            let popped = old.popped.max(state.popped);
            for it in [&mut *old, &mut state] {
                it.pushed.splice(..0, vec![[Held::Popped; 2]; popped - it.popped]);
                it.popped = popped;
            }
            if old.pushed.len() != state.pushed.len() {
                return Err(Lost);
            }
            for (new, old) in state.bytes().zip(old.bytes()).filter(|(new, old)| new != old) {
                *new = match [*new, *old] {
                    both if both.contains(&Held::Advanced) => Held::Advanced,
                    both if both.iter().any(|held| held.may_be_top()) => Held::PerhapsTop,
                    _ => Held::Other,
                };
            }
            if state == *old {
                return Ok(None);
            }
        }
        if state.pushed.len() > MOST_CELLS {
            return Err(Lost);
        }
        self.seen.insert(key, state.clone());
        Ok(Some(state))
    }

    fn step(&mut self, at: u16, mut state: State) -> Result<(), Lost> {
        let code = &self.atlas.memory()[usize::from(at)..];
        if code.starts_with(&NEXT_FROM_HL) {
            self.at_next.push(state);
            return Ok(());
        } else if Some(at) == self.atlas.find("THROW") {
            self.read(&state, Register::Bc);
            return Ok(());
        } else if self.atlas.kind(at) != Kind::Machine {
            return Err(Lost);
        }
        let instruction = Instruction::decode(at, code).ok_or(Lost)?;
        let (flow, next) = (instruction.flow(), instruction.next_address());
        if !matches!(flow, Flow::Call(_)) {
            self.perform(&instruction, &mut state)?;
        }
        let is_conditional = instruction
            .form()
            .is_some_and(|form| matches!(form.operands.first(), Some(Operand::Condition(_))));
        if flow == Flow::Next || is_conditional || matches!(flow, Flow::Branch(_)) {
            self.waiting.push((next, state.clone()));
        }
        match flow {
            Flow::Next => Ok(()),
            Flow::IndirectJump => Err(Lost),
            Flow::Return | Flow::ConditionalReturn => self.go_back(state),
            Flow::Jump(0) | Flow::Branch(0) | Flow::Call(0) => Ok(()),
            Flow::Jump(target) | Flow::Branch(target) => self.go_to(target, state),
            Flow::Call(target) => {
                state.pushed.push([Held::ReturnAddress(next); 2]);
                self.go_to(target, state)
            }
        }
    }

    /// Code outside the dictionary is taken for a subroutine that keeps nothing but IX.
    fn go_to(&mut self, target: u16, mut state: State) -> Result<(), Lost> {
        if self.atlas.holds(target) {
            self.waiting.push((target, state));
            return Ok(());
        }
        [Register::C, Register::De, Register::Hl, Register::A]
            .into_iter()
            .for_each(|it| self.read(&state, it));
        (state.registers, state.shadows) = ([Held::Other; 7], [Held::Other; 7]);
        self.go_back(state)
    }

    fn go_back(&mut self, mut state: State) -> Result<(), Lost> {
        match state.pushed.pop() {
            Some([Held::ReturnAddress(address), _]) => self.waiting.push((address, state)),
            None if state.popped == 0 => self.at_return.push(state),
            _ => return Err(Lost),
        }
        Ok(())
    }

    fn read(&mut self, state: &State, register: Register) {
        self.reads_top |= state.get(register).iter().any(|held| held.may_be_top());
    }

    fn change(&mut self, state: &mut State, register: Register) {
        self.read(state, register);
        state.set(register, [Held::Other; 2]);
    }

    fn perform(&mut self, instruction: &Instruction, state: &mut State) -> Result<(), Lost> {
        use Mnemonic::*;
        use Operand::{Indexed, Indirect, Register as R};
        let Some(form) = instruction.form() else { return Ok(()) };
        let is_ip = |held: Held| matches!(held, Held::Original(Reg::E) | Held::Advanced);
        match (form.mnemonic, form.operands.as_slice()) {
            (Push, &[R(register)]) => state.pushed.push(state.get(register)),
            (Pop, &[R(register)]) => {
                let cell = state.pop();
                state.set(register, cell);
            }
            (Ex, &[Indirect(Register::Sp), R(register)]) => {
                let cell = state.pop();
                state.pushed.push(state.get(register));
                state.set(register, cell);
            }
            (Ex, [R(Register::De), _]) => {
                let (de, hl) = (state.get(Register::De), state.get(Register::Hl));
                state.set(Register::De, hl);
                state.set(Register::Hl, de);
            }
            (Ex, _) => std::mem::swap(
                &mut state.registers[Reg::A as usize],
                &mut state.shadows[Reg::A as usize],
            ),
            (Exx, _) => state.registers[..6].swap_with_slice(&mut state.shadows[..6]),
            (_, operands) if operands.contains(&R(Register::Sp)) => return Err(Lost),
            (Ld, &[R(to), R(from)]) => state.set(to, state.get(from)),
            (Inc | Dec, [R(Register::Ix)]) => {
                if let Held::Ix(distance) = &mut state.ix {
                    *distance += if form.mnemonic == Inc { 1 } else { -1 };
                }
            }
            (Inc, &[R(pair @ (Register::De | Register::Hl))]) if is_ip(state.get(pair)[0]) => {
                state.set(pair, [Held::Advanced; 2]);
            }
            (Ldi | Ldir | Ldd | Lddr, _) => {
                [Register::Bc, Register::De, Register::Hl]
                    .into_iter()
                    .for_each(|it| self.change(state, it));
            }
            (Cpi | Cpir | Cpd | Cpdr | Ini | Inir | Ind | Indr | Outi | Otir | Outd | Otdr, _) => {
                self.read(state, Register::A);
                [Register::Bc, Register::Hl].into_iter().for_each(|it| self.change(state, it));
            }
            (Djnz, _) => self.change(state, Register::B),
            (mnemonic, operands) => {
                for (index, &operand) in operands.iter().enumerate() {
                    match operand {
                        R(_) if index == 0 && matches!(mnemonic, Ld | In) => {}
                        Indirect(Register::C) => self.read(state, Register::Bc),
                        R(register) | Indirect(register) => self.read(state, register),
                        Indexed(Register::Ix) => {
                            let displacement = i16::from(instruction.bytes()[2].cast_signed());
                            self.reads_return_stack |=
                                matches!(state.ix, Held::Ix(at) if at + displacement >= 0);
                        }
                        _ => {}
                    }
                }
                match (mnemonic, operands) {
                    (Cp, _) => self.read(state, Register::A),
                    (Bit | Out, _) => {}
                    (
                        Sub | And | Or | Xor | Cpl | Neg | Daa | Rla | Rlca | Rra | Rrca | Rld
                        | Rrd,
                        _,
                    ) => {
                        self.change(state, Register::A);
                    }
                    (_, &[R(written), ..] | &[Operand::Fixed(_), R(written)]) => {
                        state.set(written, [Held::Other; 2]);
                    }
                    _ => {}
                }
            }
        }
        Ok(())
    }
}
