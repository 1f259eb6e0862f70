//! What took an application's bytes, and whether they fit.

use std::collections::BTreeMap;

use crate::native::{Atlas, Holding, Linked, Target};
use crate::source::Diagnostic;

/// So many of the largest words are named.
const MOST_NAMED: usize = 6;

pub(super) fn check_room(linked: &Linked, target: &Target) -> Result<(), Diagnostic> {
    let room = target.end as usize - usize::from(target.origin);
    let areas = match &target.ram {
        Some(ram) => vec![
            ("ROM", linked.bytes.len(), room),
            ("RAM", linked.ram_end - ram.start as usize, ram.len()),
        ],
        None => vec![("memory", linked.ram_end - usize::from(target.origin), room)],
    };
    let Some((area, needed, room)) = areas.into_iter().find(|(_, needed, room)| needed > room)
    else {
        return Ok(());
    };
    let error = Diagnostic::error(format!(
        "the application needs {needed} bytes of {area}, and has {room}"
    ));
    let data = linked.parts.iter().filter(|it| matches!(it.holding, Holding::Data | Holding::Room));
    match data.max_by_key(|part| part.bytes).filter(|_| area != "ROM") {
        Some(part) => {
            Err(error.with_note(format!("its largest data is {}: {} bytes", part.name, part.bytes)))
        }
        None => Err(error),
    }
}

/// A word's bytes include those of the system's words that were inlined in it.
pub(super) fn sizes(linked: &Linked, atlas: &Atlas, head: usize) -> String {
    let mut words = BTreeMap::<&str, usize>::new();
    let mut add = |is_users: bool, name, bytes: usize| {
        *words.entry(name).or_default() += if is_users { bytes } else { 0 };
        if is_users { bytes } else { 0 }
    };
    let compiled = linked.instructions.iter().map(|&(_, bytes, origin)| {
        add(atlas.is_users(origin.0), atlas.name_before(origin.0), bytes)
    });
    let mut code: usize = compiled.sum();
    let (mut data, mut room) = (0, 0);
    for part in &linked.parts {
        match part.holding {
            Holding::Compiled => {}
            Holding::MachineCode => {
                code += add(atlas.is_users(part.origin.0), &part.name, part.bytes)
            }
            Holding::Data => {
                add(atlas.is_users(part.origin.0), atlas.name_before(part.origin.0), part.bytes);
                data += part.bytes;
            }
            Holding::Room => room += part.bytes,
        }
    }
    let total = head + linked.bytes.len();
    let mut text = format!(
        "{total} bytes: {code} of the program's code, {} of run-time code, {data} of data",
        total - code - data
    );
    if room > 0 {
        text += &format!("\n{room} more bytes of data are not in the file");
    }
    let mut largest: Vec<_> = words.into_iter().filter(|word| word.1 > 0).collect();
    largest.sort_by_key(|word| std::cmp::Reverse(word.1));
    let largest: Vec<_> =
        largest.iter().take(MOST_NAMED).map(|(name, bytes)| format!("{name} {bytes}")).collect();
    if largest.len() > 1 {
        format!("{text}\nthe largest words: {}", largest.join(", "))
    } else {
        text
    }
}
