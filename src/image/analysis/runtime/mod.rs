//! What an image's run-time words do.
//!
//! Every Forth has its own literals, branches and handlers, often with no names. So each is run in
//! a sandbox and judged by its effect. A name counts only when that fails.

mod behaviour;
mod boot;
mod fusion;
mod handler;
mod memory;
mod sandbox;
mod stack;

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::code::call_at;
use super::dictionary::{Form, Lexicon, Threading};
use crate::image::Image;
pub use behaviour::{Behaviour, Inline, Role};
use boot::Boot;
use fusion::Fusions;
pub use handler::{CodeField, Handler};
use sandbox::Sandbox;
pub use stack::DataStack;

/// The behaviour of an image's words and handlers, learnt as they are asked for.
pub struct Runtime<'a> {
    image: &'a Image,
    dictionary: &'a Lexicon,
    names: FxHashMap<u16, &'a str>,
    sandbox: Option<Sandbox>,
    fusions: Fusions,
    behaviours: FxHashMap<u16, Behaviour>,
    /// By routine, and by whether a call or a code field leads to it.
    handlers: FxHashMap<(u16, Threading), Option<Handler>>,
}

impl<'a> Runtime<'a> {
    pub fn new(image: &'a Image, dictionary: &'a Lexicon) -> Self {
        let names = dictionary.words.iter().map(|word| (word.xt, word.name.as_str())).collect();
        let sandbox = sandbox(image, dictionary, image.origin().unwrap_or(0));
        let colon = dictionary.colon.map(|colon| (colon, dictionary.threading));
        let handlers = colon.map(|key| (key, Some(Handler::Threaded))).into_iter().collect();
        let fusions = Fusions::read(image, dictionary);
        let behaviours = FxHashMap::default();
        Self { image, dictionary, names, sandbox, fusions, behaviours, handlers }
    }

    /// Whether words can be tried out, rather than judged by their names.
    pub fn can_run(&self) -> bool {
        self.sandbox.is_some()
    }

    pub fn threading(&self) -> Threading {
        self.dictionary.threading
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
        parts.into_iter().map(|part| (part, self.behaviour_in_source(part))).collect()
    }

    /// A compiler that has a table of fusions rewrites what it is given. There, a word that is named
    /// like `(?THIS)` and takes nothing from the thread is one of its checks.
    fn behaviour_in_source(&mut self, xt: u16) -> Behaviour {
        let behaviour = self.behaviour(xt);
        let is_check = behaviour == Behaviour::PLAIN
            && self.name(xt).is_some_and(|name| name.starts_with("(?"))
            && self.fusions.words().next().is_some();
        if is_check { Behaviour { role: Role::Check, ..behaviour } } else { behaviour }
    }

    fn behaviour(&mut self, xt: u16) -> Behaviour {
        if let Some(&known) = self.behaviours.get(&xt) {
            return known;
        }
        let set_state = token_of(self.dictionary, "STATE").zip(token_of(self.dictionary, "!"));
        let observe = |sandbox| Behaviour::observe(sandbox, xt, set_state.map(Into::into));
        let observed = self.sandbox.as_mut().map(observe);
        let name = self.name(xt).unwrap_or_default();
        let usual = Behaviour::usual_for(name)
            .or_else(|| Behaviour::likely_for(name).filter(|_| observed.is_none()));
        let observed = observed.unwrap_or(Behaviour::UNKNOWN);
        let behaviour = match usual {
            Some(usual) if matches!(observed.inline, Inline::Unknown | Inline::Fixed(0)) => usual,
            Some(usual) => Behaviour { role: usual.role, ..observed },
            None if observed.role == Role::Exit && self.is_high_level(xt) => {
                Behaviour { role: Role::Unwind, ..observed }
            }
            None => observed,
        };
        self.behaviours.insert(xt, behaviour);
        behaviour
    }

    fn is_high_level(&mut self, xt: u16) -> bool {
        self.code_field(xt).is_some_and(|field| field.handler != Handler::Code)
    }

    /// The code field of the word `xt`. With direct threading, a word in machine code has none.
    pub fn code_field(&mut self, xt: u16) -> Option<CodeField> {
        if self.threading() == Threading::Direct {
            return self.handler_call(xt);
        }
        let (routine, body) = Threading::Indirect.code_field(self.image, xt)?;
        let is_primitive = self.image.cell(routine.wrapping_sub(2)) == Some(routine);
        let has_body = self.dictionary.word_before(body).is_none_or(|next| next.header != body);
        let handler = match is_primitive {
            true => Handler::Code,
            false => match self.handler_or_parent(routine, Threading::Indirect) {
                Some(handler @ (Handler::Variable | Handler::Parent)) => handler,
                _ if !has_body => Handler::Code,
                handler => handler.unwrap_or(Handler::Data),
            },
        };
        CodeField::new(routine, handler, body)
    }

    /// The call at `address`, if it is to a handler.
    pub fn handler_call(&mut self, address: u16) -> Option<CodeField> {
        let (routine, body) = call_at(self.image, address)?;
        CodeField::new(routine, self.handler_or_parent(routine, Threading::Direct)?, body)
    }

    /// Whether `routine` is the handler of ordinary colon definitions.
    pub fn is_colon(&self, routine: u16) -> bool {
        self.dictionary.colon.is_none_or(|colon| colon == routine)
    }

    fn handler_or_parent(&mut self, routine: u16, entry: Threading) -> Option<Handler> {
        let inner = call_at(self.image, routine).filter(|_| self.dictionary.colon != Some(routine));
        match inner.and_then(|(inner, _)| self.handler(inner, Threading::Direct)) {
            Some(Handler::Threaded) => Some(Handler::Parent),
            _ => self.handler(routine, entry),
        }
    }

    fn handler(&mut self, routine: u16, entry: Threading) -> Option<Handler> {
        self.image.get(routine)?;
        let observe = || {
            let sandbox = self.sandbox.as_mut()?;
            Handler::of(match entry {
                Threading::Direct => sandbox.run_call(routine),
                Threading::Indirect => sandbox.run_code_field(routine),
            })
        };
        *self.handlers.entry((routine, entry)).or_insert_with(observe)
    }
}

/// Where the Forth in `image`, which starts at `entry`, keeps its data stack, if that can be learnt.
pub fn data_stack(image: &Image, entry: u16) -> Option<DataStack> {
    match Lexicon::find(image) {
        Some(dictionary) => Some(sandbox(image, &dictionary, entry)?.data_stack),
        None => Some(DataStack::MANUAL),
    }
}

/// A sandbox in which the image's colon definitions run.
fn sandbox(image: &Image, dictionary: &Lexicon, entry: u16) -> Option<Sandbox> {
    let &Lexicon { form, threading, colon, .. } = dictionary;
    let manual = || {
        let mut sandbox = Sandbox::with_manual_registers(image);
        let nests = |colon| Handler::of(sandbox.run_call(colon)) == Some(Handler::Threaded);
        (threading == Threading::Direct && colon.is_none_or(nests)).then_some(sandbox)
    };
    let booted = || {
        let boot = Boot { image, entry, threading, colon: colon? };
        Sandbox::booted(boot, &likely_literals(image, dictionary))
    };
    match form {
        Form::Cerberus => manual().or_else(booted),
        _ => booted().or_else(|| manual().filter(|_| form == Form::Camel)),
    }
}

fn token_of(dictionary: &Lexicon, name: &str) -> Option<u16> {
    dictionary.words.iter().find(|word| word.name.eq_ignore_ascii_case(name)).map(|word| word.xt)
}

/// Words that may push the cell after them: those with the usual names, then the commonest tokens
/// at the start of threads.
fn likely_literals(image: &Image, dictionary: &Lexicon) -> Vec<u16> {
    const CELLS_READ: usize = 6;
    const TOKENS_TRIED: usize = 16;
    let mut uses: FxHashMap<u16, usize> = FxHashMap::default();
    let fields =
        dictionary.words.iter().map(|word| dictionary.threading.code_field(image, word.xt));
    for (_, body) in fields.flatten().filter(|&(routine, _)| Some(routine) == dictionary.colon) {
        let cells = (body..u16::MAX).step_by(2).take(CELLS_READ).filter_map(|at| image.cell(at));
        cells
            .filter(|&xt| image.get(xt).is_some())
            .for_each(|xt| *uses.entry(xt).or_default() += 1);
    }
    let mut tokens = Vec::from_iter(uses);
    tokens.sort_by_key(|&(xt, count)| (Reverse(count), xt));
    let named = ["LIT", "(LIT)", "DOLIT"].into_iter().filter_map(|name| token_of(dictionary, name));
    named.chain(tokens.into_iter().take(TOKENS_TRIED).map(|(xt, _)| xt)).collect()
}
