//! The words in progress, read from the stacks.

use std::cmp::Reverse;

use super::Debugger;
use super::program::{Forth, Local, Seniority, SiteKind, Slot, Width};
use super::time::Dispatch;
use crate::build::recorder::Role;
use crate::source::{Position, Span};

/// The return stack is searched no further than this for a caller.
const LONGEST_RETURN_STACK: u16 = 4096;
const LOOP_INDICES: [&str; 3] = ["I", "J", "K"];

/// How deeply a word is nested: by the return stack, then by machine code's calls, then by inlining.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Depth {
    return_stack: Reverse<u16>,
    calls: usize,
    inlining: Option<Seniority>,
}

impl Depth {
    fn at(return_stack: u16) -> Self {
        Self { return_stack: Reverse(return_stack), ..Self::default() }
    }
}

/// A word in progress.
#[derive(Clone, Debug)]
pub(crate) struct Frame {
    /// The text interpreter has none.
    pub name: Option<String>,
    /// The source word that it is at, if it has a source.
    pub position: Option<Position>,
    /// The instruction or the cell that it is at.
    pub address: Option<u16>,
    /// Its loop indices, its locals and what it has put on the return stack, with their values.
    pub values: Vec<(String, String)>,
    depth: Depth,
}

impl Debugger {
    /// The words in progress, innermost first. Between those that have a source, others are left out.
    pub fn frames(&self) -> Vec<Frame> {
        let now = self.history.now();
        let Some(forth) = &self.program.forth else { return self.machine_frames(|_| true) };
        let interpreters = now.interpreting.iter().map(|(rp, position)| Frame {
            name: None,
            position: Some(position.clone()),
            address: None,
            values: Vec::new(),
            depth: Depth::at(*rp),
        });
        let mut frames = Vec::from_iter(interpreters);
        let site = self.program.site(now).map(|site| site.kind);
        let dispatch = match site {
            Some(SiteKind::Interpreted | SiteKind::Compiled) => None,
            _ => now.flow.dispatch,
        };
        frames.extend(self.threaded_frames(forth, dispatch));
        frames.sort_by_key(|frame| Reverse(frame.depth));
        if matches!(site, None | Some(SiteKind::Code(_))) {
            frames.splice(..0, self.machine_frames(|call| self.code_at(call).is_some()));
        }
        frames
    }

    /// How deep a site of the present moment is.
    pub(super) fn depth(&self, site: SiteKind) -> Depth {
        let now = self.history.now();
        let Some(forth) = &self.program.forth else {
            return Depth {
                calls: now.calls().count(),
                inlining: self.inlining(now.cpu().pc),
                ..Depth::default()
            };
        };
        match site {
            SiteKind::Cell(ip) => Depth::at(self.base(forth, ip, now.cpu().ix)),
            SiteKind::Code(_) => {
                let rp = now.flow.dispatch.map_or(0, |dispatch| dispatch.rp);
                let calls = now.calls().filter(|call| self.code_at(call.from).is_some());
                Depth { calls: calls.count(), ..Depth::at(rp.wrapping_sub(1)) }
            }
            SiteKind::Interpreted | SiteKind::Compiled => {
                Depth::at(now.interpreting.last().map_or(u16::MAX, |(rp, _)| *rp))
            }
        }
    }

    /// The depth of the innermost word that has a source, and whether it is in one that has none.
    pub(super) fn depth_to_return_to(&self) -> (Depth, bool) {
        let frames = self.frames();
        match frames.iter().position(|frame| frame.position.is_some()) {
            Some(index) => (frames[index].depth, index > 0),
            None if self.program.has_source() => {
                (Depth { calls: usize::MAX, ..Depth::default() }, true)
            }
            None => (frames[0].depth, false),
        }
    }

    /// The source word that the last instruction was run for.
    pub(super) fn writer(&self) -> Option<Position> {
        let own = self.code_at(self.history.now().flow.last_pc).map(|span| span.position.clone());
        own.or_else(|| self.frames().into_iter().skip(1).find_map(|frame| frame.position))
    }

    /// The data stack, top last, if the guest is one of our Forths.
    pub fn stack(&self) -> Option<Vec<i16>> {
        let now = self.history.now();
        self.program.forth.as_ref()?;
        let is_in_source = || self.frames().iter().any(|frame| frame.position.is_some());
        let registers = match self.program.site(now).map(|site| site.kind) {
            Some(SiteKind::Code(_)) => Some(Dispatch::of(now.cpu())),
            Some(SiteKind::Interpreted | SiteKind::Compiled) => now.flow.between_words,
            None if !is_in_source() => now.flow.between_words,
            _ => now.flow.dispatch,
        };
        let Some((Dispatch { sp, top, .. }, empty)) = registers.zip(now.flow.empty_sp) else {
            return Some(Vec::new());
        };
        let depth = (empty.wrapping_sub(sp).cast_signed() / 2).max(0).cast_unsigned();
        let cell = |index: u16| match index {
            0 => top,
            _ => now.cell(sp.wrapping_add(2 * (index - 1))),
        };
        Some((0..depth).rev().map(|index| cell(index).cast_signed()).collect())
    }

    fn inlining(&self, address: u16) -> Option<Seniority> {
        self.program.definitions.seniority(&self.code_at(address)?.position)
    }

    fn code_at(&self, address: u16) -> Option<&Span> {
        self.map().span_at(address).filter(|span| self.program.role(span) == Role::Assembled)
    }

    /// The next instruction, and those of the calls that led there for which `is_shown` holds.
    fn machine_frames(&self, is_shown: impl Fn(u16) -> bool) -> Vec<Frame> {
        let now = self.history.now();
        let depth = self.depth(SiteKind::Code(now.cpu().pc));
        let callers = now.calls().map(|call| call.from).filter(|&from| is_shown(from));
        let frame = |(index, address)| {
            let span = self.code_at(address);
            let label = self.program.names.before(address).map(|(name, _)| name);
            let name =
                match (span.and_then(|it| self.program.definitions.holding(&it.position)), label) {
                    (Some(word), Some(host)) if !word.eq_ignore_ascii_case(host) => {
                        Some(format!("{word}, inlined in {host}"))
                    }
                    _ => span
                        .and_then(|it| self.definition_name(it.start))
                        .or(label.map(str::to_owned)),
                };
            Frame {
                name: Some(name.unwrap_or_else(|| format!("${address:04X}"))),
                position: span.map(|span| span.position.clone()),
                address: Some(address),
                values: Vec::new(),
                depth: Depth {
                    calls: depth.calls.saturating_sub(index),
                    inlining: self.inlining(address),
                    ..depth
                },
            }
        };
        [now.cpu().pc].into_iter().chain(callers).enumerate().map(frame).collect()
    }

    /// The colon definitions that have a source, from `dispatch` outwards.
    fn threaded_frames(&self, forth: &Forth, dispatch: Option<Dispatch>) -> Vec<Frame> {
        let now = self.history.now();
        let is_cell =
            |ip| self.map().span_at(ip).is_some_and(|it| self.program.role(it) == Role::Threaded);
        let mut rp = dispatch.map_or(now.cpu().ix, |dispatch| dispatch.rp);
        let mut ip = dispatch.map(|dispatch| dispatch.ip);
        let floor = forth.return_stack_floor(now);
        let mut frames = Vec::new();
        loop {
            if let Some(ip) = ip.filter(|&ip| is_cell(ip)) {
                let base = self.base(forth, ip, rp);
                frames.push(Frame {
                    name: self.definition_name(ip),
                    position: self.map().span_at(ip).map(|span| span.position.clone()),
                    address: Some(ip),
                    values: self.values_of_frame(forth, ip, rp),
                    depth: Depth::at(base),
                });
                rp = base;
            }
            if !(1..LONGEST_RETURN_STACK).contains(&floor.wrapping_sub(rp)) {
                return frames;
            }
            ip = Some(now.cell(rp).wrapping_sub(2));
            rp = rp.wrapping_add(2);
        }
    }

    /// Where the return address lies of a definition that is about to run the cell `ip`.
    fn base(&self, forth: &Forth, ip: u16, rp: u16) -> u16 {
        let layout = forth.layout(self.history.now(), ip);
        layout.iter().fold(rp, |at, slot| at.wrapping_add(slot.bytes()))
    }

    /// The last word of the text that opened the definition, as in `: NAME` or `:NONAME`.
    fn definition_name(&self, address: u16) -> Option<String> {
        let spans = self.program.forth.as_ref()?.definition_up_to(address);
        let opening = spans.first().filter(|span| self.program.role(span) == Role::Opening);
        let name = opening.and_then(|it| self.program.text(&it.position).split_whitespace().last());
        Some(name.map_or_else(|| self.program.names.describe(address), str::to_owned))
    }

    fn values_of_frame(&self, forth: &Forth, ip: u16, mut rp: u16) -> Vec<(String, String)> {
        let now = self.history.now();
        let number = |at: u16| now.cell(at).cast_signed();
        let (mut values, mut loops) = (Vec::new(), 0);
        for &slot in forth.layout(now, ip).iter().rev() {
            match slot {
                Slot::Cell => values.push(("R".into(), number(rp).to_string())),
                Slot::Loop => {
                    let name = LOOP_INDICES
                        .get(loops)
                        .map_or(format!("loop{}", loops + 1), |it| (*it).into());
                    values.push((
                        name,
                        format!("{} (limit {})", number(rp), number(rp.wrapping_add(2))),
                    ));
                    loops += 1;
                }
                Slot::Locals(cells) => {
                    let link = rp.wrapping_add(cells.wrapping_mul(2));
                    let cell = |number: u16| now.cell(link.wrapping_sub(2 * (number + 1)));
                    let declared = forth.locals(ip).into_iter().filter(|it| it.number < cells);
                    values.extend(declared.map(|Local { name, number, width }| {
                        let pair = u32::from(cell(number + 1)) << 16 | u32::from(cell(number));
                        let value = match width {
                            Width::Single => cell(number).cast_signed().to_string(),
                            Width::Double => format!("{}.", pair.cast_signed()),
                            Width::Float => format!("{:e}", f32::from_bits(pair)),
                        };
                        (name, value)
                    }));
                }
            }
            rp = rp.wrapping_add(slot.bytes());
        }
        values
    }

    /// Whether the guest is at the start of a source word.
    pub fn is_at_source_word(&self) -> bool {
        self.program.site(self.history.now()).is_some()
    }

    /// The same for a word that is not machine code, so that the registers are of little interest.
    pub fn is_between_words(&self) -> bool {
        self.program
            .site(self.history.now())
            .is_some_and(|it| !matches!(it.kind, SiteKind::Code(_)))
    }
}
