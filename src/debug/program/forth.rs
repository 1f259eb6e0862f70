//! The conventions of our Z80 Forths, the kernel and Firth, found by their symbols.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::return_stack::{Operations, Slot};
use crate::build::recorder::{Recorder, Role, Symbols};
use crate::debug::time::{Arrival, Dispatch, Moment};
use crate::image::{Image, Symbol};
use crate::machine::PlainText;
use crate::source::{Position, Span};

/// From an execution token to the body.
const CODE_FIELD: u16 = 3;

/// How an error that nothing catches comes to an end.
enum ErrorPath {
    /// `THROW` has printed its report, and goes to `WARM`.
    Kernel { throw: Range<u16>, warm: u16 },
    /// `COMPLAIN` has the counted message in BC.
    Firth { complain: u16 },
}

/// One of our Forths, with the map of what it has compiled.
pub(crate) struct Forth {
    pub recorder: Recorder,
    pub(super) operations: Operations,
    /// What a definition has on the return stack at each of its cells, for those asked about.
    pub(super) layouts: RefCell<FxHashMap<u16, Rc<[Slot]>>>,
    error_path: ErrorPath,
    /// The interpreter's hooks; at the first it has a word, and at the last a clean stack.
    readings: Vec<u16>,
    docol: Range<u16>,
    /// The variable that holds `SP@` of an empty stack.
    s0: u16,
    r0: u16,
    /// Firth's variable that holds the newest header.
    pub latest: Option<u16>,
    /// The variable that lets the compiler fuse words.
    fusing: Option<u16>,
}

impl Forth {
    /// Recognises a Forth. One that cannot be told not to fuse words has its table of pairs emptied.
    pub(super) fn take_over(image: &mut Image) -> Option<Self> {
        let forth = Self::new(&image.symbols)?;
        let table = Symbols(&image.symbols).address("FUSIONS").filter(|_| forth.fusing.is_none());
        if let Some(body) = table.map(|xt| xt.wrapping_add(CODE_FIELD)) {
            image.set(body, 0);
            image.set(body.wrapping_add(1), 0);
        }
        Some(forth)
    }

    fn new(all: &[Symbol]) -> Option<Self> {
        let symbols = Symbols(all);
        let error_path = match symbols.address("COMPLAIN") {
            Some(complain) => ErrorPath::Firth { complain },
            None => ErrorPath::Kernel {
                throw: symbols.extent("THROW")?,
                warm: symbols.address("WARM")?,
            },
        };
        let recorder = Recorder::new(all)?;
        Some(Self {
            readings: recorder.interpreter().hooks(),
            recorder,
            operations: Operations::new(all),
            layouts: RefCell::default(),
            error_path,
            docol: symbols.extent("DOCOL")?,
            s0: symbols.address("S0").or(symbols.address("SP0"))?,
            r0: symbols.address("R0")?,
            latest: symbols.address("COMPLAIN").and(symbols.address("LATEST")),
            fusing: symbols.address("FUSING"),
        })
    }

    /// The instructions at which [`follow`](Self::follow) must be called.
    pub(super) fn hooks(&self) -> impl Iterator<Item = u16> {
        let (ErrorPath::Kernel { warm: error, .. } | ErrorPath::Firth { complain: error }) =
            self.error_path;
        self.readings.iter().copied().chain([error])
    }

    /// Keeps up with the text interpreter. What it compiles is recorded only the first time.
    pub fn follow(&mut self, moment: &mut Moment, is_new: bool) {
        let (pc, rp) = (moment.cpu().pc, moment.cpu().ix);
        if self.is_at_error(moment) {
            moment.interpreting.clear();
            moment.flow.between_words = None;
        }
        if !self.readings.contains(&pc) || moment.flow.arrival == Arrival::Earlier {
            return;
        }
        let interpreter = self.recorder.interpreter();
        let Some(reading) = interpreter.reading(moment.machine()) else { return };
        moment.flow.empty_sp = Some(interpreter.fetch(moment.machine(), self.s0).wrapping_add(2));
        moment.flow.underflow_at = None;
        if self.readings.last() == Some(&pc) {
            moment.flow.between_words = Some(Dispatch::of(moment.cpu()));
        }
        if pc == self.readings[0] {
            let rp = rp.wrapping_add(2 * interpreter.own_return_cells());
            moment.interpreting.retain(|(outer, _)| *outer > rp);
            let word = self.recorder.position(&reading, moment.typed);
            self.hold_fusing(moment, word.is_some() && interpreter.is_compiling(moment.machine()));
            moment.interpreting.extend(word.map(|position| (rp, position)));
        } else {
            moment.interpreting.clear();
        }
        if is_new {
            self.recorder.note_typed(moment.typed);
            self.recorder.observe(moment.machine());
            self.layouts.get_mut().clear();
        }
    }

    /// Turns `FUSING` off while source words are compiled, so that each has code of its own.
    fn hold_fusing(&self, moment: &mut Moment, is_held: bool) {
        let Some(address) = self.fusing.map(|xt| xt.wrapping_add(CODE_FIELD)) else { return };
        if is_held && moment.cell(address) != 0 {
            moment.fusing = Some(moment.cell(address));
            moment.store(address, 0);
        } else if let Some(value) = moment.fusing.take_if(|_| !is_held) {
            moment.store(address, value);
        }
    }

    /// The word that the text interpreter has just come to.
    pub(super) fn next_word(&self, moment: &Moment) -> Option<Position> {
        (moment.cpu().pc == self.readings[0]).then_some(())?;
        let reading = self.recorder.interpreter().reading(moment.machine())?;
        self.recorder.position(&reading, moment.typed)
    }

    /// The return stack pointer with nothing on that stack.
    pub fn return_stack_floor(&self, moment: &Moment) -> u16 {
        match self.error_path {
            ErrorPath::Kernel { .. } => {
                self.recorder.interpreter().fetch(moment.machine(), self.r0)
            }
            ErrorPath::Firth { .. } => moment.cell(self.r0.wrapping_add(CODE_FIELD)),
        }
    }

    /// Whether a colon definition has just been called, and is about to run its first word.
    pub fn is_entering(&self, moment: &Moment) -> bool {
        moment.flow.arrival == Arrival::Dispatch && self.docol.contains(&moment.cpu().pc)
    }

    /// Whether an error that nothing catches is about to empty the stacks.
    pub fn is_at_error(&self, moment: &Moment) -> bool {
        let cpu = moment.cpu();
        moment.flow.arrival != Arrival::Earlier
            && match &self.error_path {
                ErrorPath::Kernel { throw, warm } => {
                    cpu.pc == *warm && throw.contains(&cpu.de.wrapping_sub(2))
                }
                ErrorPath::Firth { complain } => cpu.pc == *complain,
            }
    }

    /// The message of that error, in the Forth's own words.
    pub fn error_message(&self, moment: &Moment) -> String {
        let (machine, text) = (moment.machine(), moment.cpu().bc);
        if let ErrorPath::Firth { .. } = self.error_path {
            let offsets = 1..=u16::from(machine.peek(text));
            return offsets.map(|at| char::from(machine.peek(text.wrapping_add(at)))).collect();
        }
        let printed = plain_text(&moment.tail);
        let report = printed.lines().rev().find(|line| !line.is_empty() && !line.starts_with("  "));
        let message = report.and_then(|line| line.strip_prefix("Error")?.split_once(": "));
        // The report ends with the word that the interpreter read last, which is seldom the culprit.
        let without_word = |message: &str| match message.rsplit_once(": ") {
            Some((message, word)) if !word.contains(' ') => message.to_owned(),
            _ => message.to_owned(),
        };
        message.map_or("ABORT".into(), |(_, message)| without_word(message.trim_end()))
    }

    /// The spans of the definition that holds `address`, from the one that opens it up to there.
    pub fn definition_up_to(&self, address: u16) -> Vec<&Span> {
        let map = self.recorder.map();
        let before = |span: &&Span| {
            let is_first = self.recorder.role(span.start) == Some(Role::Opening);
            map.span_at(span.start.checked_sub(1).filter(|_| !is_first)?)
        };
        let mut spans = Vec::from_iter(std::iter::successors(map.span_at(address), before));
        spans.reverse();
        spans
    }
}

/// What a terminal's bytes come to, once all that was rubbed out is gone.
fn plain_text(bytes: &[u8]) -> String {
    let mut text = PlainText::default();
    text.push(bytes);
    text.flush();
    String::from_utf8_lossy(&text.take()).into_owned()
}
