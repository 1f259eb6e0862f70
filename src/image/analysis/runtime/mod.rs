//! What an image's run-time words do.
//!
//! Every Forth has its own literals, branches and handlers, often with no names. So each is run in
//! a sandbox and judged by its effect. A name counts only when that fails.

mod behaviour;
mod fusion;
mod sandbox;
mod stack;

use rustc_hash::FxHashMap;

use crate::image::{Dictionary, Image, Layout};
use crate::z80::isa::opcode::CALL;
use crate::z80::isa::{Flow, Instruction};
pub use behaviour::{Behaviour, Handler, Inline, Role};
use fusion::Fusions;
use sandbox::Sandbox;
pub use stack::DataStack;

/// The behaviour of an image's words and handlers, learnt as they are asked for.
pub struct Runtime<'a> {
    image: &'a Image,
    names: FxHashMap<u16, &'a str>,
    sandbox: Option<Sandbox>,
    colon: Option<u16>,
    fusions: Fusions,
    behaviours: FxHashMap<u16, Behaviour>,
    handlers: FxHashMap<u16, Option<Handler>>,
}

impl<'a> Runtime<'a> {
    pub fn new(image: &'a Image, dictionary: &'a Dictionary) -> Self {
        let names = dictionary.words.iter().map(|word| (word.xt, word.name.as_str())).collect();
        let colon = likely_colon_handler(image, &names);
        let literal = dictionary.words.iter().find(|word| word.name.eq_ignore_ascii_case("LIT"));
        let sandbox = match dictionary.layout {
            Layout::Cerberus => Some(Sandbox::with_manual_registers(image)),
            Layout::Firth => {
                colon.zip(literal).and_then(|(colon, lit)| Sandbox::booted(image, colon, lit.xt))
            }
        };
        let handlers = colon.map(|colon| (colon, Some(Handler::Threaded))).into_iter().collect();
        let fusions = Fusions::read(image, dictionary);
        Self { image, names, sandbox, colon, fusions, behaviours: FxHashMap::default(), handlers }
    }

    /// Whether `xt` is a word with a header.
    pub fn is_named(&self, xt: u16) -> bool {
        self.names.contains_key(&xt)
    }

    /// The name in the header of the word `xt`.
    pub fn name(&self, xt: u16) -> Option<&'a str> {
        self.names.get(&xt).copied()
    }

    /// Every word that the compiler can fuse, or make by fusing.
    pub fn fusable_words(&self) -> impl Iterator<Item = u16> {
        self.fusions.words()
    }

    /// The words that were written where `xt` was compiled, with the behaviour of each.
    pub fn parts(&mut self, xt: u16) -> Vec<(u16, Behaviour)> {
        let fusions = std::mem::take(&mut self.fusions);
        let is_writable = |part| self.is_named(part) && self.behaviour(part) == Behaviour::PLAIN;
        let parts = fusions.expand(xt, is_writable);
        self.fusions = fusions;
        parts.into_iter().map(|part| (part, self.behaviour(part))).collect()
    }

    fn behaviour(&mut self, xt: u16) -> Behaviour {
        if let Some(&known) = self.behaviours.get(&xt) {
            return known;
        }
        let observed = self.sandbox.as_mut().map(|sandbox| Behaviour::observe(sandbox, xt));
        let observed = observed.unwrap_or(Behaviour::UNKNOWN);
        let behaviour = match self.names.get(&xt).and_then(|name| Behaviour::usual_for(name)) {
            Some(usual) if matches!(observed.inline, Inline::Unknown | Inline::Fixed(0)) => usual,
            Some(usual) => Behaviour { role: usual.role, ..observed },
            None if observed.role == Role::Exit && self.code_field(xt).is_some() => {
                Behaviour { role: Role::Unwind, ..observed }
            }
            None => observed,
        };
        self.behaviours.insert(xt, behaviour);
        behaviour
    }

    /// The code field at `address`, if that holds a call to a handler.
    pub fn code_field(&mut self, address: u16) -> Option<CodeField> {
        let (routine, body) = call_at(self.image, address)?;
        let nests = call_at(self.image, routine).and_then(|(inner, _)| self.handler(inner));
        let handler = match nests {
            Some(Handler::Threaded) => Handler::Parent,
            _ => self.handler(routine)?,
        };
        Some(CodeField { routine, handler, body })
    }

    /// Whether `routine` is the handler of ordinary colon definitions.
    pub fn is_colon(&self, routine: u16) -> bool {
        self.colon.is_none_or(|colon| colon == routine)
    }

    fn handler(&mut self, routine: u16) -> Option<Handler> {
        self.image.get(routine)?;
        let observe = || Handler::observe(self.sandbox.as_mut()?, routine);
        *self.handlers.entry(routine).or_insert_with(observe)
    }
}

/// Where the Forth in `image` keeps its data stack. If that cannot be learnt, it is the Cerberus's.
pub fn data_stack(image: &Image) -> DataStack {
    let dictionary = Dictionary::find(image);
    let sandbox = dictionary.and_then(|dictionary| Runtime::new(image, &dictionary).sandbox);
    sandbox.map_or(DataStack::MANUAL, |sandbox| sandbox.data_stack)
}

/// A call to a handler, at the start of a word.
#[derive(Clone, Copy, Debug)]
pub struct CodeField {
    pub routine: u16,
    pub handler: Handler,
    /// The address after the call.
    pub body: u16,
}

/// The instruction at `address`, cut short at `limit` or at a gap.
pub fn instruction_at(image: &Image, address: usize, limit: usize) -> Option<Instruction> {
    const LONGEST: usize = 4;
    let room = limit.saturating_sub(address).min(LONGEST);
    let address = address.try_into().ok()?;
    Instruction::decode(address, &image.bytes_from(address).take(room).collect::<Vec<_>>())
}

/// The target of the `CALL` or `RST` at `address`, and the address after it.
pub fn call_at(image: &Image, address: u16) -> Option<(u16, u16)> {
    let instruction = instruction_at(image, address.into(), u16::MAX.into())?;
    match (instruction.flow(), instruction.bytes()) {
        (Flow::Call(target), [CALL, _, _] | [_]) => Some((target, instruction.next_address())),
        _ => None,
    }
}

/// The routine that is most often called before two cells that are both named words.
fn likely_colon_handler(image: &Image, names: &FxHashMap<u16, &str>) -> Option<u16> {
    let is_word = |address: u16| image.cell(address).is_some_and(|xt| names.contains_key(&xt));
    let mut votes: FxHashMap<u16, usize> = FxHashMap::default();
    for (routine, body) in names.keys().filter_map(|&xt| call_at(image, xt)) {
        if is_word(body) && is_word(body.wrapping_add(2)) {
            *votes.entry(routine).or_default() += 1;
        }
    }
    votes.into_iter().max_by_key(|&(routine, votes)| (votes, routine)).map(|(routine, _)| routine)
}
