//! Guesses how often each function runs, from the loops around its calls.

use crate::native::Goal;
use crate::native::index::Table;
use crate::native::ir::{Function, FunctionId, Op, Program, Routine, Shape, Weights};

/// A function that calls itself is taken to run this many times for each call from outside.
const RECURSIONS: f32 = 100.0;

/// Nothing is taken to run more often than this.
const MOST_RUNS: f32 = 1e7;

/// For speed, a byte is spent to save so many T-states in all.
const T_STATES_FOR_A_BYTE: f32 = 30.0;

/// Beyond this, only the ratios within a function matter. So its rates are scaled down.
const MOST_CALLS: f32 = 1000.0;

pub(crate) struct Heat {
    pub runs: Table<FunctionId, f32>,
    /// Whether each function is likely to print or to wait.
    pub waits: Table<FunctionId, bool>,
    goal: Goal,
}

impl Heat {
    pub fn of(program: &Program) -> Self {
        let count = program.functions.len();
        let mut heat = Self {
            runs: Table::filled(count, 0.0),
            waits: Table::filled(count, false),
            goal: program.goal,
        };
        let components = program.components();
        let mut all_weights = Table::filled(count, None);
        for id in components.iter().flat_map(|it| &it.nodes).map(|&node| FunctionId::from(node)) {
            let function = &program.functions[id];
            let weights = heat.weights(function, &Shape::of(function));
            let mut usual =
                function.blocks.entries().filter(|&(block, _)| weights.block[block] > 0.6);
            heat.waits[id] =
                usual.any(|(_, block)| block.body.iter().any(|it| heat.is_slow(&it.op)));
            all_weights[id] = Some(weights);
        }
        heat.runs[program.start] = 1.0;
        for component in components.iter().rev() {
            let members: Vec<FunctionId> =
                component.nodes.iter().map(|&node| node.into()).collect();
            if component.is_cycle && !members.iter().any(|&id| heat.waits[id]) {
                let shared = members.iter().map(|&id| heat.runs[id]).sum::<f32>() * RECURSIONS;
                members.iter().for_each(|&id| heat.runs[id] = shared.min(MOST_RUNS));
            }
            for (&id, weights) in
                members.iter().filter_map(|id| Some((id, all_weights[*id].as_ref()?)))
            {
                for (block, contents) in program.functions[id].blocks.entries() {
                    for callees in contents.body.iter().map(|it| it.op.callees()) {
                        let share = heat.runs[id] * weights.block[block] / callees.len() as f32;
                        for &callee in callees.iter().filter(|callee| !members.contains(callee)) {
                            heat.runs[callee] = (heat.runs[callee] + share).min(MOST_RUNS);
                        }
                    }
                }
            }
        }
        // What mostly prints is as quick as its device, however often it is called.
        heat.runs
            .ids()
            .filter(|&id| heat.waits[id])
            .for_each(|id| heat.runs[id] = heat.runs[id].min(1.0));
        heat
    }

    fn is_slow(&self, op: &Op) -> bool {
        matches!(op, Op::Routine(Routine::PutChar) | Op::Halt)
            || matches!(*op, Op::Call(callee) if self.waits[callee])
    }

    pub fn weights(&self, function: &Function, shape: &Shape) -> Weights {
        shape.weights(function, |op| self.is_slow(op))
    }

    /// What a T-state is worth, in bytes, in code that runs so often for each call of a function.
    pub fn rate(&self, id: FunctionId, weight: f32) -> f32 {
        let runs = self.runs[id].clamp(0.01, MOST_CALLS) * weight.max(1e-6);
        match self.goal {
            Goal::Speed => runs / T_STATES_FOR_A_BYTE,
            Goal::Size => runs.sqrt().min(10.0) / 1000.0,
        }
    }
}
