//! Joins a text that is printed to the texts and characters that are printed straight after it.

use rustc_hash::FxHashMap;

use super::Usage;
use crate::native::ir::{Constant, End, Function, Instruction, Op, Operand, Program, Routine};
use crate::native::lift::Helper;
use crate::native::memory::ObjectKind;

/// A word is taken for its characters if it prints no more than this.
const LONGEST_WORD: usize = 3;

pub(super) fn run(program: &mut Program, usage: &Usage) {
    let mut addresses = FxHashMap::<Vec<u8>, Constant>::default();
    for id in program.reached() {
        let mut function = program.functions[id].clone();
        for block in function.blocks.iter_mut() {
            let mut rest = std::mem::take(&mut block.body).into_iter().peekable();
            while let Some(mut first) = rest.next() {
                if let Some(mut text) = typed(program, usage, &first) {
                    while let Some(more) = rest
                        .peek()
                        .and_then(|it| typed(program, usage, it).or_else(|| emitted(program, it)))
                    {
                        text.extend(more);
                        rest.next();
                    }
                    let length = Operand::number(text.len() as u16);
                    first.inputs = vec![
                        (*addresses.entry(text).or_insert_with_key(|text| program.add_text(text)))
                            .into(),
                        length,
                    ];
                }
                block.body.push(first);
            }
        }
        program.functions[id] = function;
    }
}

/// The text that a call of `TYPE` prints, if it is always the same.
fn typed(program: &Program, usage: &Usage, call: &Instruction) -> Option<Vec<u8>> {
    let &[address, length] = &call.inputs[..] else { return None };
    let (address, length) = (address.constant()?, length.as_number()?);
    let id = address.object().filter(|_| call.op == Op::Call(program.helpers[&Helper::Type]))?;
    let is_fixed = usage.shared.get(id) == Some(&false) && !usage.written.at_all[id];
    let object =
        Some(&program.objects[id]).filter(|object| object.kind == ObjectKind::Text && is_fixed)?;
    (0..length).map(|index| object.byte(address.offset.wrapping_add(index))).collect()
}

/// The characters that an instruction prints, if it does no more than that.
fn emitted(program: &Program, instruction: &Instruction) -> Option<Vec<u8>> {
    let character = |it: &Instruction| {
        Some(it.inputs.first()?.as_number()? as u8)
            .filter(|_| it.op == Op::Routine(Routine::PutChar))
    };
    let Op::Call(callee) = instruction.op else { return character(instruction).map(|it| vec![it]) };
    let block = &program.functions[callee].blocks[Function::ENTRY];
    let is_short = block.end == End::Return(Vec::new()) && block.body.len() <= LONGEST_WORD;
    is_short.then(|| block.body.iter().map(character).collect())?
}
