//! Finds what is left in an optimised program that would not work as it does in the threaded Forth.

use super::index::Table;
use super::ir::{FunctionId, Op, Origin, Program, Refusal, Target};
use super::memory::{Atlas, ObjectId, ObjectKind};
use super::passes::Usage;

/// The first thing that cannot be compiled, in the order of the calls.
pub(super) fn code(program: &Program, atlas: &Atlas, usage: &Usage) -> Result<(), Refusal> {
    for id in program.reached().into_iter().rev() {
        for instruction in program.functions[id].instructions() {
            let address = instruction.inputs.last().and_then(|it| it.constant());
            let before_body = address
                .filter(|it| (-40..0).contains(&it.offset.cast_signed()))
                .and_then(|it| it.object());
            match (&instruction.op, before_body) {
                (&Op::Refuse(refusal), _) => return Err(program.refusals[refusal].clone()),
                (Op::Fetch(..) | Op::Store(..), Some(object))
                    if program.objects[object].kind == ObjectKind::Body =>
                {
                    let message = format!(
                        "this reaches before the data of {}, where an application has no header",
                        program.objects[object].name
                    );
                    return Err(at(program, atlas, id, instruction.origin, message));
                }
                _ => {}
            }
        }
    }
    let message = "this reaches into a colon definition, which becomes machine code";
    usage
        .thread_access
        .map_or(Ok(()), |(id, origin)| Err(at(program, atlas, id, origin, message.into())))
}

/// The first of the objects that are linked which cannot be.
pub(super) fn objects(
    program: &Program,
    atlas: &Atlas,
    target: &Target,
    usage: &Usage,
    linked: &[ObjectId],
) -> Result<(), Refusal> {
    for &id in linked {
        let object = &program.objects[id];
        let jumps_to = object
            .jumps_to_forth()
            .find(|&xt| program.throw_from_code.is_none_or(|(throw, _)| throw != xt));
        let message = match (object.flaw(), jumps_to) {
            (Some(flaw), _) => format!("{} holds {}", object.name, flaw.description()),
            (_, Some(xt)) => format!(
                "{} jumps to the colon definition {}, which needs the threaded Forth",
                object.name,
                atlas.name_near(xt)
            ),
            _ if usage.leaks_tokens
                && atlas.is_users(object.address)
                && object.jumps_indirectly() =>
            {
                format!(
                    "{} may jump to an execution token, which needs the threaded Forth",
                    object.name
                )
            }
            _ => match target.absent {
                Some((address, why)) if address == object.address => why.to_owned(),
                _ => continue,
            },
        };
        let user = program.reached().into_iter().rev().find_map(|function| {
            let leads_there = |root: ObjectId| program.objects_reached([root]).contains(&id);
            let mut instructions = program.functions[function].instructions();
            let user = instructions.find(|it| {
                it.inputs.iter().filter_map(|it| it.constant()?.object()).any(leads_there)
            })?;
            Some((function, user.origin))
        });
        let mut refusal = user
            .map_or(Refusal { message: message.clone(), chain: Vec::new() }, |(id, origin)| {
                at(program, atlas, id, origin, message)
            });
        refusal.chain.push((object.name.clone(), Origin(object.xt().unwrap_or(object.address))));
        return Err(refusal);
    }
    Ok(())
}

/// A refusal with the calls that are left between the start and a place in a function.
fn at(
    program: &Program,
    atlas: &Atlas,
    id: FunctionId,
    origin: Origin,
    message: String,
) -> Refusal {
    let mut callers = Table::filled(program.functions.len(), None);
    let mut waiting = std::collections::VecDeque::from([program.start]);
    while let Some(caller) = waiting.pop_front() {
        for call in program.functions[caller].instructions() {
            for &callee in call.op.callees() {
                if callers[callee].is_none() {
                    callers[callee] = Some((caller, call.origin));
                    waiting.push_back(callee);
                }
            }
        }
    }
    let calls = std::iter::successors(Some((id, origin)), |&(id, _)| callers[id]);
    let mut chain: Vec<_> =
        calls.map(|(_, origin)| (atlas.name_before(origin.0).to_owned(), origin)).collect();
    chain.reverse();
    Refusal { message, chain }
}
