//! Lines for bytes that are not known to be code.

use super::{Field, Labels, Line, Sort, instruction_line, number, quoted};
use crate::image::analysis::code::{SHORTEST_PROSE, instruction_at, is_prose};
use crate::image::analysis::outline::{Kind, Outline, Region, Span, is_legible, may_be_address};

const SHORTEST_TEXT: usize = 6;
const LONGEST_TEXT: usize = 48;
const SHORTEST_FILL: usize = 16;

/// The lines for `span`: data in a word's body, and anywhere else a disassembly with its messages.
pub fn lines(outline: &Outline, span: &Span, kind: Kind) -> Vec<Line> {
    let bytes = outline.image.bytes_in(span);
    let mut lines = Vec::new();
    let mut at = span.start;
    while at < span.end {
        let link = outline.links.range(at..span.end - 1).next().copied();
        let target = outline.targets.range(at + 1..span.end).next().copied();
        let limit = link.into_iter().chain(target).min().unwrap_or(span.end);
        let rest = &bytes[at - span.start..limit - span.start];
        let line = match kind {
            _ if rest.is_empty() => link_line(outline, at),
            Kind::Loose => fill(at, rest).or_else(|| message(at, rest)).or_else(|| {
                let code = instruction_at(outline.image, at, limit)?;
                Some(instruction_line(outline, &code, &Labels::default()))
            }),
            _ => fill(at, rest).or_else(|| text(at, rest)).or_else(|| cell(outline, at, rest)),
        };
        let Some(line) = line else { break };
        at = line.span.end;
        lines.push(Line { is_certain: false, ..line });
    }
    lines
}

/// The first cell of a word's body, as Forth that gives it.
pub fn first_cell(outline: &Outline, region: &Region) -> Option<String> {
    let cell = outline.image.cell(region.body())?;
    let action = outline.word(cell).filter(|_| region.kind == Kind::Deferred);
    Some(action.map_or_else(|| value(outline, cell), |word| format!("' {}", word.name)))
}

fn value(outline: &Outline, cell: u16) -> String {
    match outline.word(cell).filter(|_| may_be_address(cell)) {
        Some(word) => format!("{cell} ( ' {} )", word.name),
        None => number(cell),
    }
}

fn link_line(outline: &Outline, at: usize) -> Option<Line> {
    let link = outline.image.cell(at as u16)?;
    let text = match outline.region_at(link).filter(|_| link != 0) {
        Some(region) => format!("${link:04X} , ( link to {} )", region.name),
        None => format!("{link} ,"),
    };
    Some(Line::new(at..at + 2, text).with(Field::new(at..at + 2, link, Sort::Link)))
}

fn fill(at: usize, rest: &[u8]) -> Option<Line> {
    let byte = *rest.first()?;
    let count = rest.iter().take_while(|&&other| other == byte).count();
    let text = || format!("HERE {count} DUP ALLOT ${byte:02X} FILL");
    (count >= SHORTEST_FILL).then(|| Line::new(at..at + count, text()))
}

fn text(at: usize, rest: &[u8]) -> Option<Line> {
    let count = rest.iter().take(LONGEST_TEXT).take_while(|byte| is_legible(byte)).count();
    let text = || format!("S\" {}\" S,", quoted(&rest[..count]));
    (count >= SHORTEST_TEXT).then(|| Line::new(at..at + count, text()))
}

/// Text among instructions, counted or not. Code is often legible too, so it must read as prose.
fn message(at: usize, rest: &[u8]) -> Option<Line> {
    if is_prose(rest, SHORTEST_PROSE) {
        return text(at, rest);
    }
    let (&count, after) = rest.split_first()?;
    let is_message = |text: &&[u8]| is_prose(text, SHORTEST_TEXT) && text.iter().all(is_legible);
    let counted = after.get(..count.into()).filter(is_message)?;
    Some(Line::new(at..at + 1 + counted.len(), format!(",\" {}\"", quoted(counted))))
}

fn cell(outline: &Outline, at: usize, rest: &[u8]) -> Option<Line> {
    match *rest {
        [low, high, ..] if text(at + 1, &rest[1..]).is_none() => {
            let cell = u16::from_le_bytes([low, high]);
            let line = Line::new(at..at + 2, format!("{} ,", value(outline, cell)));
            Some(line.with(Field::new(at..at + 2, cell, Sort::Number)))
        }
        [byte, ..] => Some(Line::new(at..at + 1, format!("{byte} C,"))),
        [] => None,
    }
}
