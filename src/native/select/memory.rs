//! Recipes for fetches and stores.

use super::arrange::Wants;
use super::draft::Draft;
use super::recipes::cell_at;
use crate::native::emit::{Inst, Pair, Reg, RegSet, Source};
use crate::native::ir::Constant;
use crate::native::lower::{Address, Byte, Task};

impl Draft<'_> {
    /// The pair to point with. HL can do more than the others, so it is always tried.
    fn pointer(&mut self, task: &Task) -> Option<(Pair, Wants)> {
        let cell = cell_at(&task.inputs, task.inputs.len() - 2);
        let is_in_hl = self.state.has_in(Pair::Hl, cell);
        let pair =
            if is_in_hl || self.either() { Pair::Hl } else { self.pair_for(cell, Pair::Hl)? };
        Some((pair, Wants::NOTHING.with_pair(pair, cell)?))
    }

    /// The order in which to touch the bytes of a cell.
    fn byte_order(&mut self, is_exact: bool) -> [usize; 2] {
        if !is_exact && self.either() { [1, 0] } else { [0, 1] }
    }

    fn fetch_byte(&mut self, pointer: Pair, offset: i8, reg: Reg) {
        self.step_to(pointer, offset);
        if pointer == Pair::Hl {
            self.emit(Inst::Load(reg, Source::AtHl));
        } else {
            self.emit(Inst::FetchVia(pointer));
            self.emit_all((reg != Reg::A).then_some(Inst::copy(reg, Reg::A)));
        }
    }

    pub fn fetch_task(&mut self, task: &Task, address: Address, is_exact: bool) -> Option<()> {
        let offset = match address {
            Address::Fixed(address) => return self.fetch_fixed(address, &task.results),
            Address::Near(offset) => offset,
        };
        let (pointer, wants) = self.pointer(task)?;
        let by_a = if pointer == Pair::Hl { RegSet::NONE } else { RegSet::A };
        if let [result] = task.results[..] {
            let reg = if pointer != Pair::Hl || self.either() {
                Reg::A
            } else {
                self.any_reg(RegSet::A)?
            };
            self.arrange_near(
                wants,
                if reg.pair() == Some(pointer) { pointer.into() } else { reg.into() },
                Some(pointer),
            );
            self.fetch_byte(pointer, offset, reg);
            self.define(reg, result);
            return Some(());
        }
        let pair =
            self.any_pair(if pointer == Pair::Hl { RegSet::NONE } else { pointer.into() })?;
        let [first, second] = self.byte_order(is_exact);
        let early = if pair == pointer { Reg::A } else { pair.regs()[first] };
        self.arrange_near(wants, by_a | pair | early, Some(pointer));
        self.fetch_byte(pointer, offset + first as i8, early);
        self.fetch_byte(pointer, offset + second as i8, pair.regs()[second]);
        if pair == pointer {
            self.define(Reg::A, task.results[first]);
            self.emit(Inst::copy(pair.regs()[first], Reg::A));
        } else if pointer != Pair::Hl {
            self.define(Reg::A, task.results[second]);
        }
        self.define_pair(pair, cell_at(&task.results, 0));
        Some(())
    }

    fn fetch_fixed(&mut self, address: Constant, results: &[Byte]) -> Option<()> {
        if let [result] = *results {
            self.arrange(Wants::NOTHING, Reg::A);
            self.emit(Inst::FetchA(address));
            self.define(Reg::A, result);
        } else {
            let pair = self.any_pair(RegSet::NONE)?;
            self.arrange(Wants::NOTHING, pair);
            self.emit(Inst::FetchPair(pair, address));
            self.define_pair(pair, cell_at(results, 0));
        }
        Some(())
    }

    pub fn store_task(&mut self, task: &Task, address: Address, is_exact: bool) -> Option<()> {
        let offset = match address {
            Address::Fixed(address) => return self.store_fixed(address, &task.inputs),
            Address::Near(offset) => offset,
        };
        let (pointer, mut wants) = self.pointer(task)?;
        let stored = &task.inputs[..task.inputs.len() - 2];
        if let [byte] = *stored {
            let source = if pointer == Pair::Hl {
                self.operand(byte, &mut wants, pointer.into())?
            } else {
                Source::Reg(Reg::A)
            };
            let wants = if pointer == Pair::Hl { wants } else { wants.with(Reg::A, byte)? };
            self.arrange_near(wants, RegSet::NONE, Some(pointer));
            self.step_to(pointer, offset);
            self.emit(if pointer == Pair::Hl {
                Inst::StoreAtHl(source)
            } else {
                Inst::StoreVia(pointer)
            });
            return Some(());
        }
        let by_a = if pointer == Pair::Hl { RegSet::NONE } else { RegSet::A };
        let sources = self.operands(cell_at(stored, 0), &mut wants, by_a | pointer)?;
        let order = self.byte_order(is_exact);
        self.arrange_near(wants, by_a, Some(pointer));
        for half in order {
            self.step_to(pointer, offset + half as i8);
            if pointer == Pair::Hl {
                self.emit(Inst::StoreAtHl(sources[half]));
            } else {
                self.emit_all([Inst::Load(Reg::A, sources[half]), Inst::StoreVia(pointer)]);
            }
        }
        Some(())
    }

    /// A byte of a cell that is `Any` may get rubbish.
    pub fn store_fixed(&mut self, address: Constant, bytes: &[Byte]) -> Option<()> {
        let single = match *bytes {
            [byte] => Some((byte, 0)),
            [byte, Byte::ANY] if self.either() => Some((byte, 0)),
            [Byte::ANY, byte] if self.either() => Some((byte, 1)),
            _ => None,
        };
        if let Some((byte, offset)) = single {
            self.arrange(Wants::NOTHING.with(Reg::A, byte)?, RegSet::NONE);
            self.emit(Inst::StoreA(address.plus(offset)));
        } else {
            let pair = self.pair_for(cell_at(bytes, 0), RegSet::NONE)?;
            self.arrange(Wants::NOTHING.with_pair(pair, cell_at(bytes, 0))?, RegSet::NONE);
            self.emit(Inst::StorePair(pair, address));
        }
        Some(())
    }
}
