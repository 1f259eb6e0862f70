//! The optimising compiler behind `build app`: from the memory of a Forth that has loaded a
//! program, to Z80 code with no interpreter in it.
//!
//! ```text
//! memory   tells addresses from numbers, and cuts the dictionary into words and objects
//! lift     turns the threads that the entry word reaches into the intermediate form, ir
//! passes   optimise the whole program in that form
//! lower    takes its cells apart into bytes
//! select   searches for the cheapest instructions and registers
//! emit     improves each function's instructions, and orders its blocks
//! link     gives code and data their addresses
//! ```
//!
//! Whatever is left to do at run time is Forth source, in `forth-src/app/` and the kernel.

mod check;
mod emit;
mod graph;
mod index;
mod ir;
mod lift;
mod link;
mod lower;
mod memory;
mod passes;
mod select;

pub(crate) use ir::{Refusal, Target};
pub(crate) use link::{Holding, Linked, Part};
pub(crate) use memory::{Atlas, Boundary, CODE_FIELD, Load, Snapshot};

use ir::Program;
use memory::Kind;
use passes::{Usage, Watcher};

/// The program is lifted no more often than this, each time knowing more about its tokens.
const MOST_LIFTS: usize = 3;

/// What an application is made best for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "host", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Goal {
    /// The fewest T-states in loops, and small code elsewhere
    #[default]
    Speed,
    /// The fewest bytes
    Size,
}

/// Compiles the program that runs the word at `entry`. `watcher` is given each pass's name, and a
/// way to print what it left.
pub(crate) fn compile(
    atlas: &Atlas,
    entry: u16,
    goal: Goal,
    target: &Target,
    watcher: &mut dyn FnMut(&'static str, &dyn Fn() -> String),
) -> Result<Linked, Refusal> {
    let watcher: Watcher = &mut |pass, program| watcher(pass, &|| program.text());
    let (mut program, usage) = lift_with_tokens(atlas, entry, goal)?;
    watcher("lift", &program);
    // Knowing roughly where the data lies shows that a pointer into it does not wrap round.
    let lowest =
        target.ram.as_ref().map_or(target.origin, |ram| target.origin.min(ram.start as u16));
    let highest =
        target.ram.as_ref().map_or(target.end, |ram| target.end.max(ram.end)).min(0xFFFF) as u16;
    let guess = usize::from(target.origin) + likely_size(&program);
    if target.ram.is_none() && guess < highest.into() {
        program.data_window = (lowest, guess as u16);
        let linked = finish(program.clone(), &usage, atlas, target, watcher)?;
        if linked.ram_end <= guess {
            return Ok(linked);
        }
    }
    program.data_window = (lowest, highest);
    finish(program, &usage, atlas, target, watcher)
}

/// Until the tokens that each `EXECUTE` may meet are known, neither is its effect on the stack.
fn lift_with_tokens(atlas: &Atlas, entry: u16, goal: Goal) -> Result<(Program, Usage), Refusal> {
    let mut program = lift::lift(atlas, entry, goal, None)?;
    let mut usage = passes::survey(&mut program);
    let mut targets = usage.targets.clone();
    for _ in 1..MOST_LIFTS {
        if !program.executes {
            break;
        }
        program = lift::lift(atlas, entry, goal, Some(&targets))?;
        usage = passes::survey(&mut program);
        let before = targets.clone();
        for (site, tokens) in &mut targets {
            // A site tests for the tokens of machine code, so those are not seen again.
            let remaining = usage.targets.get(site).into_iter();
            remaining.for_each(|remaining| {
                tokens.retain(|xt| remaining.contains(xt) || atlas.kind(*xt) == Kind::Machine)
            });
        }
        if targets == before {
            break;
        }
    }
    Ok((program, usage))
}

/// More bytes than a program and its data are likely to take.
fn likely_size(program: &Program) -> usize {
    let functions: Vec<_> =
        program.reached().into_iter().map(|id| &program.functions[id]).collect();
    let operands = || functions.iter().flat_map(|function| function.operands());
    let objects =
        program.objects_reached(operands().filter_map(|operand| operand.constant()?.object()));
    2048 + 8 * operands().count()
        + objects.into_iter().map(|id| program.objects[id].contents.len()).sum::<usize>()
}

fn finish(
    mut program: Program,
    usage: &Usage,
    atlas: &Atlas,
    target: &Target,
    watcher: Watcher,
) -> Result<Linked, Refusal> {
    let facts = passes::optimise(&mut program, usage, &|origin| atlas.is_users(origin.0), watcher);
    check::code(&program, atlas, &facts.usage)?;
    let reached = link::reach(&program, select::compile(&program, &facts));
    check::objects(&program, atlas, target, &facts.usage, &reached.objects)?;
    let too_far = |name| Refusal {
        message: format!("{name} has a JR that does not reach in an application"),
        chain: Vec::new(),
    };
    link::link(&program, &facts.usage, target, &reached).map_err(too_far)
}
