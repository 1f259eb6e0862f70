//! Watches a Forth load a program: where its headers go, and what lay where its dictionary grew.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use crate::build::guest::Computer;
use crate::build::recorder::{OBSERVATION_CYCLES, Origin, Recorder, cell};
use crate::machine::{Card, Machine, Status, look_through};
use crate::native::Boundary;
use crate::source::{Diagnostic, Position};

/// What has been seen so far.
pub(super) struct Notes {
    /// Only one of the two loads needs a source map.
    pub recorder: Option<Recorder>,
    /// The names of the files that are word sets of ours, in capitals.
    pub word_sets: Vec<String>,
    pub boundaries: Vec<Boundary>,
    /// For each boundary, whether it lies in a word set.
    in_word_set: Vec<bool>,
    pub leftovers: Vec<Option<u8>>,
    /// The place of the last word that was read from a file.
    pub last_word: Option<Position>,
    is_in_word_set: bool,
    /// The addresses of `DP` and of `HEADER-AT`, which `a-load.4th` sets.
    variables: [Option<u16>; 2],
    pub here: u16,
    /// The last `HERE` that was seen twice running, and so not half written.
    steady_here: u16,
    /// The two bytes at `HERE`, which `,` may write before the next look.
    ahead: [u8; 2],
    header: u16,
    has_forgotten: bool,
}

impl Notes {
    pub fn new(
        variables: [Option<u16>; 2],
        recorder: Option<Recorder>,
        word_sets: Vec<String>,
    ) -> Self {
        let (boundaries, in_word_set, last_word, here, steady_here, ahead, header) =
            Default::default();
        let (leftovers, is_in_word_set, has_forgotten) = (vec![None; 0x1_0000], false, false);
        Self {
            recorder,
            word_sets,
            boundaries,
            in_word_set,
            leftovers,
            last_word,
            is_in_word_set,
            variables,
            here,
            steady_here,
            ahead,
            header,
            has_forgotten,
        }
    }

    /// The parts of the dictionary that word sets made.
    pub fn library(&self) -> Vec<Range<u16>> {
        let ends = self.boundaries.iter().skip(1).map(|next| next.start).chain([self.here]);
        let parts = self.boundaries.iter().zip(ends).zip(&self.in_word_set).filter(|it| *it.1);
        parts.map(|((boundary, end), _)| boundary.start..end).collect()
    }

    fn observe(&mut self, machine: &impl Machine) {
        let fetch = |variable: Option<u16>| variable.map_or(0, |address| cell(machine, address));
        let (here, header) = (fetch(self.variables[0]), fetch(self.variables[1]));
        if self.here != 0 {
            for (index, address) in (self.here.max(self.steady_here)..here).enumerate() {
                self.leftovers[usize::from(address)] =
                    Some(self.ahead.get(index).copied().unwrap_or_else(|| machine.peek(address)));
            }
        }
        if here == self.here {
            self.steady_here = here;
        }
        let is_forgotten =
            |last: &Boundary| last.start >= self.steady_here.max(here) && last.start != header;
        while self.boundaries.last().is_some_and(is_forgotten) {
            self.boundaries.pop();
            self.in_word_set.pop();
            self.has_forgotten = true;
        }
        (self.here, self.ahead) = (here, cell(machine, here).to_le_bytes());
        // The variable may be seen half written, but the header is not yet begun when it is whole.
        if std::mem::replace(&mut self.header, header) != header && header == here {
            self.boundaries.push(Boundary {
                start: header,
                after_forgetting: std::mem::take(&mut self.has_forgotten),
            });
            self.in_word_set.push(self.is_in_word_set);
        }
        let Some(recorder) = &mut self.recorder else { return };
        let Some(reading) = recorder.interpreter().reading(machine) else { return };
        self.is_in_word_set = matches!(&reading.origin, Origin::File(name, _) if self.word_sets.iter().any(|it| it.eq_ignore_ascii_case(name)));
        self.last_word = recorder.position(&reading, None).or(self.last_word.take());
        recorder.observe(machine);
    }
}

/// A computer that is looked at often while it runs.
pub(super) struct Watched<M> {
    pub machine: M,
    pub notes: Rc<RefCell<Notes>>,
}

impl<M: Computer> Machine for Watched<M> {
    look_through!();

    fn run(&mut self, cycles: u64) -> Result<Status, Diagnostic> {
        let (mut notes, deadline) =
            (self.notes.borrow_mut(), self.machine.cycles().saturating_add(cycles));
        loop {
            let status = self.machine.run(cycles.min(OBSERVATION_CYCLES))?;
            notes.observe(&self.machine);
            if status != Status::Running || self.machine.cycles() >= deadline {
                return Ok(status);
            }
        }
    }

    fn press(&mut self, code: u8) {
        self.machine.press(code);
    }

    fn take_output(&mut self) -> Vec<u8> {
        self.machine.take_output()
    }

    fn restart(&mut self) {
        self.machine.restart();
    }
}

impl<M: Computer> Computer for Watched<M> {
    fn files(&self) -> &Card {
        self.machine.files()
    }
}
