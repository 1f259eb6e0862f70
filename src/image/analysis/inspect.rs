//! Looking inside one image: its words, their source, and its disassembly.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::code::instruction_at;
use super::dictionary::{Lexicon, Threading};
use super::listing::{self, Line, hex_bytes};
use super::outline::{Kind, Outline, Piece, Region, Span};
use crate::image::Image;
use crate::source::Diagnostic;
use crate::z80::isa::Syntax;

const WIDTH: usize = 79;
const INDENT: &str = "  ";

/// What to show of an image.
#[derive(Clone, Copy, Debug)]
pub enum View<'a> {
    /// The words that have a header or a symbol, with address and size.
    NamedWords,
    /// Those, the headerless words and the bytes outside any word.
    Everything,
    /// Every definition of these names, decompiled.
    Source(&'a [String]),
    /// The bytes of these words, or with no names of the whole image, as assembler source.
    Disassembly(&'a [String]),
}

/// The text of a view. It is an error to name a word that the image lacks.
pub fn inspect(image: &Image, view: View) -> Result<String, Diagnostic> {
    let dictionary = Lexicon::naming(image);
    if let View::Disassembly([]) = view {
        let outline = Outline::new(image, dictionary.as_ref());
        return Ok(image.spans().iter().map(|span| disassembly(&outline, span)).collect());
    }
    if dictionary.is_none() && image.symbols.is_empty() {
        let error = Diagnostic::error("found no Forth dictionary and no symbols in this image");
        return Err(error.with_hint("--raw disassembles it"));
    }
    let outline = &Outline::new(image, dictionary.as_ref());
    let each = |names: &[String], show: &dyn Fn(&Region) -> String| {
        let found = names.iter().map(|name| find(outline, name)).collect::<Result<Vec<_>, _>>()?;
        Ok(found.into_iter().flatten().map(show).collect::<Vec<_>>().join("\n"))
    };
    match view {
        View::NamedWords => Ok(table(outline, |region| region.is_named)),
        View::Everything => Ok(table(outline, |_| true)),
        View::Source(names) => each(names, &|region| source(outline, region)),
        View::Disassembly(names) => {
            each(names, &|region| disassembly(outline, &(region.entry.into()..region.span.end)))
        }
    }
}

/// Every region called `name`, in that letter case if there is one.
fn find<'a>(outline: &'a Outline, name: &str) -> Result<Vec<&'a Region>, Diagnostic> {
    let called = |is_alike: fn(&str, &str) -> bool| {
        let found = outline.regions.iter().filter(|region| is_alike(&region.name, name));
        Some(found.collect::<Vec<_>>()).filter(|found| !found.is_empty())
    };
    let by_symbol = || {
        let symbol = outline.image.symbols.iter().find(|it| it.name.eq_ignore_ascii_case(name))?;
        Some(vec![outline.region_at(symbol.address)?])
    };
    called(str::eq).or_else(|| called(str::eq_ignore_ascii_case)).or_else(by_symbol).ok_or_else(
        || {
            let error = Diagnostic::error(format!("there is no word `{name}` in this image"));
            error.suggesting(name, outline.regions.iter().map(|region| region.name.as_str()))
        },
    )
}

fn table(outline: &Outline, is_wanted: fn(&Region) -> bool) -> String {
    let mut text = String::from("addr   size  kind      name\n");
    for region in outline.regions.iter().filter(|region| is_wanted(region)) {
        let (entry, size, kind) = (region.entry, region.span.len(), region.kind.description());
        let remarks: String = remarks(outline, region).map(|it| format!("  ({it})")).collect();
        let _ = writeln!(text, "{entry:04X}  {size:5}  {kind:8}  {}{remarks}", region.name);
    }
    text
}

fn remarks(outline: &Outline, region: &Region) -> impl Iterator<Item = String> {
    let flag = match &region.header {
        Some(word) => word.immediate.then_some("immediate"),
        None => {
            (region.kind != Kind::Loose && outline.dictionary.is_some()).then_some("headerless")
        }
    };
    let wordlist = outline.side_wordlist(region).map(|name| format!("in {name}"));
    flag.map(str::to_owned).into_iter().chain(wordlist)
}

fn source(outline: &Outline, region: &Region) -> String {
    let remarks: String = remarks(outline, region).map(|remark| format!(", {remark}")).collect();
    let (name, entry, size) = (&region.name, region.entry, region.size_text());
    let mut rows = vec![format!("\\ {name} at ${entry:04X}, {size}{remarks}")];
    let mut row_is_open = false;
    for line in listing::lines(outline, region).iter().filter(|line| !line.text.is_empty()) {
        let is_outer = rows.len() == 1 || line.text == "END-CODE";
        match rows.last_mut() {
            _ if line.is_machine_code => rows.push(code_row(outline, line)),
            Some(row) if row_is_open && !is_outer && row.len() + 1 + line.text.len() <= WIDTH => {
                *row = format!("{row} {}", line.text);
            }
            _ if is_outer || line.text.starts_with("LABEL") => rows.push(line.text.clone()),
            _ => rows.push(format!("{INDENT}{}", line.text)),
        }
        row_is_open = !line.is_machine_code && region.kind != Kind::Code;
    }
    rows.extend(successor(outline, region).map(|next| format!("\\ goes on into {}", next.name)));
    let guesses = region.steps().flat_map(|step| &step.parts).filter(|part| part.is_guess);
    for name in BTreeSet::from_iter(guesses.filter_map(|part| outline.name_of(part.xt))) {
        rows.push(format!("\\ not sure how much of the thread {name} takes"));
    }
    rows.join("\n") + "\n"
}

/// The region that a code word runs on into, for want of a jump at its end.
fn successor<'a>(outline: &'a Outline, region: &Region) -> Option<&'a Region> {
    match region.pieces.last()? {
        Piece::Instruction(code) if code.flow().falls_through() => {
            outline.word(code.next_address())
        }
        _ if region.ends_by_unwinding() => {
            outline.word(region.span.end.try_into().ok()?).filter(|it| it.code_field.is_none())
        }
        _ => None,
    }
}

fn code_row(outline: &Outline, line: &Line) -> String {
    format!(
        "{INDENT}{:28} \\ {:04X}  {}",
        line.text,
        line.span.start,
        hex_bytes(outline.image, &line.span)
    )
}

/// Source for the prefix assembler that gives the same bytes again.
fn disassembly(outline: &Outline, span: &Span) -> String {
    let image = outline.image;
    let mut text = format!("${:04X} ORG\n", span.start);
    let mut at = span.start;
    while let Some((source, size)) = source_at(outline, at, span.end) {
        if let Some(symbol) = outline.symbol(at as u16) {
            let _ = writeln!(text, "\\ {symbol}");
        }
        let bytes = hex_bytes(image, &(at..at + size));
        let _ = writeln!(text, "{INDENT}{source:28} \\ {at:04X}  {bytes}");
        at += size;
    }
    text
}

/// The instruction or indirect code field at `at`, and its size. Bytes that would run on past a
/// place where code is entered are given singly.
fn source_at(outline: &Outline, at: usize, end: usize) -> Option<(String, usize)> {
    let limit = outline.targets.range(at + 1..).next().map_or(end, |&target| target.min(end));
    let code = instruction_at(outline.image, at, limit)?;
    let is_indirect = outline.dictionary.is_some_and(|it| it.threading == Threading::Indirect);
    Some(match outline.word(code.address()).and_then(|word| word.code_field) {
        Some(field) if is_indirect => (format!("${:04X} ,", field.routine), 2),
        _ => (code.text(Syntax::Prefix), code.bytes().len()),
    })
}
