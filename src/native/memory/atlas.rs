//! The map of a loaded program: what lies at each address, and what each cell refers to.

use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::thread::ThreadReader;
use super::{CODE_FIELD, Flaw, Item, Object, ObjectId, ObjectKind, Snapshot, contents, survey};
use crate::native::index::Table;
use crate::native::ir::{Constant, Symbol};

const CALL_OPCODE: u8 = 0xCD;
const LENGTH_BITS: u8 = 0x1F;
/// In a header's count: a pointer to the word stands in place of its code field.
const ALIAS_BIT: u8 = 0x20;

/// An address this far beyond `HERE` is taken to be free memory, and no offset from an object.
const FREE_MEMORY_REACH: u16 = 0x4000;

/// What a word's code field makes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Colon,
    Variable,
    /// A `CONSTANT` or a `VALUE`.
    Constant,
    Deferred,
    /// It runs the thread that starts here.
    Does(u16),
    /// It runs the machine code that `;CODE` put here.
    DoesCode(u16),
    Machine,
}

impl Kind {
    pub fn has_body(self) -> bool {
        !matches!(self, Self::Colon | Self::Machine)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    Header,
    CodeField,
    Thread,
    Object(ObjectId),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Extent {
    pub start: u16,
    pub end: u16,
    pub part: Part,
}

/// A stretch of the dictionary that moves as one: the system, or one header and what follows it.
#[derive(Clone, Copy, Debug)]
struct Segment {
    start: u16,
    shift: u16,
    is_aligned: bool,
}

pub(crate) struct Atlas<'a> {
    pub(super) snapshot: &'a Snapshot,
    segments: Vec<Segment>,
    by_shift: FxHashMap<u16, usize>,
    /// The words and labels of the system and its word sets. A later one hides an earlier.
    known: FxHashMap<String, u16>,
    /// Every name that each of those addresses has.
    known_names: FxHashMap<u16, Vec<String>>,
    names: BTreeMap<u16, String>,
    /// The name field of each word that has one.
    pub(super) name_fields: BTreeMap<u16, u16>,
    handlers: FxHashMap<u16, Kind>,
    reader: ThreadReader,
    pub(super) parts: Vec<Extent>,
    pub objects: Table<ObjectId, Arc<Object>>,
    pub(super) overshot: OnceLock<ObjectId>,
}

impl<'a> Atlas<'a> {
    pub fn new(snapshot: &'a Snapshot) -> Self {
        let load = &snapshot.loads[0];
        let mut name_fields: BTreeMap<_, _> =
            snapshot.system_words.iter().map(|word| (word.xt, word.header + 2)).collect();
        let is_name = |name: &str| name != Snapshot::RESERVED && name != Snapshot::SCRATCH;
        let symbols = snapshot.kernel_symbols.iter().map(|it| (it.name.clone(), it.address));
        let words = snapshot.system_words.iter().map(|word| (word.name.clone(), word.xt));
        let mut known: Vec<_> = symbols.chain(words).filter(|(name, _)| is_name(name)).collect();
        let mut names: BTreeMap<_, _> =
            known.iter().rev().map(|(it, at)| (*at, it.clone())).collect();
        for name_field in load.boundaries.iter().map(|boundary| boundary.start + 2) {
            let count = load.byte(name_field);
            let xt = name_field + 1 + u16::from(count & LENGTH_BITS);
            let name: String = (name_field + 1..xt).map(|at| char::from(load.byte(at))).collect();
            // A word set that defines a word again, as two do CATCH, means it.
            let is_new = || known.iter().all(|it| !it.0.eq_ignore_ascii_case(&name));
            if snapshot.library.iter().any(|part| part.contains(&name_field)) && is_new() {
                known.push((name.to_ascii_uppercase(), xt));
            }
            name_fields.insert(if count & ALIAS_BIT == 0 { xt } else { xt + 2 }, name_field);
            names.insert(xt, name);
        }
        let mut known_names = FxHashMap::<_, Vec<_>>::default();
        known.iter().for_each(|(name, at)| known_names.entry(*at).or_default().push(name.clone()));
        let in_kernel = |name: &str| known.iter().find(|it| it.0 == name).map(|it| it.1);
        let handlers = [
            ("DOCOL", Kind::Colon),
            ("DOVAR", Kind::Variable),
            ("DOCON", Kind::Constant),
            ("DOVAL", Kind::Constant),
            ("DODEFER", Kind::Deferred),
        ];
        let handlers = handlers.iter().filter_map(|&(name, kind)| Some((in_kernel(name)?, kind)));
        let fusions = in_kernel("FUSIONS").map(|xt| xt + CODE_FIELD);
        let segments = segments(snapshot);
        let mut atlas = Self {
            snapshot,
            by_shift: segments.iter().enumerate().map(|(index, it)| (it.shift, index)).collect(),
            segments,
            handlers: handlers.collect(),
            reader: ThreadReader::new(
                known.iter().map(|(it, at)| (it.as_str(), *at)),
                fusions,
                load,
            ),
            // The system's own words come first, whatever the word sets define again.
            known: known.into_iter().rev().collect(),
            known_names,
            names,
            name_fields,
            parts: Vec::new(),
            objects: Table::default(),
            overshot: OnceLock::new(),
        };
        survey::divide(&mut atlas);
        contents::fill(&mut atlas);
        atlas
    }

    /// The address of one of the system's words or labels.
    pub fn find(&self, name: &str) -> Option<u16> {
        self.known.get(name).copied()
    }

    /// The names under which the system or one of its word sets knows an address.
    pub fn system_names(&self, address: u16) -> &[String] {
        self.known_names.get(&address).map_or(&[], Vec::as_slice)
    }

    /// Whether an address is in the dictionary.
    pub fn holds(&self, address: u16) -> bool {
        (self.snapshot.system.start..self.end()).contains(&address)
    }

    /// Whether an address is in the Forth as it was before loading.
    pub fn is_systems(&self, address: u16) -> bool {
        self.snapshot.system.contains(&address)
    }

    /// Whether an address is in the user's own part of the dictionary.
    pub fn is_users(&self, address: u16) -> bool {
        (self.snapshot.system.end..self.end()).contains(&address)
            && !self.snapshot.library.iter().any(|part| part.contains(&address))
    }

    /// The name of the word at `xt`, or one made from the nearest name before it.
    pub fn name_near(&self, xt: u16) -> String {
        match self.names.range(..=xt).next_back() {
            Some((&at, name)) if at == xt => name.clone(),
            Some((&at, name)) => format!("{name}+{}", xt - at),
            None => format!("${xt:04X}"),
        }
    }

    /// The nearest name at or before an address.
    pub fn name_before(&self, address: u16) -> &str {
        self.names.range(..=address).next_back().map_or("", |(_, name)| name)
    }

    /// `HERE`.
    pub(super) fn end(&self) -> u16 {
        self.snapshot.loads[0].here
    }

    /// The last object, which runs on into free memory, and the address of that memory.
    pub fn free_memory(&self) -> (ObjectId, Constant) {
        let last = ObjectId::from(self.objects.len() - 1);
        let start = Constant::at(Symbol::Object(last));
        (last, start.plus(self.end().wrapping_sub(self.objects[last].address)))
    }

    /// The first table from which loading reached an address that was taken for free memory.
    /// The program may as well count back from there into the table.
    pub fn overshot(&self) -> Option<&Object> {
        self.overshot.get().map(|&id| &*self.objects[id])
    }

    /// All of memory, as it was in the first load.
    pub fn memory(&self) -> &[u8] {
        &self.snapshot.loads[0].memory
    }

    /// What loading left on the stack, deepest first.
    pub fn stack(&self) -> Vec<Result<Constant, Flaw>> {
        let [first, second] = &self.snapshot.loads;
        let cells = first.stack.iter().zip(&second.stack);
        cells.map(|(&one, &two)| Ok(self.as_forth_sees(self.resolve(one, two)?))).collect()
    }

    fn segment_index(&self, address: u16) -> usize {
        self.segments.partition_point(|segment| segment.start <= address).saturating_sub(1)
    }

    pub(super) fn segment_end(&self, address: u16) -> u16 {
        self.segments.get(self.segment_index(address) + 1).map_or(self.end(), |next| next.start)
    }

    /// Whether the size of an address's segment, or of the one before, depended on addresses.
    pub(super) fn is_aligned(&self, address: u16) -> bool {
        let index = self.segment_index(address);
        address >= self.snapshot.system.end
            && self.segments[index.saturating_sub(1)..=index]
                .iter()
                .any(|segment| segment.is_aligned)
    }

    /// Where an address of the first load is in the second.
    pub(super) fn twin(&self, address: u16) -> u16 {
        address.wrapping_add(self.segments[self.segment_index(address)].shift)
    }

    /// The cell at an address, in each load.
    pub(super) fn cells(&self, at: u16) -> (u16, u16) {
        let [first, second] = &self.snapshot.loads;
        (first.cell(at), second.cell(self.twin(at)))
    }

    /// The cell at `at`, if it is the address of something in the dictionary.
    fn address_at(&self, at: u16) -> Option<u16> {
        let (first, second) = self.cells(at);
        (self.holds(first) && second == self.twin(first)).then_some(first)
    }

    /// What the cell at an address stands for.
    pub fn constant_at(&self, at: u16) -> Result<Constant, Flaw> {
        let (first, second) = self.cells(at);
        self.resolve(first, second).map(|constant| self.as_forth_sees(constant))
    }

    /// To a Forth program, the address of one of the kernel's primitives is only a token.
    pub(super) fn as_forth_sees(&self, constant: Constant) -> Constant {
        let object = constant.object().filter(|_| constant.offset == 0).map(|id| &self.objects[id]);
        match object
            .filter(|it| it.kind == ObjectKind::Machine && it.address < self.snapshot.system.end)
        {
            Some(primitive) => Constant::at(Symbol::Token(primitive.address)),
            None => constant,
        }
    }

    /// An address in the dictionary as a constant.
    pub fn address(&self, address: u16) -> Result<Constant, Flaw> {
        self.resolve(address, self.twin(address))
    }

    /// The execution token of a word as a constant.
    pub fn token(&self, xt: u16) -> Result<Constant, Flaw> {
        self.address(xt).map(|constant| self.as_forth_sees(constant))
    }

    fn callee(&self, at: u16) -> Option<u16> {
        (self.memory()[usize::from(at)] == CALL_OPCODE)
            .then(|| self.address_at(at.wrapping_add(1)))?
    }

    /// Whether `CALL DODOES` lies at an address.
    pub(super) fn is_does_entry(&self, at: u16) -> bool {
        self.callee(at).is_some_and(|callee| Some(callee) == self.find("DODOES"))
    }

    pub fn kind(&self, xt: u16) -> Kind {
        let Some(handler) = self.callee(xt) else { return Kind::Machine };
        match self.handlers.get(&handler) {
            Some(&kind) => kind,
            None if self.is_does_entry(handler) => Kind::Does(handler + CODE_FIELD),
            None if self.address_at(handler - 2) == self.find("(DOES>)") => Kind::DoesCode(handler),
            None => Kind::Machine,
        }
    }

    /// The word of a thread at `at` and the address after it, or `None` if no word lies there.
    pub fn read(&self, at: u16) -> Option<(Vec<Item>, u16)> {
        self.address_at(at).map(|_| self.reader.read(&self.snapshot.loads[0], at))
    }

    /// Whether a word makes sense only inside a thread.
    pub fn needs_a_thread(&self, xt: u16) -> bool {
        self.reader.needs_a_thread(xt)
    }

    /// The body of the word at `xt`.
    pub fn body(&self, xt: u16) -> Result<Constant, Flaw> {
        Ok(self.address(xt)?.plus(CODE_FIELD))
    }

    /// What a cell stands for, given its value in each load.
    pub(super) fn resolve(&self, first: u16, second: u16) -> Result<Constant, Flaw> {
        if first == second {
            return Ok(Constant::number(first));
        }
        let index = *self.by_shift.get(&second.wrapping_sub(first)).ok_or(Flaw::Computed)?;
        let start = self.segments[index].start;
        let end = self.segment_end(start);
        let from = self.parts.partition_point(|part| part.start < start);
        let to = self.parts.partition_point(|part| part.start < end);
        // An empty body at the very end of a segment is still part of it.
        let is_empty_object = |it: &&Extent| it.start == end && it.end == end;
        let to = to + self.parts[to..].iter().take_while(is_empty_object).count();
        let parts = &self.parts[from..to];
        let parts = &parts[parts.iter().take_while(|it| index > 0 && it.end == start).count()..];
        let within = |part: &Extent| match part.part {
            Part::Object(id) => {
                Some(Constant::at(Symbol::Object(id)).plus(first.wrapping_sub(part.start)))
            }
            _ => None,
        };
        let after = parts.partition_point(|part| part.start <= first);
        let here = after.checked_sub(1).map(|at| parts[at]).filter(|part| first < part.end);
        let before = after.checked_sub(2).map(|at| parts[at]).filter(|part| part.end == first);
        let body = |at: usize| parts.get(at).and_then(within);
        match here.map(|here| (here, here.part)) {
            Some((here, Part::Object(_))) => within(&here).ok_or(Flaw::Computed),
            Some((here, Part::CodeField)) => match self.kind(here.start) {
                Kind::Colon if first == here.start => Ok(Constant::at(Symbol::Token(first))),
                Kind::Colon => Err(Flaw::Thread),
                _ => body(after).ok_or(Flaw::Thread),
            },
            Some((_, Part::Thread)) => before.as_ref().and_then(within).ok_or(Flaw::Thread),
            Some((_, Part::Header)) if index == 0 => {
                before.as_ref().and_then(within).ok_or(Flaw::Header)
            }
            // Anywhere else in a header is taken for a pointer to just before the body.
            Some((header, Part::Header)) if first == header.start + 2 => Err(Flaw::Header),
            Some((_, Part::Header)) => body(after + 1).ok_or(Flaw::Header),
            None if first.wrapping_sub(self.end()) < FREE_MEMORY_REACH => {
                if let Some(&Extent { start, end, part: Part::Object(table) }) = parts.last()
                    && self.is_users(start)
                    && end - start > 2
                    && end < self.end()
                {
                    self.overshot.get_or_init(|| table);
                }
                Ok(self.free_memory().1.plus(first.wrapping_sub(self.end())))
            }
            None if first < start => parts.iter().find_map(within).ok_or(Flaw::Header),
            None => parts.iter().rev().find_map(within).ok_or(Flaw::Thread),
        }
    }
}

/// The system with whatever comes before the program's first header, and then each definition.
fn segments(snapshot: &Snapshot) -> Vec<Segment> {
    let [first, second] = &snapshot.loads;
    let start = snapshot.system.start;
    let mut segments = vec![Segment { start, shift: Snapshot::SHIFT, is_aligned: false }];
    for (one, two) in first.boundaries.iter().zip(&second.boundaries) {
        let shift = two.start.wrapping_sub(one.start);
        if let Some(before) = segments.last_mut() {
            let grew = shift.wrapping_sub(before.shift) != Snapshot::GAP;
            before.is_aligned = grew && !one.after_forgetting;
        }
        segments.push(Segment { start: one.start, shift, is_aligned: false });
    }
    segments
}
