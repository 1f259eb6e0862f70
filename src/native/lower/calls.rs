//! Calls, routines, `CODE` words, and all else that has its registers laid down.

use super::signature::High;
use super::{Address, Byte, Cell, Exit, Form, Job, Lowering, Passing, SCRATCH, Signature, Stretch};
use crate::native::emit::{Callee, Inst, Pair, Reg, RegSet};
use crate::native::ir::{
    Constant, Convention, End, FunctionId, Instruction, Machine, Op, Operand, Routine, Shape,
    Symbol, Value,
};
use crate::native::passes::Interval;

/// Where a cell goes: its low byte, and its high one if that is wanted.
type Place = &'static [Reg];

const A: Place = &[Reg::A];
const C: Place = &[Reg::C];
const BC: Place = &[Reg::C, Reg::B];
const DE: Place = &[Reg::E, Reg::D];
const HL: Place = &[Reg::L, Reg::H];

/// The registers of a routine's inputs, and of its results.
fn places(routine: Routine) -> (&'static [Place], &'static [Place]) {
    match routine {
        Routine::PutChar => (&[A], &[]),
        Routine::Multiply => (&[DE, BC], &[HL]),
        Routine::MultiplyByByte => (&[DE, A], &[HL]),
        Routine::MultiplyWide => (&[DE, BC], &[HL, DE]),
        Routine::Divide => (&[DE, BC], &[HL, DE]),
        Routine::DivideByByte => (&[HL, C], &[A, HL]),
        Routine::DivideWide => (&[DE, HL, BC], &[HL, DE]),
        Routine::CallToken => (&[HL], &[]),
        Routine::Catch => (&[DE, HL], &[HL]),
        Routine::Unwind => (&[DE, HL], &[]),
    }
}

fn form(takes: &[Place], gives: &[Place], code: &[Inst]) -> Form {
    Form { takes: takes.concat(), gives: gives.concat(), code: code.to_vec() }
}

/// The registers of some cells that are passed, and the bytes in them.
fn in_registers(
    cells: &[Cell],
    passings: impl IntoIterator<Item = Passing>,
) -> (Vec<Reg>, Vec<Byte>) {
    let bytes = cells.iter().zip(passings).filter_map(|(cell, passing)| match passing {
        Passing::Registers(regs) => Some(regs.into_iter().zip(*cell)),
        Passing::Memory(..) => None,
    });
    bytes.flatten().filter_map(|(reg, byte)| Some((reg?, byte))).unzip()
}

impl Lowering<'_> {
    fn cells_of(&mut self, operands: &[Operand]) -> Vec<Cell> {
        operands.iter().map(|&operand| self.cell(operand)).collect()
    }

    /// Adds a task whose forms differ in their registers alone. `takes` and `gives` are any one's.
    fn fixed(
        &mut self,
        forms: Vec<Form>,
        (takes, gives): (&[Place], &[Place]),
        inputs: &[Operand],
        results: &[Value],
        op: &Op,
    ) {
        let cells = self.cells_of(inputs);
        let inputs: Vec<_> = cells
            .iter()
            .zip(takes)
            .flat_map(|(cell, place)| &cell[..place.len()])
            .copied()
            .collect();
        let mut given = Vec::new();
        for (&value, place) in results.iter().zip(gives) {
            let [low, high] = Byte::cell_of(value);
            self.define(value, [low, if place.len() == 2 { high } else { Byte::ZERO }]);
            given.extend(&[low, high][..place.len()]);
        }
        self.add(
            Job::Fixed { forms, is_pure: op.is_removable(), reenters: self.reenters(op) },
            &inputs,
            &given,
        );
    }

    fn reenters(&self, op: &Op) -> bool {
        op.callees().iter().any(|callee| self.context.cycle.contains(callee))
    }

    fn routine(&mut self, routine: Routine, inputs: &[Operand], instruction: &Instruction) {
        let (takes, gives) = places(routine);
        let contract = self.context.program.routines[&routine];
        let changes = if routine == Routine::Catch {
            RegSet::EVERYTHING
        } else {
            contract.changes | RegSet::FLAGS
        };
        let callee =
            Callee { entry: contract.entry, reads: takes.concat().into_iter().collect(), changes };
        let code = [if routine == Routine::Unwind {
            Inst::Leave(None, callee)
        } else {
            Inst::Call(None, callee)
        }];
        let mut forms = vec![form(takes, gives, &code)];
        if matches!(routine, Routine::Multiply | Routine::MultiplyWide) {
            forms.push(form(&[BC, DE], gives, &code));
        }
        self.fixed(forms, (takes, gives), inputs, &instruction.results, &instruction.op);
    }

    pub(super) fn multiply_or_divide(&mut self, instruction: &Instruction, intervals: &[Interval]) {
        let [first, second] = [instruction.inputs[0], instruction.inputs[1]];
        let most = [intervals[0].unsigned().1, intervals[1].unsigned().1];
        let (routine, inputs) = match (&instruction.op, most) {
            (Op::DivideUnsigned, [_, ..256]) => (Routine::DivideByByte, [first, second]),
            (Op::DivideUnsigned, _) => (Routine::Divide, [first, second]),
            (_, [(256..), (256..)]) => (Routine::Multiply, [first, second]),
            _ => (
                Routine::MultiplyByByte,
                if most[0] < most[1] { [second, first] } else { [first, second] },
            ),
        };
        self.routine(routine, &inputs, instruction);
    }

    pub(super) fn fixed_operation(&mut self, instruction: &Instruction) {
        let Instruction { op, inputs, results, .. } = instruction;
        let pairs = [(BC, Pair::Bc), (DE, Pair::De), (HL, Pair::Hl)];
        let singles: [Place; 4] = [A, &[Reg::D], &[Reg::E], &[Reg::L]];
        let only =
            |takes: &'static [Place], inst| (vec![form(takes, &[], &[inst])], (takes, &[][..]));
        let (forms, shape): (_, (&[Place], &[Place])) =
            match (op, inputs.first().and_then(|it| it.constant())) {
                (&Op::Routine(routine), _) => return self.routine(routine, inputs, instruction),
                (Op::Catch(..), _) => return self.routine(Routine::Catch, inputs, instruction),
                (&Op::Call(callee), _) => return self.call(callee, instruction),
                (Op::Execute(..), _) => return self.execute(instruction),
                (&Op::Code(machine), _) => return self.machine_code(machine, instruction),
                (Op::CopyUp(_), _) => only(&[HL, DE, BC], Inst::CopyUp),
                (Op::CopyDown(_), _) => only(&[HL, DE, BC], Inst::CopyDown),
                (Op::SetCallStack, _) => only(&[HL], Inst::HlToSp),
                (Op::SetDataPointer, Some(address)) => only(&[], Inst::LoadIx(address)),
                (Op::SetDataPointer, None) => (
                    pairs
                        .map(|(it, pair)| form(&[it], &[], &[Inst::Push(pair), Inst::PopIx]))
                        .to_vec(),
                    (&[HL], &[]),
                ),
                (Op::DataPointer, _) => (
                    pairs
                        .map(|(it, pair)| form(&[], &[it], &[Inst::PushIx, Inst::Pop(pair)]))
                        .to_vec(),
                    (&[], &[HL]),
                ),
                (Op::Input, _) => (
                    singles.map(|it| form(&[BC], &[it], &[Inst::Input(it[0])])).to_vec(),
                    (&[BC], &[A]),
                ),
                (Op::Output, _) => (
                    singles.map(|it| form(&[it, BC], &[], &[Inst::Output(it[0])])).to_vec(),
                    (&[A, BC], &[]),
                ),
                (Op::Halt, _) => only(&[], Inst::Halt),
                _ => unreachable!("the passes leave no {op:?}"),
            };
        self.fixed(forms, shape, inputs, results, op);
    }

    fn call(&mut self, callee: FunctionId, instruction: &Instruction) {
        let signature =
            self.context.signatures[callee].as_ref().expect("a callee is compiled first");
        self.call_with(signature, Constant::at(Symbol::Function(callee)), instruction);
    }

    fn execute(&mut self, instruction: &Instruction) {
        let Instruction { op, inputs, results, .. } = instruction;
        let mut signature =
            Signature::conventional(Convention::ByToken, inputs.len() - 1, results.len());
        signature.parameters.push(Passing::Registers(Pair::Hl.regs().map(Some)));
        let changes = op.callees().iter().map(|&it| {
            self.context.signatures[it].as_ref().map_or(RegSet::EVERYTHING, |it| it.changes)
        });
        signature.changes = changes.fold(RegSet::FLAGS, |all, more| all | more);
        self.call_with(
            &signature,
            self.context.program.routines[&Routine::CallToken].entry,
            instruction,
        );
    }

    fn call_with(&mut self, signature: &Signature, entry: Constant, instruction: &Instruction) {
        let arguments = self.cells_of(&instruction.inputs);
        let (takes, inputs) = self.hand_over(&arguments, &signature.parameters);
        let passings: Vec<_> = signature.results.iter().map(|result| result.0).collect();
        let cells: Vec<_> = instruction.results.iter().map(|&value| Byte::cell_of(value)).collect();
        for (&value, &(_, high)) in instruction.results.iter().zip(&signature.results) {
            let [low, own] = Byte::cell_of(value);
            let high = match high {
                High::Unknown => own,
                High::Always(number) => Byte::number(number),
                High::AsLow => low,
            };
            self.define(value, [low, high]);
        }
        let (gives, results) = in_registers(&cells, passings.iter().copied());
        let changes = signature.changes | gives.iter().copied().collect::<RegSet>();
        let code = vec![Inst::Call(
            None,
            Callee { entry, reads: takes.iter().copied().collect(), changes },
        )];
        let job = Job::Fixed {
            forms: vec![Form { takes, gives, code }],
            is_pure: false,
            reenters: self.reenters(&instruction.op),
        };
        self.add(job, &inputs, &results);
        self.receive(&cells, &passings);
    }

    /// Stores the cells that are passed in memory, and gives the rest with their registers.
    fn hand_over(&mut self, cells: &[Cell], passings: &[Passing]) -> (Vec<Reg>, Vec<Byte>) {
        for (cell, passing) in cells.iter().zip(passings) {
            if let &Passing::Memory(address, is_wanted) = passing {
                let bytes = [0, 1].map(|half| if is_wanted[half] { cell[half] } else { Byte::ANY });
                self.add(
                    Job::Store { address: Address::Fixed(address), is_exact: false },
                    &bytes,
                    &[],
                );
            }
        }
        in_registers(cells, passings.iter().copied())
    }

    /// Fetches the cells that were passed in memory.
    pub(super) fn receive(&mut self, cells: &[Cell], passings: &[Passing]) {
        for (cell, passing) in cells.iter().zip(passings) {
            if let &Passing::Memory(address, _) = passing {
                self.add(
                    Job::Fetch { address: Address::Fixed(address), is_exact: false },
                    &[],
                    cell,
                );
            }
        }
    }

    /// For each result, the cell that each return gives.
    pub(super) fn returned_cells(&mut self, shape: &Shape) -> Vec<Vec<Cell>> {
        let mut returned = vec![Vec::new(); self.function.results];
        for &id in &shape.order {
            if let End::Return(results) = &self.function.blocks[id].end {
                returned
                    .iter_mut()
                    .zip(self.cells_of(results))
                    .for_each(|(all, cell)| all.push(cell));
            }
        }
        returned
    }

    pub(super) fn give_back(
        &mut self,
        results: &[Operand],
        signature: &Signature,
        block: &mut Stretch,
    ) {
        let passings: Vec<_> = signature.results.iter().map(|result| result.0).collect();
        let cells = self.cells_of(results);
        self.instruction = usize::MAX;
        let (regs, inputs) = self.hand_over(&cells, &passings);
        block.tasks.append(&mut self.tasks);
        (block.exit, block.exit_inputs) = (Exit::Return(regs), inputs);
    }

    /// A `CODE` word has the top cell in BC and the others on SP, as in the threaded Forth.
    fn machine_code(&mut self, machine: Machine, instruction: &Instruction) {
        let Instruction { op, inputs, results, .. } = instruction;
        let (entry, inputs) = inputs.split_last().expect("machine code has an address");
        let entry = entry.constant().expect("that address is known");
        let (under, top) = inputs.split_at(inputs.len().saturating_sub(1));
        self.cells_of(under).iter().for_each(|cell| self.add(Job::Save, cell, &[]));
        let code: &[_] = match machine {
            Machine::Fixed => &[Inst::RunCode(entry)],
            Machine::Final => &[Inst::Leave(
                None,
                Callee { entry, reads: Pair::Bc.into(), changes: RegSet::NONE },
            )],
            Machine::OnDataStack => {
                &[Inst::SwapStacks(SCRATCH), Inst::RunCode(entry), Inst::SwapStacks(SCRATCH)]
            }
        };
        let (left_under, left_on_top) = results.split_at(results.len().saturating_sub(1));
        let (takes, gives) = (&[BC][..top.len()], &[BC][..left_on_top.len()]);
        self.fixed(vec![form(takes, gives, code)], (takes, gives), top, left_on_top, op);
        for &value in left_under.iter().rev() {
            let cell = self.fresh(value);
            self.add(Job::Restore, &[], &cell);
        }
    }
}
