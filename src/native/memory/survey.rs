//! Cuts the dictionary into headers, threads, strings, data and machine code.

use std::collections::BTreeMap;

use super::atlas::{Atlas, Extent, Kind, Part};
use super::{CODE_FIELD, Item, Object, ObjectKind, Snapshot};

/// What starts at an address. Of two at one address, the later in this list counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Mark {
    /// Whatever follows a thread or starts a segment.
    Rest,
    /// Variables without a name, which are one piece with any data just before them.
    Reserved,
    Machine,
    Body,
    Thread,
    Text,
    CodeField,
    Header,
}

struct Survey<'a, 'b> {
    atlas: &'a Atlas<'b>,
    marks: BTreeMap<u16, Mark>,
    /// The bytes of headers and threads, in which no code field can start.
    taken: Vec<bool>,
}

/// Fills in the parts and the objects of an atlas, but for the objects' contents.
pub(super) fn divide(atlas: &mut Atlas) {
    let mut survey = Survey { atlas, marks: BTreeMap::new(), taken: vec![false; 0x1_0000] };
    survey.mark_headers();
    survey.mark_words();
    survey.mark_wordlists();
    let mut marks: Vec<_> = survey.marks.into_iter().filter(|&(at, _)| at <= atlas.end()).collect();
    marks.dedup_by(|(_, mark), (_, before)| {
        *mark == Mark::Reserved && matches!(before, Mark::Reserved | Mark::Body)
    });
    marks.dedup_by(|(_, mark), (_, before)| *mark == Mark::Thread && *before == Mark::Thread);
    for (index, &(start, mark)) in marks.iter().enumerate() {
        let end = marks.get(index + 1).map_or(atlas.end(), |next| next.0);
        // A thread's end is an address too: HERE, before the next header.
        let follows_thread = index > 0 && marks[index - 1].1 == Mark::Thread;
        if follows_thread && mark == Mark::Header {
            add_object(atlas, ObjectKind::Data, start, start);
        }
        // An empty body has the address of whatever comes next.
        let follows_field = index > 0 && marks[index - 1].1 == Mark::CodeField;
        let xt = start.wrapping_sub(CODE_FIELD);
        if follows_field && mark != Mark::Body && atlas.kind(xt).has_body() {
            add_object(atlas, ObjectKind::Body, start, start);
        }
        match mark {
            Mark::Header => atlas.parts.push(Extent { start, end, part: Part::Header }),
            Mark::CodeField => atlas.parts.push(Extent { start, end, part: Part::CodeField }),
            Mark::Thread => atlas.parts.push(Extent { start, end, part: Part::Thread }),
            Mark::Text => add_object(atlas, ObjectKind::Text, start, end),
            Mark::Machine => add_object(atlas, ObjectKind::Machine, start, end),
            Mark::Body => add_object(atlas, ObjectKind::Body, start, end),
            Mark::Rest | Mark::Reserved => add_object(atlas, ObjectKind::Data, start, end),
        }
    }
}

fn add_object(atlas: &mut Atlas, kind: ObjectKind, start: u16, end: u16) {
    let name = match kind {
        ObjectKind::Body => atlas.name_near(start - CODE_FIELD),
        ObjectKind::Text => format!("{}.text", atlas.name_before(start)),
        ObjectKind::Data => format!("{}.data", atlas.name_before(start)),
        ObjectKind::Machine => atlas.name_near(start),
    };
    let object = atlas.objects.push(
        Object {
            name,
            address: start,
            kind,
            contents: Vec::new(),
            follower: None,
            is_aligned: atlas.is_aligned(start),
            holds_data: false,
        }
        .into(),
    );
    atlas.parts.push(Extent { start, end, part: Part::Object(object) });
}

impl Survey<'_, '_> {
    fn mark(&mut self, at: u16, mark: Mark) {
        let old = self.marks.entry(at).or_insert(mark);
        *old = mark.max(*old);
    }

    fn take(&mut self, start: u16, end: u16) {
        (start..end).for_each(|at| self.taken[usize::from(at)] = true);
    }

    fn mark_headers(&mut self) {
        let snapshot = self.atlas.snapshot;
        self.mark(snapshot.system.start, Mark::Machine);
        self.mark(snapshot.system.end, Mark::Rest);
        for (&xt, &name_field) in &self.atlas.name_fields {
            self.mark(name_field - 2, Mark::Header);
            self.take(name_field - 2, xt);
            self.mark(xt, Mark::Machine);
        }
        for symbol in &snapshot.kernel_symbols {
            match symbol.name.as_str() {
                Snapshot::RESERVED => self.mark(symbol.address, Mark::Reserved),
                Snapshot::SCRATCH => {}
                _ => self.mark(symbol.address, Mark::Machine),
            }
        }
    }

    fn mark_words(&mut self) {
        for xt in self.atlas.snapshot.system.start..self.atlas.end() {
            let kind =
                if self.taken[usize::from(xt)] { Kind::Machine } else { self.atlas.kind(xt) };
            if kind == Kind::Machine || self.is_remains(xt) {
                continue;
            }
            self.mark(xt, Mark::CodeField);
            self.take(xt, xt + CODE_FIELD);
            match kind {
                Kind::Colon => self.mark_thread(xt + CODE_FIELD),
                _ => self.mark(xt + CODE_FIELD, Mark::Body),
            }
        }
    }

    /// A wordlist leads to headers, so it must not pass for the end of the data before it.
    fn mark_wordlists(&mut self) {
        let Some(link) = self.atlas.find("VOC-LINK") else { return };
        let mut newer = self.atlas.end();
        let mut wordlist = self.atlas.cells(link + CODE_FIELD).0;
        while (self.atlas.snapshot.system.end..newer).contains(&wordlist) {
            self.mark(wordlist, Mark::Rest);
            (newer, wordlist) = (wordlist, self.atlas.cells(wordlist).0);
        }
    }

    /// Whether a code field is only what a forgotten word left in room that `ALLOT` took since.
    fn is_remains(&self, xt: u16) -> bool {
        let [first, second] = &self.atlas.snapshot.loads;
        !self.atlas.name_fields.contains_key(&xt)
            && first.is_leftover(xt)
            && second.is_leftover(self.atlas.twin(xt))
    }

    /// Follows every branch, so that data which a thread jumps over is left as data.
    fn mark_thread(&mut self, start: u16) {
        let limit = self.atlas.segment_end(start);
        let mut waiting = vec![start];
        while let Some(at) = waiting.pop() {
            let is_new = (start..limit).contains(&at) && !self.taken[usize::from(at)];
            let read = is_new.then(|| self.atlas.read(at)).flatten();
            let Some((items, next)) = read.filter(|&(_, next)| at < next && next <= limit) else {
                continue;
            };
            self.take(at, next);
            self.mark(at, Mark::Thread);
            self.mark(next, Mark::Rest);
            waiting.extend(items.iter().filter_map(|item| item.target()));
            match items.last() {
                Some(&Item::Text(_, text)) => self.mark_text(text - 1, next),
                Some(Item::Does) if self.atlas.is_does_entry(next) => {
                    self.take(next, next + CODE_FIELD);
                    self.mark(next, Mark::Thread);
                    waiting.push(next + CODE_FIELD);
                }
                Some(Item::Does) => self.mark(next, Mark::Machine),
                _ => {}
            }
            if items.iter().all(|item| item.goes_on()) {
                waiting.push(next);
            }
        }
    }

    fn mark_text(&mut self, start: u16, end: u16) {
        self.mark(start, Mark::Text);
        self.mark(end, Mark::Thread);
    }
}
