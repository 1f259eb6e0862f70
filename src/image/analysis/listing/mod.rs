//! A region as lines of source, each of which knows its bytes and which of them are addresses.

mod case;
mod control;
mod data;
mod thread;

use std::collections::BTreeSet;

use super::code::destination;
use super::outline::{Kind, Outline, Piece, Region, Span};
use crate::image::Image;
use crate::image::analysis::outline::may_be_address;
use crate::source::printable;
use crate::z80::isa::{Instruction, Syntax};
pub use data::first_cell;
use thread::Thread;

/// How sure it is that a field holds an address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Address,
    /// An address or a plain number.
    Number,
    /// A link of the dictionary, which depends on the order of the words.
    Link,
    /// No address, but the place of a word's source.
    View,
}

/// Bytes that stand for an address, directly or as a distance.
#[derive(Clone, Debug)]
pub struct Field {
    pub span: Span,
    pub target: u16,
    pub sort: Sort,
}

impl Field {
    fn new(span: Span, target: u16, sort: Sort) -> Self {
        Self { span, target, sort }
    }
}

/// An instruction, a step of a thread, an item of data, or a word that compiles nothing.
#[derive(Clone, Debug)]
pub struct Line {
    pub span: Span,
    pub text: String,
    pub fields: Vec<Field>,
    pub is_machine_code: bool,
    /// Whether `fields` is known to hold every address in the line, and nothing else.
    pub is_certain: bool,
}

impl Line {
    fn new(span: Span, text: String) -> Self {
        Self { span, text, fields: Vec::new(), is_machine_code: false, is_certain: true }
    }

    fn mark(at: usize, text: impl Into<String>) -> Self {
        Self::new(at..at, text.into())
    }

    fn with(mut self, field: Field) -> Self {
        self.fields.push(field);
        self
    }
}

/// The lines of `region`. Every byte of it is in exactly one.
pub fn lines(outline: &Outline, region: &Region) -> Vec<Line> {
    let mut lines = Vec::from_iter(title(outline, region));
    let thread = Thread::new(outline, region);
    let labels = Labels::new(region, &thread);
    for piece in &region.pieces {
        if labels.0.binary_search(&(piece.start() as u16)).is_ok() {
            let label = labels.name(outline, piece.start() as u16);
            lines.push(Line::mark(piece.start(), format!("LABEL {label}")));
        }
        match piece {
            Piece::Step(step) => {
                lines.extend(thread.marks(step).chain([thread.line(step, &labels)]))
            }
            Piece::Instruction(code) => lines.push(instruction_line(outline, code, &labels)),
            Piece::Does(call) => {
                let said = lines.last().is_some_and(|line| line.text.ends_with("DOES>"));
                let text = if said { "" } else { "DOES>" }.to_owned();
                let call = instruction_line(outline, call, &labels);
                lines.push(Line { text, is_machine_code: false, ..call });
            }
            Piece::Data(span) if region.kind == Kind::Colon => {
                let bracketed = |line: Line| Line { text: format!("[ {} ]", line.text), ..line };
                lines.extend(data::lines(outline, span, region.kind).into_iter().map(bracketed));
            }
            Piece::Data(span) => lines.extend(data::lines(outline, span, region.kind)),
        }
    }
    finish(outline, region, &mut lines);
    lines
}

/// The line for the header and the code field.
fn title(outline: &Outline, region: &Region) -> Option<Line> {
    let definer = match (region.kind, outline.definer(region)) {
        (Kind::Loose, _) => return None,
        (_, Some(parent)) => &parent.name,
        (Kind::Colon, _) => ":",
        (Kind::Code, _) => "CODE",
        (Kind::Variable, _) => "VARIABLE",
        (Kind::Constant, _) if is_value(outline, region) => "VALUE",
        (Kind::Constant, _) => "CONSTANT",
        (Kind::User, _) => "USER",
        (Kind::Deferred, _) => "DEFER",
        (Kind::Data, _) => "CREATE",
    };
    let (start, entry, body) =
        (region.span.start, usize::from(region.entry), usize::from(region.body()));
    let cell = |at: usize, sort| {
        let cell = outline.image.cell(at as u16).filter(|_| at + 2 <= body)?;
        Some(Field::new(at..at + 2, cell, sort))
    };
    let mut fields = Vec::new();
    if let Some((dictionary, word)) = outline.dictionary.zip(region.header.as_ref()) {
        fields.extend(cell(dictionary.link_field(word).into(), Sort::Link));
        fields.extend(cell(start, Sort::View).filter(|_| dictionary.view_size > 0));
    }
    // The opcode of a `CALL` is no part of the address, and an `RST` has no address to move.
    let addresses = (entry + (body - entry) % 2..body).step_by(2);
    fields.extend(addresses.filter_map(|at| cell(at, Sort::Address)));
    Some(Line { fields, ..Line::new(start..body, format!("{definer} {}", region.name)) })
}

/// A value acts like a constant, but has a handler that `VALUE` mentions and `CONSTANT` does not.
fn is_value(outline: &Outline, region: &Region) -> bool {
    let handler = region.code_field.map(|field| field.routine);
    let is_made_by = |name: &str| {
        let definer = outline.regions.iter().find(|definer| definer.name == name);
        definer.is_some_and(|definer| definer.references().any(|address| Some(address) == handler))
    };
    is_made_by("VALUE") && !is_made_by("CONSTANT")
}

/// Adds the words that end a definition, and puts a single cell as its source would.
fn finish(outline: &Outline, region: &Region, lines: &mut Vec<Line>) {
    match (region.kind, first_cell(outline, region), lines.as_mut_slice()) {
        (Kind::Code, ..) => {
            if let Some(field) = region.code_field.filter(|field| field.routine != field.body) {
                let routine = Labels::default().name(outline, field.routine);
                lines.push(Line::mark(region.span.end, format!("( runs the code at {routine} )")));
            }
            lines.push(Line::mark(region.span.end, "END-CODE"));
        }
        (Kind::Variable, Some(cell), [_, data]) => data.text = format!("{cell} {} !", region.name),
        (Kind::Deferred, Some(cell), [_, data]) => data.text = format!("{cell} IS {}", region.name),
        (Kind::User, _, [title, data]) => {
            data.text = data.text.trim_end_matches([' ', 'C', ',']).to_owned();
            std::mem::swap(title, data);
        }
        (Kind::Constant, Some(cell), [title, data]) => {
            data.text = cell;
            std::mem::swap(title, data);
        }
        _ => {}
    }
    if region.header.as_ref().is_some_and(|word| word.immediate) {
        lines.push(Line::mark(region.span.end, "IMMEDIATE"));
    }
}

/// The addresses inside a region that it jumps to, in order.
#[derive(Default)]
struct Labels(Vec<u16>);

impl Labels {
    fn new(region: &Region, thread: &Thread) -> Self {
        let jumps = region.pieces.iter().filter_map(|piece| match piece {
            Piece::Instruction(code) => destination(code),
            _ => None,
        });
        let targets: BTreeSet<u16> = jumps.chain(thread.loose_targets()).collect();
        let starts = region.pieces.iter().map(|piece| piece.start() as u16);
        Self(starts.filter(|start| targets.contains(start)).collect())
    }

    fn name(&self, outline: &Outline, target: u16) -> String {
        match self.0.binary_search(&target) {
            Ok(index) => format!("L{}", index + 1),
            Err(_) => outline.name_of(target).unwrap_or_else(|| format!("${target:04X}")),
        }
    }
}

fn instruction_line(outline: &Outline, code: &Instruction, labels: &Labels) -> Line {
    let start = usize::from(code.address());
    let span = start..start + code.bytes().len();
    let is_jump = destination(code).is_some();
    let text = code.text_with_names(Syntax::Prefix, |address| {
        if is_jump {
            return Some(labels.name(outline, address));
        }
        // A small operand is far more often a number than an address.
        let is_exact = outline.word(address).is_some() || outline.symbol(address).is_some();
        let variable = outline.word_with_body(address).map(|word| word.name.clone());
        let name = variable.or_else(|| outline.name_of(address).filter(|_| is_exact));
        name.filter(|_| may_be_address(address))
    });
    let field = code.address_operand().map(|target| {
        let size = (span.len() - 1).min(2);
        let sort = if is_jump { Sort::Address } else { Sort::Number };
        Field::new(span.end - size..span.end, target, sort)
    });
    Line { fields: Vec::from_iter(field), is_machine_code: true, ..Line::new(span, text) }
}

/// A cell in decimal, with its hexadecimal form if it is more likely an address than negative.
fn number(cell: u16) -> String {
    match cell.cast_signed() {
        signed @ ..-256 => format!("{signed} ( ${cell:04X} )"),
        signed => signed.to_string(),
    }
}

/// The characters of a string, safe to print.
fn quoted(text: &[u8]) -> String {
    printable(&text.iter().copied().map(char::from).collect::<String>())
}

/// The first few bytes of `span` in hexadecimal.
pub fn hex_bytes(image: &Image, span: &Span) -> String {
    const SHOWN: usize = 8;
    let bytes = image.bytes_in(&(span.start..span.end.min(span.start + SHOWN)));
    let bytes: Vec<String> = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
    bytes.join(" ") + if span.len() > SHOWN { " ..." } else { "" }
}
