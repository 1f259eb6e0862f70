//! Cutting an image with a dictionary into regions.
//!
//! A word ends where its code or thread does, and whatever lies between there and the next header
//! is headerless. What one pass finds called or compiled tells the next where such words start.

use std::collections::BTreeSet;

use super::clues::Clues;
use super::reading::Reading;
use super::{Kind, Piece, Region, Span, Step, is_legible};
use crate::image::Image;
use crate::image::analysis::code::instruction_at;
use crate::image::analysis::dictionary::{Lexicon, Threading};
use crate::image::analysis::runtime::{CodeField, Handler, Role, Runtime};
use crate::z80::isa::{Flow, Instruction};

/// Each pass follows calls between headerless routines one level further.
const MAX_PASSES: usize = 12;

/// The regions of `image` in order. Every byte is in exactly one.
pub fn regions(image: &Image, dictionary: &Lexicon, runtime: &mut Runtime) -> Vec<Region> {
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

impl Survey<'_, '_> {
    /// The regions of one run of bytes between gaps.
    fn run(&mut self, run: Span, dictionary: &Lexicon) -> Vec<Region> {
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
        let code_field = self.code_field(bounds.start, &bounds);
        let mut reading = self.body(&bounds, code_field, BTreeSet::new());
        if reading.missed_a_target() {
            reading = self.body(&bounds, code_field, reading.targets);
        }
        Region::new(bounds.start..reading.at, code_field, reading.pieces)
    }

    /// Reads what follows a code field, given the targets that an earlier try has found.
    fn body(
        &mut self,
        bounds: &Span,
        field: Option<CodeField>,
        targets: BTreeSet<usize>,
    ) -> Reading {
        let at = field.map_or(bounds.start, |field| field.body.into());
        let mut reading = Reading::new(bounds.clone(), at, targets);
        let has_own_code = field.is_some_and(|field| field.routine == field.body);
        match field.map(|field| field.handler) {
            None => self.read_code(&mut reading),
            Some(Handler::Code) if has_own_code => self.read_code(&mut reading),
            Some(Handler::Code) => {}
            Some(Handler::Threaded) => self.read_thread(&mut reading),
            Some(Handler::Constant | Handler::User | Handler::Deferred) => {
                reading.skip_to(bounds.end.min(at + 2));
            }
            Some(_) => reading.skip_to(self.end_of_data(at..bounds.end, at)),
        }
        reading
    }

    fn read_code(&mut self, reading: &mut Reading) {
        while let Some(code) = instruction_at(self.image, reading.at, reading.bounds.end) {
            reading.is_live |= self.clues.jumps.contains(&reading.at);
            let is_in_the_way = |&target: &usize| match reading.is_live {
                true => reading.at + code.bytes().len() > target,
                false => !self.is_code(reading.at..target),
            };
            if let Some(target) = reading.next_target().filter(is_in_the_way) {
                reading.skip_to(target);
                continue;
            }
            let call = self.handler_call(reading.at, &reading.bounds);
            let starts_thread = call.is_some_and(|call| call.handler == Handler::Threaded);
            if let Flow::Jump(target) | Flow::Branch(target) = code.flow() {
                reading.branch_to(target);
            }
            reading.add(Piece::Instruction(code), code.bytes().len(), code.flow().falls_through());
            if starts_thread {
                self.read_thread(reading);
            }
            let falls_through = code.flow().falls_through() && !starts_thread;
            let is_over = !falls_through && !reading.has_more();
            let meets_a_word = self.clues.words.contains(&reading.at)
                || (!falls_through && self.starts_word(reading.at));
            if is_over || meets_a_word {
                return;
            }
        }
    }

    /// Whether `span` is whole instructions, and is not text.
    fn is_code(&self, span: Span) -> bool {
        const SHORTEST_TEXT: usize = 4;
        let mut at = span.start;
        while at < span.end
            && let Some(code) = instruction_at(self.image, at, usize::MAX)
        {
            at += code.bytes().len();
        }
        let is_text =
            span.len() >= SHORTEST_TEXT && self.image.bytes_in(&span).iter().all(is_legible);
        at == span.end && !is_text
    }

    fn read_thread(&mut self, reading: &mut Reading) {
        let mut last_role = Role::Plain;
        loop {
            let has_stopped = stops(last_role) && !reading.has_more();
            // The first two bytes of a call may equal a token, which counts where one must follow.
            let is_token = self.image.cell(reading.at as u16).is_some_and(|xt| self.is_word(xt));
            if !is_token || has_stopped || last_role == Role::Unwind {
                if let Some(call) = self.does_call(reading) {
                    reading.is_live = true;
                    reading.add(Piece::Does(call), call.bytes().len(), true);
                } else if (self.starts_anything(reading.at) && reading.next_target().is_none())
                    || (has_stopped && !self.is_unreachable_tail(reading))
                {
                    return;
                }
            }
            // What follows an ending with no branch past it is a thread of its own, as after `DOES>`.
            reading.is_live |= has_stopped;
            let step = Step::read(self.image, self.runtime, reading.at, &reading.bounds);
            let is_in_the_way = |&target: &usize| match reading.is_live {
                true => step.as_ref().is_none_or(|step| step.span.end > target),
                false => !self.is_thread(reading.at..target, &reading.bounds),
            };
            if let Some(target) = reading.next_target().filter(is_in_the_way) {
                reading.skip_to(target);
                last_role = Role::Plain;
                continue;
            }
            let Some(step) = step else { return };
            step.targets().for_each(|target| reading.branch_to(target));
            last_role = step.role();
            let size = step.span.len();
            reading.add(Piece::Step(step), size, !stops(last_role));
        }
    }

    /// Whether `span` is whole steps, each of a word that is in the image.
    fn is_thread(&mut self, span: Span, bounds: &Span) -> bool {
        let mut at = span.start;
        while at < span.end {
            match Step::read(self.image, self.runtime, at, bounds) {
                Some(step) if self.is_word(step.xt) => at = step.span.end,
                _ => return false,
            }
        }
        at == span.end
    }

    /// The call that follows a `DOES>`: it runs a thread, but is not that of a colon definition.
    fn does_call(&mut self, reading: &Reading) -> Option<Instruction> {
        let field = self.handler_call(reading.at, &reading.bounds)?;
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

    /// The code field of a word at `address`. With indirect threading any cell could be one, so
    /// there must be some other sign.
    fn code_field(&mut self, address: usize, bounds: &Span) -> Option<CodeField> {
        let xt = address.try_into().ok()?;
        let may_have_one = self.runtime.threading() == Threading::Direct
            || self.runtime.is_named(xt)
            || self.clues.tokens.contains(&address)
            || self.code_field_size(address) > 0;
        let field = may_have_one.then(|| self.runtime.code_field(xt))??;
        (usize::from(field.body) <= bounds.end).then_some(field)
    }

    fn handler_call(&mut self, address: usize, bounds: &Span) -> Option<CodeField> {
        let field = self.runtime.handler_call(address.try_into().ok()?)?;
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
        self.clues.words.contains(&address) || self.code_field_size(address) > 1
    }

    /// One byte is too little to prove a code field, unless a word could start there anyway.
    fn calls_by_restart(&self, address: usize) -> bool {
        self.code_field_size(address) == 1
    }

    /// The size of what leads to a known handler or to its own code at `address`, or else 0.
    fn code_field_size(&self, address: usize) -> usize {
        let threading = self.runtime.threading();
        let field = u16::try_from(address).ok().and_then(|at| threading.code_field(self.image, at));
        let is_known = |&(routine, body): &(u16, u16)| {
            self.clues.handlers.contains(&routine)
                || (threading == Threading::Indirect && routine == body)
        };
        field.filter(is_known).map_or(0, |(_, body)| usize::from(body).saturating_sub(address))
    }
}

/// Whether a thread never goes on from a word of this role to the next cell.
fn stops(role: Role) -> bool {
    matches!(role, Role::Exit | Role::Unwind | Role::Branch)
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
