//! What is known of the program in the machine.

mod definitions;
mod forth;
mod locals;
mod names;
mod return_stack;

use super::time::{Arrival, Moment, Sieve};
use crate::build::recorder::{Role, is_comment};
use crate::image::Image;
use crate::source::{Position, SourceMap, Span};
use definitions::Definitions;
pub(super) use definitions::Seniority;
pub(super) use forth::Forth;
pub(super) use locals::{Local, Width};
pub(super) use names::{Entry, Meaning, Names};
pub(super) use return_stack::Slot;

/// A source word that is about to be dealt with.
#[derive(Clone, Debug)]
pub(crate) struct Site {
    pub position: Position,
    pub kind: SiteKind,
}

/// How a source word comes to be run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SiteKind {
    /// As the machine code at this address.
    Code(u16),
    /// As the cell of a thread at this address.
    Cell(u16),
    Interpreted,
    /// It is not run, but compiled or assembled. Only an error or a write stops here.
    Compiled,
}

/// The sources and the names of a guest.
pub(crate) struct Program {
    pub(super) forth: Option<Forth>,
    /// The map of a program that was translated beforehand.
    map: SourceMap,
    pub(super) names: Names,
    pub(super) definitions: Definitions,
    /// The image of a Forth that has yet to start.
    unstarted: Option<Image>,
}

impl Program {
    /// Machine code, with the map of its assembler source.
    pub fn assembled(image: &Image, map: SourceMap) -> Self {
        Self {
            forth: None,
            map,
            names: Names::new(image),
            definitions: Definitions::default(),
            unstarted: None,
        }
    }

    /// A native application, with the map of its Forth source.
    pub fn compiled(image: &Image, map: SourceMap) -> Self {
        Self { definitions: Definitions::find(&map), ..Self::assembled(image, map) }
    }

    /// Any image. If it is one of our Forths, it may be changed so that it fuses no words.
    pub fn of_image(image: &mut Image) -> Self {
        let program = Self::assembled(image, SourceMap::default());
        let forth = Forth::take_over(image);
        Self { unstarted: forth.as_ref().map(|_| image.clone()), forth, ..program }
    }

    /// Reads the names again when a Forth has started, if its ROM has copied it elsewhere.
    pub(super) fn find_moved_names(&mut self, moment: &Moment) {
        let Some(image) = self.unstarted.take_if(|_| moment.flow.empty_sp.is_some()) else {
            return;
        };
        let (machine, addresses) = (moment.machine(), image.symbols.iter().map(|it| it.address));
        let moved = addresses.clone().filter(|&at| image.get(at) != Some(machine.peek(at))).count();
        if let Some(forth) = self.forth.as_ref().filter(|_| moved > image.symbols.len() / 2) {
            let mut running = Image::default();
            let extent = addresses.min().unwrap_or(0)..forth.recorder.interpreter().here(machine);
            extent.for_each(|at| running.set(at, machine.peek(at)));
            running.symbols = image.symbols;
            self.names = Names::new(&running);
        }
    }

    pub(super) fn map(&self) -> &SourceMap {
        self.forth.as_ref().map_or(&self.map, |forth| forth.recorder.map())
    }

    /// Whether there are source words to stop at, and not only instructions.
    pub(super) fn has_source(&self) -> bool {
        self.forth.is_some() || self.map.spans().next().is_some()
    }

    /// What a span is there for.
    pub(super) fn role(&self, span: &Span) -> Role {
        match &self.forth {
            Some(forth) => forth.recorder.role(span.start).unwrap_or(Role::Interpreted),
            None => Role::Assembled,
        }
    }

    /// The source text of a position.
    pub(super) fn text(&self, position: &Position) -> &str {
        let line = self.map().line(position.file, position.line);
        line.and_then(|line| line.get(position.columns.clone())).unwrap_or_default()
    }

    /// A sieve with just the moments that every run must look at.
    pub(super) fn sieve(&self) -> Sieve {
        let mut sieve = Sieve::default();
        for hook in self.forth.iter().flat_map(Forth::hooks) {
            sieve.code[usize::from(hook)] = true;
        }
        sieve
    }

    /// Lets every site through a sieve.
    pub(super) fn admit_sites(&self, sieve: &mut Sieve) {
        for span in self.map().spans() {
            sieve.code[usize::from(span.start)] = true;
            sieve.cells[usize::from(span.start)] = true;
        }
    }

    /// The source word that is next, if this is the moment at which it starts.
    pub(super) fn site(&self, moment: &Moment) -> Option<Site> {
        let starting_at = |address| self.map().span_at(address).filter(|it| it.start == address);
        let site = |span: &Span, kind| Site { position: span.position.clone(), kind };
        match (moment.flow.arrival, moment.flow.dispatch) {
            (Arrival::Earlier, _) => return None,
            (Arrival::Dispatch, Some(dispatch)) if self.forth.is_some() => {
                if let Some(span) = starting_at(dispatch.ip) {
                    return Some(site(span, SiteKind::Cell(dispatch.ip)));
                }
            }
            _ => {}
        }
        let pc = moment.cpu().pc;
        if let Some(span) = starting_at(pc).filter(|span| self.role(span) == Role::Assembled) {
            return Some(site(span, SiteKind::Code(pc)));
        }
        let forth = self.forth.as_ref()?;
        let position = forth.next_word(moment).filter(|word| !is_comment(self.text(word)))?;
        let is_compiled = forth.recorder.interpreter().is_compiling(moment.machine())
            || forth.recorder.is_assembled(&position);
        let kind = if is_compiled { SiteKind::Compiled } else { SiteKind::Interpreted };
        Some(Site { position, kind })
    }
}
