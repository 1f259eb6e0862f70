//! Tells apart, in each object, the numbers, the addresses and the bytes that were never written.

use std::sync::Arc;

use super::atlas::{Atlas, Extent, Part};
use super::object::follows_jump;
use super::{Content, Flaw, ObjectId, ObjectKind, Snapshot};
use crate::z80::isa::{Flow, disassemble};

/// `DJNZ` and the five forms of `JR`.
const RELATIVE_JUMPS: [u8; 6] = [0x10, 0x18, 0x20, 0x28, 0x30, 0x38];

pub(super) fn fill(atlas: &mut Atlas) {
    let symbols = &atlas.snapshot.kernel_symbols;
    let is_scratch =
        |start| symbols.iter().any(|it| it.address == start && it.name == Snapshot::SCRATCH);
    for Extent { start, end, part } in atlas.parts.clone() {
        let Part::Object(id) = part else { continue };
        let mut contents = match end.wrapping_sub(start) {
            2 if is_scratch(start) => vec![Content::Unwritten; atlas.cells(start).0.into()],
            _ => compare(atlas, start, end, atlas.objects[id].kind),
        };
        // A word with no data may be a marker, which only needs an address of its own.
        if contents.is_empty() && atlas.objects[id].kind == ObjectKind::Body && end < atlas.end() {
            contents.push(Content::Unwritten);
        }
        let is_system = start < atlas.snapshot.system.end;
        let mut follower = None;
        if is_system && atlas.objects[id].kind == ObjectKind::Machine {
            follower = link_kernel_code(atlas, id, &mut contents);
        }
        // The interpreter's pointers into its buffers mean nothing once loading is over.
        let is_stale = |content: &&mut Content| {
            is_system && matches!(content, Content::Flawed(Flaw::Computed | Flaw::Thread))
        };
        contents.iter_mut().filter(is_stale).for_each(|content| *content = Content::Byte(0));
        if is_system {
            atlas.overshot.take();
        }
        let object = Arc::make_mut(&mut atlas.objects[id]);
        (object.contents, object.follower) = (contents, follower);
    }
    find_data_in_code(atlas);
}

/// Machine code may keep a variable among its instructions, or patch one of them.
fn find_data_in_code(atlas: &mut Atlas) {
    let mut holders = Vec::new();
    for object in atlas.objects.iter().filter(|it| atlas.is_users(it.address)) {
        for (at, content) in object.contents.iter().enumerate() {
            if let Content::Low(address) = content
                && address.offset != 0
                && !follows_jump(&object.contents[..at])
            {
                holders.extend(address.object());
            }
        }
    }
    for id in holders {
        let holder = &atlas.objects[id];
        if holder.kind == ObjectKind::Machine && atlas.is_users(holder.address) {
            Arc::make_mut(&mut atlas.objects[id]).holds_data = true;
        }
    }
}

fn compare(atlas: &Atlas, start: u16, end: u16, kind: ObjectKind) -> Vec<Content> {
    let [first, second] = &atlas.snapshot.loads;
    let shift = atlas.twin(start).wrapping_sub(start);
    let mut contents = Vec::with_capacity(usize::from(end - start));
    while contents.len() < usize::from(end - start) {
        let at = start + contents.len() as u16;
        let twin = at.wrapping_add(shift);
        let bytes = [first.byte(at), second.byte(twin)];
        if bytes[0] == bytes[1] {
            contents.push(Content::Byte(bytes[0]));
            continue;
        }
        let cell = match end - at {
            1 => Err(Flaw::Computed),
            _ => atlas.resolve(first.cell(at), second.cell(twin)),
        };
        let is_code = kind == ObjectKind::Machine || follows_jump(&contents);
        let cell = cell.map(|address| if is_code { address } else { atlas.as_forth_sees(address) });
        let is_leftover = || first.is_leftover(at) && second.is_leftover(twin);
        let is_unwritten = bytes == Snapshot::UNWRITTEN;
        match cell {
            Ok(address) if !is_unwritten => {
                contents.extend([Content::Low(address), Content::High(address)])
            }
            _ if is_unwritten || is_leftover() => contents.push(Content::Unwritten),
            Err(Flaw::Computed) if RELATIVE_JUMPS.contains(&first.byte(at - 1)) => {
                let target =
                    |from: u16, by: u8| (from + 1).wrapping_add_signed(by.cast_signed().into());
                let address = atlas.resolve(target(at, bytes[0]), target(twin, bytes[1]));
                contents.push(address.map_or_else(Content::Flawed, Content::Relative));
            }
            Err(Flaw::Computed) | Ok(_) => contents.push(Content::Flawed(Flaw::Computed)),
            Err(flaw) => contents.extend([Content::Flawed(flaw); 2]),
        }
    }
    contents
}

/// The kernel moves as one, so only decoding shows its relative jumps from label to label.
/// Gives the code that this piece runs on into.
fn link_kernel_code(atlas: &Atlas, id: ObjectId, contents: &mut [Content]) -> Option<ObjectId> {
    let start = atlas.objects[id].address;
    let extent = start..start + contents.len() as u16;
    let code = &atlas.memory()[usize::from(extent.start)..usize::from(extent.end)];
    let mut runs_on = true;
    for instruction in disassemble(start, code) {
        runs_on = instruction.flow().falls_through() && instruction.flow() != Flow::Call(0);
        if let (&[opcode, _], Some(target)) = (instruction.bytes(), instruction.address_operand())
            && RELATIVE_JUMPS.contains(&opcode)
            && !extent.contains(&target)
        {
            contents[usize::from(instruction.address() - start) + 1] =
                atlas.address(target).map_or_else(Content::Flawed, Content::Relative);
        }
    }
    let next = ObjectId::from(usize::from(id) + 1);
    let follows = atlas
        .objects
        .get(next)
        .is_some_and(|it| it.address == extent.end && it.kind == ObjectKind::Machine);
    (runs_on && follows).then_some(next)
}
