//! Branches on the tests themselves, so that no flag has to be made.
//!
//! `a b < c 0= AND IF` becomes two branches. A block that only tests a flag is bypassed by each
//! way in that knows the flag, or knows the test that makes it.

use rustc_hash::FxHashMap;

use super::flow::{passed, through};
use crate::native::index::Table;
use crate::native::ir::{
    Binary, BlockId, Edge, End, Formula, Function, Operand, Shape, Test, Value,
};

type Formulas = Table<Value, Option<Formula>>;

/// Flags are not looked for under more logic than this.
const DEEPEST_LOGIC: usize = 6;

pub(super) fn run(function: &mut Function) {
    let formulas = function.formulas();
    split_logic(function, &formulas);
    bypass_tests(function, &formulas);
}

fn is_flag(formulas: &Formulas, operand: Operand, depth: usize) -> bool {
    match operand.value().and_then(|value| *formulas.get(value)?) {
        Some(Formula::Compare(..)) => true,
        Some(Formula::Binary(Binary::And | Binary::Or | Binary::Xor, left, right)) if depth > 0 => {
            is_flag(formulas, left, depth - 1) && is_flag(formulas, right, depth - 1)
        }
        _ => matches!(operand.as_number(), Some(0 | u16::MAX)),
    }
}

fn split_logic(function: &mut Function, formulas: &Formulas) {
    let uses = function.use_counts();
    let mut waiting: Vec<_> = function.blocks.ids().collect();
    while let Some(id) = waiting.pop() {
        let End::Branch(test, [Operand::Value(tested), zero], edges) = &function.blocks[id].end
        else {
            continue;
        };
        let Some(Formula::Binary(op, first, second)) = formulas[*tested] else { continue };
        if !test.is_equality() || *zero != Operand::number(0) || uses[*tested] > 1 {
            continue;
        }
        let [if_zero, if_true] =
            [test.is_negated(), !test.is_negated()].map(|it| edges[usize::from(it)].clone());
        let unless_zero =
            |operand, edges| End::Branch(Test::Unequal, [operand, Operand::number(0)], edges);
        let is_flag = |operand| is_flag(formulas, operand, DEEPEST_LOGIC);
        if op == Binary::Xor && second == Operand::number(u16::MAX) && is_flag(first) {
            function.blocks[id].end = unless_zero(first, [if_zero, if_true]);
            waiting.push(id);
        } else if matches!(op, Binary::And | Binary::Or) && (is_flag(first) || is_flag(second)) {
            let rest = function.new_block(0);
            function.blocks[rest].end_origin = function.blocks[id].end_origin;
            function.blocks[rest].end = unless_zero(second, [if_true.clone(), if_zero.clone()]);
            let edges = if op == Binary::And {
                [Edge::bare(rest), if_zero]
            } else {
                [if_true, Edge::bare(rest)]
            };
            function.blocks[id].end = unless_zero(first, edges);
            waiting.extend([id, rest]);
        }
    }
}

fn bypass_tests(function: &mut Function, formulas: &Formulas) {
    let shape = Shape::of(function);
    let decides = |function: &Function, from: BlockId, edge: &Edge| {
        let block = &function.blocks[edge.to];
        let End::Branch(test, operands, _) = &block.end else { return false };
        let is_header = shape.predecessors[edge.to].iter().any(|&it| shape.goes_back(it, edge.to));
        let [left, right] = operands.map(|operand| passed(function, edge, operand));
        let is_made_here =
            left != operands[0] && test.is_equality() && is_flag(formulas, left, DEEPEST_LOGIC);
        let can_branch = matches!(function.blocks[from].end, End::Jump(_)) && is_made_here;
        block.body.is_empty()
            && !is_header
            && right.as_number().is_some()
            && (left.as_number().is_some() || can_branch)
    };
    let mut bypassed = function.per_block(false);
    for &from in &shape.order {
        let edges = function.blocks[from].end.edges();
        edges.iter().for_each(|edge| bypassed[edge.to] |= decides(function, from, edge));
    }
    if !bypassed.iter().any(|&it| it) {
        return;
    }
    keep_values_local(function, &shape, &bypassed);
    for &from in shape.order.iter().filter(|&&from| !bypassed[from]) {
        let mut end = function.blocks[from].end.clone();
        for index in 0..end.edges().len() {
            let edge = &end.edges()[index];
            let End::Branch(test, operands, onward) = &function.blocks[edge.to].end else {
                continue;
            };
            if bypassed[edge.to] && decides(function, from, edge) {
                let operands = operands.map(|operand| passed(function, edge, operand));
                let onward = onward.each_ref().map(|onward| through(function, edge, onward));
                match operands.map(Operand::as_number) {
                    [Some(left), Some(right)] => {
                        end.edges_mut()[index] =
                            onward[usize::from(!test.holds(left, right))].clone()
                    }
                    _ => end = End::Branch(*test, operands, onward),
                }
            }
        }
        function.blocks[from].end = end;
    }
}

/// Has the values that these blocks define reach all other blocks as arguments, so that the
/// blocks can be bypassed or copied.
pub(super) fn keep_values_local(
    function: &mut Function,
    shape: &Shape,
    chosen: &Table<BlockId, bool>,
) {
    let homes = function.defining_blocks();
    let mut waiting = Vec::new();
    for &block in &shape.order {
        let values = function.blocks[block].operands().filter_map(Operand::value);
        waiting.extend(values.filter(|&value| chosen[homes[value]]).map(|value| (block, value)));
    }
    let mut copies = FxHashMap::default();
    let mut added = function.per_block(Vec::new());
    while let Some((block, value)) = waiting.pop() {
        if block != homes[value] && !copies.contains_key(&(block, value)) {
            let copy = function.new_value();
            copies.insert((block, value), copy);
            function.blocks[block].parameters.push(copy);
            added[block].push(value);
            waiting.extend(shape.predecessors[block].iter().map(|&before| (before, value)));
        }
    }
    for &id in &shape.order {
        let block = &mut function.blocks[id];
        for edge in block.end.edges_mut() {
            edge.arguments.extend(added[edge.to].iter().map(|&value| Operand::from(value)));
        }
        block.change_operands(|operand| {
            if let Some(&copy) = operand.value().and_then(|value| copies.get(&(id, value))) {
                *operand = copy.into();
            }
        });
    }
}
