//! Gives everything that is reached an address, and makes the bytes.
//!
//! ```text
//! | setup | code | machine code and stored data |    | slots | data | free memory ...
//! ^ origin                                           ^ the same place, or the RAM of a ROM
//! ```

mod data;
mod jumps;

use std::collections::BTreeMap;

use super::emit::{Addresses, Code, Label, distance};
use super::index::Table;
use super::ir::{Constant, Convention, FunctionId, Origin, Program, Symbol, Target};
use super::memory::{Content, ObjectId, ObjectKind};
use super::passes::Usage;
use data::{Data, Piece, Place};
use jumps::Layout;

/// What a stretch of an application holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Holding {
    Compiled,
    MachineCode,
    Data,
    /// Data that has no bytes in the image.
    Room,
}

#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub name: String,
    pub address: u16,
    pub bytes: usize,
    pub holding: Holding,
    /// Where it lay in the threaded Forth, if it is an object.
    pub origin: Origin,
}

#[derive(Clone, Debug)]
pub(crate) struct Linked {
    /// From the target's origin.
    pub bytes: Vec<u8>,
    pub parts: Vec<Part>,
    /// The address, the length and the origin of each compiled instruction.
    pub instructions: Vec<(u16, usize, Origin)>,
    /// The first address after its data, which may lie beyond the memory.
    pub ram_end: usize,
}

/// What a program's code leads to.
pub(super) struct Reached {
    functions: Vec<(FunctionId, Code)>,
    pub objects: Vec<ObjectId>,
    /// The slots, and the tokens that are only compared. Each has its distance into the RAM.
    cells: BTreeMap<Symbol, usize>,
}

struct Linker<'a> {
    program: &'a Program,
    symbols: BTreeMap<Symbol, u16>,
}

/// The function that runs when a token is executed, if it ever is.
fn executed(program: &Program, functions: &[(FunctionId, Code)], xt: u16) -> Option<FunctionId> {
    let id = *program.tokens.get(&xt)?;
    (program.functions[id].convention == Convention::ByToken
        && functions.iter().any(|it| it.0 == id))
    .then_some(id)
}

pub(super) fn reach(program: &Program, mut functions: Vec<(FunctionId, Code)>) -> Reached {
    let named = |functions: &[(FunctionId, Code)]| -> Vec<_> {
        functions
            .iter()
            .flat_map(|it| it.1.lines())
            .filter_map(|line| line.inst.constant()?.symbol)
            .collect()
    };
    let roots = |symbols: &[Symbol]| {
        symbols.iter().filter_map(|&it| Constant::at(it).object()).collect::<Vec<_>>()
    };
    // Only machine code that is linked can jump to THROW.
    let throws = program
        .objects_reached(roots(&named(&functions)))
        .iter()
        .any(|&id| program.objects[id].jumps_to_forth().next().is_some());
    if !throws {
        let mut plain = program.clone();
        plain.throw_from_code = None;
        let called = plain.reached();
        functions.retain(|function| called.contains(&function.0));
    }
    let mut symbols = named(&functions);
    let objects = program.objects_reached(roots(&symbols));
    symbols.extend(
        objects.iter().flat_map(|&id| program.objects[id].references()).filter_map(|it| it.symbol),
    );
    symbols.retain(|&symbol| match symbol {
        Symbol::Token(xt) => executed(program, &functions, xt).is_none(),
        _ => matches!(symbol, Symbol::Slot(_)),
    });
    symbols.sort_unstable();
    symbols.dedup();
    Reached { functions, objects, cells: symbols.into_iter().zip((0..).step_by(2)).collect() }
}

/// `Err` has the name of machine code whose relative jump does not reach.
pub(super) fn link(
    program: &Program,
    usage: &Usage,
    target: &Target,
    reached: &Reached,
) -> Result<Linked, String> {
    let Reached { functions, objects, cells } = reached;
    let piece = |&id: &ObjectId| {
        let xt = program.objects[id].xt().filter(|_| program.objects[id].kind == ObjectKind::Body);
        Piece::new(program, id, xt.and_then(|xt| executed(program, functions, xt)))
    };
    let data = Data::new(
        program,
        usage,
        target.ram.is_some(),
        objects.iter().map(piece).collect(),
        2 * cells.len(),
    );
    let setup_bytes: usize =
        data.setup_code(0, 0).iter().map(|inst| usize::from(inst.facts().bytes)).sum();
    let layout = Layout::of(functions, usize::from(target.origin) + setup_bytes);
    let ram_start =
        target.ram.as_ref().map_or(layout.end + data.stored_bytes, |ram| ram.start as usize);
    let address = |piece: &Piece| match piece.place {
        Place::Image => layout.end + piece.stored_at,
        Place::Ram(offset) => ram_start + offset,
    } as u16;
    let mut symbols: BTreeMap<_, _> =
        cells.iter().map(|(&symbol, offset)| (symbol, (ram_start + offset) as u16)).collect();
    symbols.extend(
        data.pieces
            .iter()
            .map(|piece| (Symbol::Object(piece.id), address(piece).wrapping_add(piece.lead))),
    );
    symbols.extend(layout.starts.iter().map(|(&id, &start)| (Symbol::Function(id), start as u16)));
    let tokens = program.tokens.keys().filter_map(|&xt| {
        Some((Symbol::Token(xt), layout.starts[&executed(program, functions, xt)?] as u16))
    });
    symbols.extend(tokens);
    let linker = Linker { program, symbols };

    let mut linked = Linked {
        bytes: Vec::new(),
        parts: Vec::new(),
        instructions: Vec::new(),
        ram_end: ram_start + data.ram_bytes,
    };
    let here = |linked: &Linked| target.origin.wrapping_add(linked.bytes.len() as u16);
    for inst in data.setup_code(layout.end as u16, ram_start as u16) {
        linked.bytes.extend(inst.encode(0, false, &(&linker, &Table::default())));
    }
    for ((id, code), placed) in functions.iter().zip(&layout.functions) {
        let start = if *id == program.start { target.origin } else { here(&linked) };
        for (line, &is_short) in code.lines().zip(&placed.is_short) {
            let bytes = line.inst.encode(here(&linked), is_short, &(&linker, &placed.labels));
            linked.instructions.push((here(&linked), bytes.len(), line.origin));
            linked.bytes.extend(bytes);
        }
        let (name, bytes) =
            (program.functions[*id].name.clone(), here(&linked).wrapping_sub(start).into());
        linked.parts.push(Part {
            name,
            address: start,
            bytes,
            holding: Holding::Compiled,
            origin: Origin::default(),
        });
    }
    for piece in &data.pieces {
        let object = &program.objects[piece.id];
        let part = |address, bytes, holding| Part {
            name: object.name.clone(),
            address,
            bytes,
            holding,
            origin: Origin(object.address),
        };
        let holding =
            if object.kind == ObjectKind::Machine { Holding::MachineCode } else { Holding::Data };
        linked.parts.extend((piece.stored > 0).then(|| part(here(&linked), piece.stored, holding)));
        linked.parts.extend(
            (piece.place != Place::Image)
                .then(|| part(address(piece), piece.contents.len(), Holding::Room)),
        );
        for (offset, &content) in piece.contents[..piece.stored].iter().enumerate() {
            let byte =
                linker.byte(content, address(piece).wrapping_add(offset as u16), object.kind);
            linked.bytes.push(byte.ok_or_else(|| object.name.clone())?);
        }
    }
    Ok(linked)
}

impl Linker<'_> {
    fn address(&self, Constant { symbol, offset }: Constant) -> u16 {
        symbol.map_or(0, |symbol| self.symbols[&symbol]).wrapping_add(offset)
    }

    /// `None` for a relative jump that does not reach.
    fn byte(&self, content: Content, at: u16, kind: ObjectKind) -> Option<u8> {
        let address = |constant: Constant| match self.program.throw_from_code {
            Some((throw, thrower))
                if kind == ObjectKind::Machine && constant.symbol == Some(Symbol::Token(throw)) =>
            {
                self.symbols
                    .get(&Symbol::Function(thrower))
                    .copied()
                    .unwrap_or_else(|| self.address(constant))
            }
            _ => self.address(constant),
        };
        match content {
            Content::Byte(byte) => Some(byte),
            Content::Low(constant) => Some(address(constant).to_le_bytes()[0]),
            Content::High(constant) => Some(address(constant).to_le_bytes()[1]),
            Content::Relative(constant) => distance(at.wrapping_sub(1), address(constant)),
            Content::Unwritten | Content::Flawed(_) => Some(0),
        }
    }
}

impl Addresses for (&Linker<'_>, &Table<Label, usize>) {
    fn constant(&self, constant: Constant) -> u16 {
        self.0.address(constant)
    }

    fn label(&self, label: Label) -> u16 {
        self.1[label] as u16
    }
}
