//! How the lines of a region differ from those of its counterpart.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::ops::Range;

use similar::algorithms::{Capture, DiffHook, Replace};
use similar::udiff::UnifiedHunkHeader;
use similar::{DiffOp, DiffTag};

use super::moves::Moves;
use super::sides::{Side, alike_lines};
use crate::image::analysis::listing::{Field, Line, Sort, first_cell, hex_bytes};
use crate::image::analysis::outline::{Kind, Region, may_be_address};

const CONTEXT_LINES: usize = 3;

/// One version of a region.
pub struct Version<'a> {
    side: &'a Side<'a>,
    /// Its place among the regions of its image.
    pub index: usize,
    pub region: &'a Region,
    lines: &'a [Line],
}

impl<'a> Version<'a> {
    pub fn new(side: &'a Side, index: usize) -> Self {
        Self { side, index, region: &side.regions()[index], lines: &side.lines[index] }
    }

    /// Every line, each after `sign`.
    pub fn listing(&self, sign: char) -> String {
        self.lines.iter().filter_map(|line| self.row(sign, line, false)).collect()
    }

    fn row(&self, sign: char, line: &Line, needs_bytes: bool) -> Option<String> {
        let bytes = || hex_bytes(self.side.outline.image, &line.span);
        let (at, text) = (line.span.start, &line.text);
        Some(match self.region.kind {
            Kind::Loose => format!("{sign}{at:04X}  {:11}  {text}\n", bytes()),
            _ if needs_bytes && !line.span.is_empty() => format!("{sign}{text}  \\ {}\n", bytes()),
            _ if text.is_empty() => return None,
            _ => format!("{sign}{text}\n"),
        })
    }

    fn cell(&self, offset: usize) -> Option<u16> {
        self.side.outline.image.cell((self.region.span.start + offset).try_into().ok()?)
    }

    /// The bytes of a line that are no operand.
    fn frame(&self, line: &Line) -> Vec<u8> {
        self.side.bytes_without(line, |_| true)
    }

    /// The value of a field, if it could be an address that the image lacks.
    fn outside(&self, field: &Field) -> Option<u16> {
        let is_outside = self.side.outline.image.get(field.target).is_none();
        Some(field.target).filter(|&target| is_outside && may_be_address(target))
    }

    fn offset(&self, line: usize) -> usize {
        self.lines[line].span.start - self.region.span.start
    }
}

/// The difference between two versions of a region.
pub struct Edits<'a> {
    pub old: Version<'a>,
    pub new: Version<'a>,
    pub moves: &'a Moves<'a>,
    ops: Vec<DiffOp>,
}

impl<'a> Edits<'a> {
    /// Takes the alignment of a pair, and splits it wherever lines lead to different places.
    pub fn new(moves: &'a Moves, old_index: usize, new_index: usize) -> Self {
        let old = Version::new(&moves.sides.old, old_index);
        let new = Version::new(&moves.sides.new, new_index);
        let same = alike_lines(&moves.alignments[&old_index])
            .filter(|&(a, b)| moves.agree(&old.lines[a], &new.lines[b]));
        let ends = (old.lines.len(), new.lines.len());
        let mut hook = Replace::new(Capture::new());
        let (mut old_at, mut new_at) = (0, 0);
        for (a, b) in same.chain([ends]) {
            if old_at < a {
                let Ok(()) = hook.delete(old_at, a - old_at, new_at);
            }
            if new_at < b {
                let Ok(()) = hook.insert(a, new_at, b - new_at);
            }
            let Ok(()) = if (a, b) == ends { hook.finish() } else { hook.equal(a, b, 1) };
            (old_at, new_at) = (a + 1, b + 1);
        }
        Self { old, new, moves, ops: hook.into_inner().into_ops() }
    }

    fn changed_ops(&self) -> impl Iterator<Item = &DiffOp> {
        self.ops.iter().filter(|op| op.tag() != DiffTag::Equal)
    }

    /// The lines of either version that differ, but for those with no bytes.
    fn changed_lines(&self) -> impl Iterator<Item = &Line> {
        let (old, new) = (self.old.lines, self.new.lines);
        let lines = |op: &DiffOp| old[op.old_range()].iter().chain(&new[op.new_range()]);
        self.changed_ops().flat_map(lines).filter(|line| !line.span.is_empty())
    }

    /// Whether anything differs but addresses that have moved.
    pub fn is_real(&self) -> bool {
        self.changed_lines().next().is_some()
            && !(self.is_only_uncertain() && self.is_relocated_data())
    }

    /// Whether both headers say where the word's source is, and disagree.
    pub fn has_another_view(&self) -> bool {
        let view = |version: &Version| {
            let mut fields = version.lines.iter().flat_map(|line| &line.fields);
            fields.find(|field| field.sort == Sort::View).map(|field| field.target)
        };
        view(&self.old).zip(view(&self.new)).is_some_and(|(old, new)| old != new)
    }

    /// Whether the size is the same, and no line that differs is known to be a header or code.
    fn is_only_uncertain(&self) -> bool {
        self.old.region.span.len() == self.new.region.span.len()
            && self.changed_lines().all(|line| !line.is_certain)
    }

    /// Data may hold an address at any offset, so it is also compared byte by byte.
    fn is_relocated_data(&self) -> bool {
        let (old, new) = (&self.old, &self.new);
        let size = old.region.span.len();
        let mut is_settled = vec![false; size];
        for (a, _) in alike_lines(&self.ops).filter(|&(a, b)| old.offset(a) == new.offset(b)) {
            is_settled[old.offset(a)..][..old.lines[a].span.len()].fill(true);
        }
        let is_relocated = |offset: usize| {
            let cells = old.cell(offset).zip(new.cell(offset)).filter(|_| offset + 2 <= size);
            cells.is_some_and(|(a, b)| self.moves.is_relocated(a, b))
        };
        let [a, b] = [old, new].map(|it| it.side.outline.image.bytes_in(&it.region.span));
        let mut differing = (0..size).filter(|&at| a[at] != b[at] && !is_settled[at]);
        differing.all(|at| is_relocated(at) || at.checked_sub(1).is_some_and(is_relocated))
    }

    /// Whether the word is the same size, and differs only in what its body holds.
    pub fn is_only_in_data(&self) -> bool {
        self.old.region.kind.holds_data() && self.is_only_uncertain()
    }

    /// `old -> new`, if the first cell of the body is all that differs.
    pub fn new_value(&self) -> Option<String> {
        let [op] = self.changed_ops().collect::<Vec<_>>()[..] else { return None };
        let held = |version: &Version, lines: Range<usize>| {
            let [line] = &version.lines[lines] else { return None };
            let is_first_cell =
                line.span.start == usize::from(version.region.body()) && line.span.len() == 2;
            is_first_cell.then(|| first_cell(&version.side.outline, version.region))?
        };
        let (old, new) = (held(&self.old, op.old_range())?, held(&self.new, op.new_range())?);
        self.is_only_in_data().then(|| format!("{old} -> {new}"))
    }

    /// The old and new values of the operands that differ, if nothing else does and each could be
    /// an address outside its image.
    pub fn outside_cells(&self) -> Option<BTreeSet<(u16, u16)>> {
        let mut cells = BTreeSet::new();
        for op in self.changed_ops() {
            let (old, new) = (&self.old.lines[op.old_range()], &self.new.lines[op.new_range()]);
            if old.len() != new.len() {
                return None;
            }
            for (a, b) in old.iter().zip(new) {
                if self.old.frame(a) != self.new.frame(b) || a.fields.len() != b.fields.len() {
                    return None;
                }
                let fields = a.fields.iter().zip(&b.fields);
                for (a, b) in fields.filter(|(a, b)| !self.moves.fields_agree(a, b, true)) {
                    cells.insert(self.old.outside(a).zip(self.new.outside(b))?);
                }
            }
        }
        Some(cells)
    }

    /// The hunks of a unified diff. Lines that read the same are told apart by their bytes.
    pub fn unified(&self) -> String {
        let mut text = String::new();
        for hunk in similar::group_diff_ops(self.ops.clone(), CONTEXT_LINES) {
            let _ = writeln!(text, "{}", UnifiedHunkHeader::new(&hunk));
            for op in hunk {
                let (old, new) = (&self.old.lines[op.old_range()], &self.new.lines[op.new_range()]);
                if op.tag() == DiffTag::Equal {
                    text.extend(old.iter().filter_map(|line| self.old.row(' ', line, false)));
                    continue;
                }
                let reads_alike = old.iter().map(|it| &it.text).eq(new.iter().map(|it| &it.text));
                for (version, sign, lines) in [(&self.old, '-', old), (&self.new, '+', new)] {
                    let row = |it: &Line| version.row(sign, it, reads_alike || it.text.is_empty());
                    text.extend(lines.iter().filter_map(row));
                }
            }
        }
        text
    }
}
