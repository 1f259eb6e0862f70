//! The recipe for each kind of task. Sums, memory and questions have files of their own.

use super::arrange::Wants;
use super::draft::Draft;
use crate::native::emit::{Inst, Label, Pair, Reg, RegSet, Step};
use crate::native::lower::{Byte, Cell, Exit, Form, Job, Stretch, Task};

/// In the code for a branch, the label of its first way and of its second.
pub(super) fn way_label(is_yes: bool) -> Label {
    Label::from(usize::from(!is_yes))
}

pub(super) fn cell_at(bytes: &[Byte], start: usize) -> Cell {
    [bytes[start], bytes[start + 1]]
}

impl Draft<'_> {
    pub fn task(&mut self, task: &Task) -> Option<()> {
        let Task { inputs, results, .. } = task;
        match task.job {
            Job::Copy => self.copy(cell_at(inputs, 0), cell_at(results, 0)),
            Job::Recall => Some(()),
            Job::Sum { subtracts, takes_carry } => self.sum(task, subtracts, takes_carry),
            Job::Logic(alu) => self.logic(alu, cell_at(inputs, 0), results[0]),
            Job::Shift(shift, count) if inputs.len() == 1 => self.shift_byte(task, shift, count),
            Job::Shift(shift, count) => self.shift_cell(task, shift, count),
            Job::Answer(question) => self.answer(question, inputs, results[0]),
            Job::Fetch { address, is_exact } => self.fetch_task(task, address, is_exact),
            Job::Store { address, is_exact } => self.store_task(task, address, is_exact),
            Job::Save => {
                let pair = self.pair_for(cell_at(inputs, 0), RegSet::NONE)?;
                self.arrange(Wants::NOTHING.with_pair(pair, cell_at(inputs, 0))?, RegSet::NONE);
                self.emit(Inst::Push(pair));
                Some(())
            }
            Job::Restore => {
                let pair = self.any_pair(RegSet::NONE)?;
                self.arrange(Wants::NOTHING, pair);
                self.emit(Inst::Pop(pair));
                self.define_pair(pair, cell_at(results, 0));
                Some(())
            }
            Job::Push => {
                let mut wants = Wants::NOTHING;
                let [low, high] = self.operands(cell_at(inputs, 0), &mut wants, RegSet::NONE)?;
                self.arrange(wants, RegSet::NONE);
                self.emit_all([Inst::StepIx(Step::Down); 2]);
                self.emit_all([Inst::StoreIndexed(0, low), Inst::StoreIndexed(1, high)]);
                Some(())
            }
            Job::Pop => self.pop(cell_at(results, 0)),
            Job::Fixed { ref forms, .. } => {
                let form = &forms[self.choose(forms.len())];
                self.fixed(form, inputs, results)
            }
        }
    }

    fn copy(&mut self, from: Cell, to: Cell) -> Option<()> {
        let pair = if from.iter().any(|&byte| self.is_needed(byte)) {
            self.any_pair(RegSet::NONE)
        } else {
            self.pair_for(from, RegSet::NONE)
        }?;
        let wants = Wants::NOTHING.with_pair(pair, from)?;
        self.arrange(wants, wants.regs());
        pair.regs()
            .into_iter()
            .zip(to)
            .filter(|it| it.1 != Byte::ANY)
            .for_each(|(reg, byte)| self.define(reg, byte));
        Some(())
    }

    fn pop(&mut self, cell: Cell) -> Option<()> {
        let pair = self.any_pair(RegSet::NONE)?;
        let wanted = (0..2).filter(|&half| cell[half] != Byte::ANY);
        self.arrange(
            Wants::NOTHING,
            wanted.clone().map(|half| pair.regs()[half]).collect::<RegSet>(),
        );
        for half in wanted {
            self.emit(Inst::FetchIndexed(pair.regs()[half], half as u8));
            self.define(pair.regs()[half], cell[half]);
        }
        self.emit_all([Inst::StepIx(Step::Up); 2]);
        Some(())
    }

    fn put_in(&mut self, regs: &[Reg], bytes: &[Byte], changes: RegSet) -> Option<()> {
        let wants = regs
            .iter()
            .zip(bytes)
            .try_fold(Wants::NOTHING, |wants, (&reg, &byte)| wants.with(reg, byte))?;
        self.arrange(wants, changes);
        Some(())
    }

    fn fixed(&mut self, form: &Form, inputs: &[Byte], results: &[Byte]) -> Option<()> {
        self.put_in(&form.takes, inputs, form.changes())?;
        self.emit_all(form.code.iter().copied());
        form.gives.iter().zip(results).for_each(|(&reg, &byte)| self.define(reg, byte));
        Some(())
    }

    pub fn exit(&mut self, block: &Stretch) -> Option<()> {
        match &block.exit {
            Exit::Jump | Exit::Nowhere => {}
            Exit::Return(regs) => {
                self.put_in(regs, &block.exit_inputs, RegSet::NONE)?;
                self.emit(Inst::Return(None, regs.iter().copied().collect()));
            }
            &Exit::Branch(question) => {
                let flag = self.ask(question, &block.exit_inputs, Some(block))?;
                self.code.extend([
                    Inst::Jump(Some(flag), way_label(true)),
                    Inst::Jump(None, way_label(false)),
                ]);
            }
        }
        Some(())
    }

    /// A pair for a new cell, whose low register is none of `avoided`.
    pub fn result_pair(&mut self, avoided: RegSet) -> Option<Pair> {
        self.pick([Pair::Hl, Pair::De, Pair::Bc], |_, pair| !avoided.has(pair.regs()[0]))
    }
}
