//! Chooses instructions and registers together, by a search.
//!
//! A [`State`] says what each register holds. For each task, every recipe is tried with every
//! choice that it has, and the few cheapest ways to have got this far are kept. A cost is bytes,
//! plus T-states at the rate of their block. Inner loops are done first, each from many states at
//! its top, and the code around them then has to meet the best.

mod arithmetic;
mod arrange;
mod draft;
mod entries;
mod memory;
mod moves;
mod questions;
mod recipes;
mod search;
mod state;
mod ways;

use super::emit::{Code, Inst, Label, Line};
use super::index::Table;
use super::ir::{BlockId, Convention, Function, FunctionId, Program, Symbol};
use super::lower::{Context, Exit, FIRST_SLOT, Passing, Plan, Signature, lower};
use super::passes::{Facts, Heat};
use search::{Search, Site};

/// The code of every function that can run.
pub(super) fn compile(program: &Program, facts: &Facts) -> Vec<(FunctionId, Code)> {
    let heat = Heat::of(program);
    let mut signatures: Table<FunctionId, Option<Signature>> =
        Table::filled(program.functions.len(), None);
    let mut compiled = Vec::new();
    let mut first_slot = FIRST_SLOT;
    for component in program.components() {
        let members: Vec<FunctionId> = component.nodes.iter().map(|&node| node.into()).collect();
        for &id in &members {
            let function = &program.functions[id];
            let mut signature = Signature::conventional(
                function.convention,
                function.parameters().len(),
                function.results,
            );
            if function.convention == Convention::Direct {
                signature.drop_known_bytes(&facts.ranges, id);
            }
            signatures[id] = (component.is_cycle || function.convention != Convention::Direct)
                .then_some(signature);
        }
        for &id in &members {
            let cycle = if component.is_cycle { &members[..] } else { &[] };
            let context = Context {
                program,
                facts,
                id,
                signatures: &signatures,
                cycle,
                heat: &heat,
                first_slot,
            };
            let (plan, mut signature) = lower(&context);
            let mut code = function(&plan, &mut signature, signatures[id].is_some());
            let slots = first_slot..first_slot + plan.homes.len() as u32;
            let is_passed = |slot| {
                signature.parameters.iter().any(|it| matches!(it, Passing::Memory(at, _) if at.symbol == Some(Symbol::Slot(slot))))
            };
            code.finish(|slot| slots.contains(&slot) && !is_passed(slot));
            if !component.is_cycle {
                signature.changes = code.changes();
            }
            (signatures[id], first_slot) = (Some(signature), slots.end);
            compiled.push((id, code));
        }
    }
    compiled.reverse();
    compiled
}

/// Unless the signature is fixed, its parameters are put where they suit the code.
fn function(plan: &Plan, signature: &mut Signature, is_fixed: bool) -> Code {
    let mut search = Search::new(plan);
    plan.shape.loops.ids().for_each(|id| search.settle_loop(id));
    let entry = search.settle_function(is_fixed.then_some(&signature.parameters));
    if !is_fixed {
        let parameters = plan.blocks[Function::ENTRY].parameters.iter();
        signature.parameters = parameters.map(|&value| entry.passing(plan, value)).collect();
    }
    assemble(plan, search.pieces)
}

/// Each block keeps its number as its label, and each way of a branch gets a block of its own.
fn assemble(plan: &Plan, mut pieces: Vec<(Site, Vec<Inst>)>) -> Code {
    let label = |block: BlockId| Label::from(usize::from(block));
    let mut code = Code { blocks: Table::filled(plan.blocks.len(), Vec::new()), order: Vec::new() };
    let mut way_labels = Table::<BlockId, Vec<Label>>::filled(plan.blocks.len(), Vec::new());
    for (id, block) in plan.blocks.entries() {
        way_labels[id] = block.ways.iter().map(|_| code.blocks.push(Vec::new())).collect();
    }
    pieces.sort_by_key(|piece| piece.0);
    for (Site { block: id, step }, insts) in pieces {
        let block = &plan.blocks[id];
        let (label, origin, rate) = match step {
            search::Step::Task(index) => (label(id), block.tasks[index].origin, block.rate),
            search::Step::Prepare | search::Step::Exit => {
                (label(id), block.exit_origin, block.rate)
            }
            search::Step::Way(index) => {
                (way_labels[id][index], block.exit_origin, block.ways[index].rate)
            }
        };
        code.blocks[label].extend(insts.into_iter().map(|inst| match inst {
            Inst::Jump(flag, way) => Line {
                inst: Inst::Jump(flag, way_labels[id][usize::from(way)]),
                origin,
                rate: block.ways[usize::from(way)].rate,
            },
            _ => Line { inst, origin, rate },
        }));
    }
    for (id, block) in plan.blocks.entries() {
        let jump = |to, rate| Line { inst: Inst::Jump(None, to), origin: block.exit_origin, rate };
        for (way, &own) in block.ways.iter().zip(&way_labels[id]) {
            code.blocks[own].push(jump(label(way.to), way.rate));
        }
        if block.exit == Exit::Jump {
            code.blocks[label(id)].push(jump(way_labels[id][0], block.rate));
        }
    }
    code
}
