//! Breakpoints and watchpoints.

use std::fmt;

use super::Debugger;
use super::program::{Meaning, Program, SiteKind};
use super::time::{Arrival, Moment, Sieve};
use crate::build::recorder::Role;
use crate::machine::Machine;
use crate::source::{Diagnostic, FileId, Position, Span, printable};

/// Each watched byte is read after every instruction, so there cannot be many.
const MOST_WATCHED_BYTES: u16 = 1024;
/// The same for a name that is watched whole, with no length given.
const MOST_BYTES_OF_A_NAME: u16 = 64;

/// Words that start a line with the jump that the part before them takes.
const ENDS_OF_PARTS: [&str; 2] = ["ELSE", "ENDOF"];

/// The number of a breakpoint or a watchpoint, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PointId(pub usize);

impl fmt::Display for PointId {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(formatter)
    }
}

#[derive(Clone, Debug)]
enum Trigger {
    Code(u16),
    Cell(u16),
    /// The colon definition with this body is called.
    Entry(u16),
    /// A source word is this word, which has no source itself.
    Use {
        xt: u16,
        name: String,
    },
    /// This word of an indirect-threaded Forth is run, by the routine `code`.
    Token {
        xt: u16,
        code: u16,
    },
    /// The text interpreter comes to the word at this line and column.
    Line(FileId, usize, usize),
    Write {
        address: u16,
        length: u16,
    },
}

/// A breakpoint or a watchpoint.
#[derive(Clone, Debug)]
pub(crate) struct Point {
    pub id: PointId,
    /// The word or the address, or nothing for a line.
    pub subject: String,
    pub line: Option<(FileId, usize)>,
    triggers: Vec<Trigger>,
}

impl Point {
    /// The address and the length of what a watchpoint watches.
    pub fn watched(&self) -> Option<(u16, u16)> {
        match self.triggers[..] {
            [Trigger::Write { address, length }] => Some((address, length)),
            _ => None,
        }
    }
}

/// What became of a watched cell or byte.
#[derive(Clone, Debug)]
pub(crate) struct Change {
    pub id: PointId,
    pub subject: String,
    pub old: i16,
    pub new: i16,
}

/// All the points that are set.
#[derive(Default)]
pub(super) struct Points {
    points: Vec<Point>,
    ever_set: usize,
}

impl Points {
    /// Lets the moments through a sieve at which a breakpoint may be hit.
    pub fn admit(&self, sieve: &mut Sieve) {
        for trigger in self.points.iter().flat_map(|point| &point.triggers) {
            match *trigger {
                Trigger::Code(at) | Trigger::Token { code: at, .. } => {
                    sieve.code[usize::from(at)] = true
                }
                Trigger::Cell(at) | Trigger::Entry(at) => sieve.cells[usize::from(at)] = true,
                Trigger::Use { xt, .. } => sieve.tokens[usize::from(xt)] = true,
                Trigger::Line(..) | Trigger::Write { .. } => {}
            }
        }
    }

    /// The first breakpoint that this moment is at.
    pub fn hit(&self, program: &Program, moment: &Moment) -> Option<PointId> {
        let is_hit = |point: &&Point| point.triggers.iter().any(|it| it.is_hit(program, moment));
        self.points.iter().find(is_hit).map(|point| point.id)
    }

    /// Every watched address with its byte.
    pub fn watched_bytes(&self, machine: &dyn Machine) -> Vec<(u16, u8)> {
        let areas = self.points.iter().filter_map(Point::watched);
        let addresses = areas.flat_map(|(at, length)| (0..length).map(move |n| at.wrapping_add(n)));
        addresses.map(|at| (at, machine.peek(at))).collect()
    }

    /// The change that the byte at `address` was part of. An area of two bytes is taken for a cell.
    pub fn change(&self, address: u16, old: &[(u16, u8)], new: &[(u16, u8)]) -> Option<Change> {
        self.points.iter().find_map(|point| {
            let (start, length) = point.watched()?;
            let size = if length == 2 { 2 } else { 1 };
            let offset = Some(address.wrapping_sub(start)).filter(|&it| it < length)? / size * size;
            let value = |bytes: &[(u16, u8)]| {
                let byte = |n: u16| {
                    let at = start.wrapping_add(offset + n);
                    bytes.iter().find(|it| n < size && it.0 == at).map_or(0, |it| it.1)
                };
                i16::from_le_bytes([byte(0), byte(1)])
            };
            let subject = match length {
                1 | 2 => point.subject.clone(),
                _ => format!("{}+{offset}", point.subject),
            };
            Some(Change { id: point.id, subject, old: value(old), new: value(new) })
        })
    }

    fn add(
        &mut self,
        subject: String,
        line: Option<(FileId, usize)>,
        triggers: Vec<Trigger>,
    ) -> Point {
        self.ever_set += 1;
        let point = Point { id: PointId(self.ever_set), subject, line, triggers };
        self.points.push(point.clone());
        point
    }
}

impl Trigger {
    fn is_hit(&self, program: &Program, moment: &Moment) -> bool {
        let (cpu, flow) = (moment.cpu(), &moment.flow);
        let dispatched =
            flow.dispatch.filter(|_| flow.arrival == Arrival::Dispatch).map(|it| it.ip);
        let is_at = |address| cpu.pc == address && flow.arrival != Arrival::Earlier;
        match self {
            Self::Code(address) => is_at(*address),
            Self::Cell(address) => dispatched == Some(*address),
            Self::Entry(body) => {
                dispatched == Some(*body)
                    && program.forth.as_ref().is_some_and(|it| it.is_entering(moment))
            }
            Self::Token { xt, code } => {
                is_at(*code)
                    && [cpu.bc, cpu.de].iter().any(|ip| moment.cell(ip.wrapping_sub(2)) == *xt)
            }
            Self::Use { xt, name } => program.site(moment).is_some_and(|site| match site.kind {
                SiteKind::Cell(ip) => moment.cell(ip) == *xt,
                SiteKind::Interpreted => program.text(&site.position).eq_ignore_ascii_case(name),
                SiteKind::Code(_) | SiteKind::Compiled => false,
            }),
            Self::Line(file, line, column) => program.site(moment).is_some_and(|site| {
                let Position { file: in_file, line: on_line, columns } = site.position;
                site.kind == SiteKind::Interpreted
                    && (in_file, on_line, columns.start) == (*file, *line, *column)
            }),
            Self::Write { .. } => false,
        }
    }
}

impl Debugger {
    /// The points that are set, oldest first.
    pub fn points(&self) -> &[Point] {
        &self.points.points
    }

    /// Removes the points that are not to be kept.
    pub fn keep_points(&mut self, keep: impl Fn(&Point) -> bool) {
        self.points.points.retain(keep);
    }

    /// Sets a breakpoint at `WORD`, `FILE:LINE`, a line of the present file or an address.
    pub fn break_at(&mut self, place: &str) -> Result<Point, Diagnostic> {
        if let Some(point) = self.break_at_native_word(place)? {
            return Ok(point);
        }
        if let Some(point) = self.break_at_word(place) {
            return Ok(point);
        }
        if let Some((file, line)) = self.line_named(place)? {
            return self.break_at_line(file, line);
        }
        let address = self.address(place.strip_prefix('*').unwrap_or(place))?;
        let span = self.map().span_at(address);
        let line = span.map(|span| (span.position.file, span.position.line));
        let is_cell = span.is_some_and(|span| self.program.role(span) == Role::Threaded);
        let triggers = [Trigger::Code(address)].into_iter();
        let triggers = triggers.chain(is_cell.then_some(Trigger::Cell(address))).collect();
        Ok(self.points.add(format!("${address:04X}"), line, triggers))
    }

    /// Sets a breakpoint at a line, or else at the first after it that does anything.
    pub fn break_at_line(&mut self, file: FileId, wanted: usize) -> Result<Point, Diagnostic> {
        let (path, lines) = (self.map().path(file).display(), self.map().line_count(file));
        if !(1..=lines).contains(&wanted) {
            return Err(Diagnostic::error(format!("{path} has lines 1 to {lines}")));
        }
        let mut later = (wanted..=lines).map(|line| (line, self.triggers_of_line(file, line)));
        let Some((line, triggers)) = later.find(|(_, triggers)| !triggers.is_empty()) else {
            let message = format!("there is no code at line {wanted} of {path}, or after it");
            return Err(Diagnostic::error(message));
        };
        Ok(self.points.add(String::new(), Some((file, line)), triggers))
    }

    /// Sets a watchpoint on a name or an address, and `length` bytes from there.
    pub fn watch(&mut self, place: &str, length: Option<u16>) -> Result<Point, Diagnostic> {
        let (subject, address, whole) = self.watched_area(place)?;
        let length = length.unwrap_or(whole.min(MOST_BYTES_OF_A_NAME));
        if !(1..=MOST_WATCHED_BYTES).contains(&length) {
            let message = format!("a watchpoint covers 1 to {MOST_WATCHED_BYTES} bytes");
            return Err(Diagnostic::error(message));
        }
        Ok(self.points.add(subject, None, vec![Trigger::Write { address, length }]))
    }

    /// The name, the address and the length of the memory that `place` stands for.
    pub(super) fn watched_area(&self, place: &str) -> Result<(String, u16, u16), Diagnostic> {
        match self.entry(place).filter(|entry| entry.meaning != Meaning::Constant) {
            Some(entry) if entry.meaning == Meaning::Colon => {
                let message = format!("{} is a colon definition, and holds no value", entry.name);
                let hint = format!("`break {}` stops when it is called", entry.name);
                Err(Diagnostic::error(message).with_hint(hint))
            }
            Some(it) => {
                Ok((it.name.clone(), it.body, it.size.filter(|&size| size > 0).unwrap_or(2)))
            }
            None => Ok((printable(place), self.address(place)?, 1)),
        }
    }

    /// A word of a native application is entered at its symbol, and wherever it was inlined.
    fn break_at_native_word(&mut self, wanted: &str) -> Result<Option<Point>, Diagnostic> {
        let Program { definitions, names, .. } = &self.program;
        let Some(name) = definitions.names().find(|it| it.eq_ignore_ascii_case(wanted)) else {
            return Ok(None);
        };
        let is_its = |span: &&Span| definitions.holding(&span.position) == Some(name);
        let mut spans = Vec::from_iter(self.map().spans().filter(is_its));
        spans.sort_by_key(|span| (span.position.line, span.position.columns.start));
        let symbol = names.find(name).map(|entry| entry.address);
        let Some(first) = spans.first().map(|span| &span.position) else {
            let error = Diagnostic::error(format!("the compiler has left no code of {name}"));
            return symbol.map(|_| None).ok_or(error.with_hint("debug it without --app"));
        };
        // The first word that has code may differ from one host to the next.
        let host = |span: &Span| names.before(span.start).map(|(_, offset)| span.start - offset);
        let is_first = |span: &&&Span| {
            spans
                .iter()
                .find(|it| host(it) == host(span))
                .is_some_and(|it| it.position == span.position)
        };
        let copies =
            spans.iter().filter(|span| symbol.is_none() || host(span) != symbol).filter(is_first);
        let triggers =
            symbol.into_iter().chain(copies.map(|span| span.start)).map(Trigger::Code).collect();
        let (name, line) = (name.to_owned(), (first.file, first.line));
        Ok(Some(self.points.add(name, Some(line), triggers)))
    }

    fn break_at_word(&mut self, name: &str) -> Option<Point> {
        let entry = self.program.names.find(name)?;
        let (xt, name) = (entry.address, entry.name.clone());
        let start = if entry.meaning == Meaning::Colon { entry.body } else { xt };
        let is_code =
            |span: &&Span| matches!(self.program.role(span), Role::Threaded | Role::Assembled);
        let span = self.map().span_at(start).filter(is_code);
        let trigger = match (span, &self.program.forth) {
            (Some(_), Some(_)) if entry.meaning == Meaning::Colon => Trigger::Entry(start),
            (None, Some(_)) if entry.has_header => Trigger::Use { xt, name: name.clone() },
            _ if entry.has_header && self.program.names.is_indirect() => {
                Trigger::Token { xt, code: self.history.now().cell(xt) }
            }
            _ => Trigger::Code(xt),
        };
        let line = span.map(|span| (span.position.file, span.position.line));
        Some(self.points.add(name, line, vec![trigger]))
    }

    /// The first word of the line, and that of each definition that starts in it.
    fn triggers_of_line(&self, file: FileId, line: usize) -> Vec<Trigger> {
        let mut spans = Vec::from_iter(self.map().spans_of_line(file, line));
        spans.sort_by_key(|span| span.position.columns.start);
        let ends_part = |span: &Span| {
            ENDS_OF_PARTS
                .iter()
                .any(|it| it.eq_ignore_ascii_case(self.program.text(&span.position)))
        };
        if let [first, _, ..] = spans[..]
            && ends_part(first)
        {
            spans.remove(0);
        }
        let (mut triggers, mut column) = (Vec::new(), None);
        for span in spans {
            // A word that was inlined, or is in a macro, has a span for each copy.
            let mut is_first = || {
                *column.get_or_insert(span.position.columns.start) == span.position.columns.start
            };
            match self.program.role(span) {
                Role::Threaded if is_first() => triggers.push(Trigger::Cell(span.start)),
                Role::Assembled if is_first() => triggers.push(Trigger::Code(span.start)),
                Role::Opening => column = None,
                _ => {}
            }
        }
        let forth = self.program.forth.as_ref();
        let interpreted = forth
            .filter(|_| triggers.is_empty())
            .and_then(|it| it.recorder.first_interpreted(file, line));
        triggers.extend(interpreted.map(|column| Trigger::Line(file, line, column)));
        triggers
    }
}
