//! Cutting an image with a dictionary into regions.
//!
//! A word ends where its code or thread does, and whatever lies between there and the next header
//! is headerless. What one pass finds called or compiled tells the next where such words start.

use super::clues::Clues;
use super::{Kind, Piece, Region, Span, Step};
use crate::image::analysis::runtime::{CodeField, Handler, Role, Runtime, call_at, instruction_at};
use crate::image::{Dictionary, Image};
use crate::z80::isa::{Flow, Instruction};

/// Each pass follows calls between headerless routines one level further.
const MAX_PASSES: usize = 12;

/// The regions of `image` in order. Every byte is in exactly one.
pub fn regions(image: &Image, dictionary: &Dictionary, runtime: &mut Runtime) -> Vec<Region> {
    let mut survey = Survey { image, runtime, clues: Clues::default() };
    let mut regions = Vec::new();
    for _ in 0..MAX_PASSES {
        regions = image.spans().into_iter().flat_map(|run| survey.run(run, dictionary)).collect();
        let clues = Clues::gather(&regions, survey.runtime, image);
        if clues == survey.clues {
            break;
        }
        survey.clues = clues;
    }
    regions
}

struct Survey<'a, 'b> {
    image: &'a Image,
    runtime: &'a mut Runtime<'b>,
    clues: Clues,
}

/// A word that is partly read.
struct Reading {
    /// From its entry to the next header.
    bounds: Span,
    at: usize,
    /// The furthest address that a branch so far leads to.
    reach: usize,
    pieces: Vec<Piece>,
}

impl Reading {
    fn add(&mut self, piece: Piece, size: usize) {
        self.pieces.push(piece);
        self.at += size;
    }

    fn branch_to(&mut self, target: u16) {
        if self.bounds.contains(&target.into()) {
            self.reach = self.reach.max(target.into());
        }
    }
}

impl Survey<'_, '_> {
    /// The regions of one run of bytes between gaps.
    fn run(&mut self, run: Span, dictionary: &Dictionary) -> Vec<Region> {
        let words = dictionary.words.iter();
        let words =
            words.filter(|word| run.start <= word.header.into() && run.end >= word.xt.into());
        let mut words = words.peekable();
        let mut regions = Vec::new();
        let mut at = run.start;
        while at < run.end {
            let word = words.next_if(|word| usize::from(word.header) == at);
            let limit = words.peek().map_or(run.end, |next| next.header.into());
            let region = match word {
                Some(word) => {
                    let body = self.word(word.xt.into()..limit);
                    let (name, header) = (word.name.clone(), Some(word.clone()));
                    Region { name, is_named: true, header, span: at..body.span.end, ..body }
                }
                None => self.headerless(at..limit),
            };
            at = region.span.end;
            regions.push(region);
        }
        regions
    }

    fn headerless(&mut self, bounds: Span) -> Region {
        let start = bounds.start;
        let is_mentioned = self.clues.numbers.contains(&start);
        if self.starts_anything(start) {
            return self.word(bounds);
        }
        let may_be_a_word = is_mentioned || self.calls_by_restart(start);
        if may_be_a_word && !self.clues.cells.contains(&start) {
            let region = self.word(bounds.clone());
            let hides_a_word = region.span.clone().skip(1).any(|at| self.starts_word(at));
            if !hides_a_word && (region.code_field.is_some() || is_clean_code(&region)) {
                return region;
            }
        }
        let region = Region::loose(start..self.end_of_data(start + 1..bounds.end, start));
        Region { kind: if is_mentioned { Kind::Data } else { Kind::Loose }, ..region }
    }

    fn word(&mut self, bounds: Span) -> Region {
        let start = bounds.start;
        let code_field = self.code_field(start, &bounds);
        let at = code_field.map_or(start, |field| field.body.into());
        let mut reading = Reading { bounds, at, reach: 0, pieces: Vec::new() };
        match code_field.map(|field| field.handler) {
            None => self.read_code(&mut reading),
            Some(Handler::Threaded) => self.read_thread(&mut reading),
            Some(handler) => {
                let has_a_cell = matches!(handler, Handler::Constant | Handler::Deferred);
                let limit = reading.bounds.end;
                let end =
                    if has_a_cell { limit.min(at + 2) } else { self.end_of_data(at..limit, at) };
                reading.add(Piece::Data(at..end), end - at);
            }
        }
        Region::new(start..reading.at, code_field, reading.pieces)
    }

    fn read_code(&mut self, reading: &mut Reading) {
        while let Some(code) = instruction_at(self.image, reading.at, reading.bounds.end) {
            let handler = self.code_field(reading.at, &reading.bounds).map(|field| field.handler);
            reading.add(Piece::Instruction(code), code.bytes().len());
            if let Flow::Jump(target) | Flow::Branch(target) = code.flow() {
                reading.branch_to(target);
            }
            let starts_thread = handler == Some(Handler::Threaded);
            if starts_thread {
                self.read_thread(reading);
            }
            let falls_through = code.flow().falls_through() && !starts_thread;
            let is_over = !falls_through && reading.reach < reading.at;
            let meets_a_word = self.clues.words.contains(&reading.at)
                || (!falls_through && self.starts_word(reading.at));
            if is_over || meets_a_word {
                return;
            }
        }
    }

    fn read_thread(&mut self, reading: &mut Reading) {
        let mut last_role = Role::Plain;
        loop {
            let can_stop = matches!(last_role, Role::Exit | Role::Unwind | Role::Branch);
            let has_stopped = can_stop && reading.reach < reading.at;
            // The first two bytes of a call may equal a token, which counts where one must follow.
            let is_token = self.image.cell(reading.at as u16).is_some_and(|xt| self.is_word(xt));
            if !is_token || has_stopped || last_role == Role::Unwind {
                if let Some(call) = self.does_call(reading) {
                    reading.add(Piece::Does(call), call.bytes().len());
                } else if self.starts_anything(reading.at)
                    || (has_stopped && !self.is_unreachable_tail(reading))
                {
                    return;
                }
            }
            let Some(step) = Step::read(self.image, self.runtime, reading.at, &reading.bounds)
            else {
                return;
            };
            step.targets().for_each(|target| reading.branch_to(target));
            last_role = step.role();
            let size = step.span.len();
            reading.add(Piece::Step(step), size);
        }
    }

    /// The call that follows a `DOES>`: it runs a thread, but is not that of a colon definition.
    fn does_call(&mut self, reading: &Reading) -> Option<Instruction> {
        let field = self.code_field(reading.at, &reading.bounds)?;
        let is_does = field.handler == Handler::Threaded && !self.runtime.is_colon(field.routine);
        instruction_at(self.image, reading.at, reading.bounds.end).filter(|_| is_does)
    }

    /// Whether known words follow as far as an exit, as they do after `AGAIN`.
    fn is_unreachable_tail(&mut self, reading: &Reading) -> bool {
        const LONGEST: usize = 64;
        let mut at = reading.at;
        for _ in 0..LONGEST {
            match Step::read(self.image, self.runtime, at, &reading.bounds) {
                Some(step) if !self.is_word(step.xt) => return false,
                Some(step) if step.role() == Role::Exit => return true,
                Some(step) => at = step.span.end,
                None => return false,
            }
        }
        false
    }

    fn is_word(&self, xt: u16) -> bool {
        self.runtime.is_named(xt) || self.clues.words.contains(&xt.into())
    }

    fn code_field(&mut self, address: usize, bounds: &Span) -> Option<CodeField> {
        let field = self.runtime.code_field(address.try_into().ok()?)?;
        (usize::from(field.body) <= bounds.end).then_some(field)
    }

    /// The first address in `span` at which something other than the data at `start` begins.
    fn end_of_data(&self, span: Span, start: usize) -> usize {
        let is_another_cell = |address| address != start && self.clues.cells.contains(&address);
        span.clone().find(|&at| self.starts_anything(at) || is_another_cell(at)).unwrap_or(span.end)
    }

    fn starts_anything(&self, address: usize) -> bool {
        self.starts_word(address) || self.clues.jumps.contains(&address)
    }

    fn starts_word(&self, address: usize) -> bool {
        self.clues.words.contains(&address) || self.handler_call_size(address) > 1
    }

    /// One byte is too little to prove a code field, unless a word could start there anyway.
    fn calls_by_restart(&self, address: usize) -> bool {
        self.handler_call_size(address) == 1
    }

    fn handler_call_size(&self, address: usize) -> usize {
        let call = u16::try_from(address).ok().and_then(|address| call_at(self.image, address));
        call.filter(|(routine, _)| self.clues.handlers.contains(routine))
            .map_or(0, |(_, body)| usize::from(body) - address)
    }
}

/// Whether a region is more than a cell, is all documented instructions, and ends with a jump.
fn is_clean_code(region: &Region) -> bool {
    let instructions = region.pieces.iter().map(|piece| match piece {
        Piece::Instruction(code) if code.is_documented() => Some(code.flow()),
        _ => None,
    });
    let last = instructions.collect::<Option<Vec<Flow>>>().and_then(|mut flows| flows.pop());
    region.span.len() > 2 && matches!(last, Some(Flow::Jump(_) | Flow::IndirectJump))
}
