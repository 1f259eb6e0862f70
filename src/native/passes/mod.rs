//! The optimiser: a pass to a file, and here their order.

mod affine;
mod calls;
mod conditions;
mod dead;
mod expand;
mod flow;
mod fold;
mod heat;
mod hoist;
mod induction;
mod inline;
mod interval;
mod memory;
mod narrow;
mod pointers;
mod ranges;
mod sink;
mod stack;
mod steps;
mod strength;
mod text;

pub(super) use heat::Heat;
pub(super) use interval::Interval;
pub(super) use memory::Access;
pub(super) use pointers::Usage;
pub(super) use ranges::{Carrier, Ranges};

use super::ir::{Function, FunctionId, Origin, Program};

/// The cheap passes are repeated no more often than this, for as long as they find something.
const MOST_TIDYINGS: usize = 6;

/// What is known about a program that will not change any more.
pub(super) struct Facts {
    pub usage: Usage,
    pub ranges: Ranges,
}

/// Shown the program after each pass, with the pass's name.
pub(crate) type Watcher<'a> = &'a mut dyn FnMut(&'static str, &Program);

/// The cheap passes, which clear up after all the others.
fn tidy(function: &mut Function) {
    let measure =
        |it: &Function| (it.blocks.len(), it.operands().count(), it.instructions().count());
    flow::run(function);
    for _ in 0..MOST_TIDYINGS {
        let before = measure(function);
        stack::cancel(function);
        fold::run(function);
        flow::run(function);
        dead::run(function);
        conditions::run(function);
        flow::run(function);
        dead::run(function);
        if measure(function) == before {
            break;
        }
    }
}

/// Runs a pass on each function that can run, and tidies those that it changes.
fn on_each(program: &mut Program, mut pass: impl FnMut(&Program, FunctionId, &mut Function)) {
    for id in program.reached() {
        let mut function = program.functions[id].clone();
        pass(program, id, &mut function);
        if function != program.functions[id] {
            tidy(&mut function);
            program.functions[id] = function;
        }
    }
}

fn spare_accesses(program: &mut Program) {
    let usage = pointers::run(program);
    on_each(program, |program, _, function| memory::run(program, function, &usage));
}

fn analyse(program: &mut Program) -> Facts {
    let usage = pointers::run(program);
    Facts { ranges: Ranges::of(program, &usage), usage }
}

fn use_ranges(program: &mut Program) {
    let Facts { ranges, .. } = analyse(program);
    on_each(program, |_, id, function| narrow::run(function, &ranges.functions[id]));
}

fn fit_calls(program: &mut Program) {
    calls::call_known_tokens(program);
    calls::trim_signatures(program).into_iter().for_each(|id| tidy(&mut program.functions[id]));
}

/// Does just enough to tell which tokens each `EXECUTE` may meet.
pub(super) fn survey(program: &mut Program) -> Usage {
    program.functions.iter_mut().for_each(tidy);
    spare_accesses(program);
    pointers::run(program)
}

/// Follows [`survey`]. `is_source` says whether an origin is in the user's own source.
pub(super) fn optimise(
    program: &mut Program,
    usage: &Usage,
    is_source: &dyn Fn(Origin) -> bool,
    watcher: Watcher,
) -> Facts {
    let mut run = |name, pass: &dyn Fn(&mut Program)| {
        pass(program);
        watcher(name, program);
    };
    run("text", &|program| text::run(program, usage));
    run("inline", &|program| inline::run(program, is_source, false));
    run("memory", &spare_accesses);
    run("calls", &fit_calls);
    run("narrow", &use_ranges);
    run("expand", &|program| {
        pointers::run(program);
        expand::throws(program);
    });
    for is_hot in [false, true] {
        run("inline", &|program| inline::run(program, is_source, is_hot));
        run("memory", &spare_accesses);
        run("calls", &fit_calls);
        run("steps", &|program| on_each(program, |_, _, function| steps::run(function)));
        run("narrow", &use_ranges);
    }
    run("expand", &expand::arithmetic);
    run("calls", &fit_calls);
    run("inline", &|program| inline::run(program, is_source, true));
    run("memory", &spare_accesses);
    run("narrow", &use_ranges);
    run("hoist", &|program| {
        let (usage, heat) = (pointers::run(program), Heat::of(program));
        on_each(program, |program, id, function| hoist::run(program, id, function, &usage, &heat));
    });
    run("induction", &|program| {
        let (Facts { ranges, .. }, heat) = (analyse(program), Heat::of(program));
        on_each(program, |program, id, function| {
            induction::run(program, id, function, &ranges.functions[id], &heat)
        });
    });
    run("strength", &|program| {
        let (Facts { ranges, .. }, heat) = (analyse(program), Heat::of(program));
        on_each(program, |_, id, function| {
            strength::run(function, &ranges.functions[id], &heat, id)
        });
    });
    run("stack", &|program| {
        stack::drop_if_unused(program);
        program.reached().into_iter().for_each(|id| dead::run(&mut program.functions[id]));
    });
    run("sink", &|program| {
        program.reached().into_iter().for_each(|id| sink::run(&mut program.functions[id]))
    });
    analyse(program)
}
