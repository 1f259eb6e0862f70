//! Listings: each line with its address, its bytes and its T-states.

use std::fmt::Write;
use std::ops::Range;
use std::rc::Rc;

use crate::asm::read::files::Line;
use crate::image::Image;
use crate::z80::isa::{Syntax, Timing, disassemble};

const BYTES_PER_ROW: usize = 4;

/// What became of one line.
pub struct Entry {
    pub line: Line,
    /// Where its label or its bytes are.
    pub address: Option<u16>,
    /// Its part of the output.
    pub bytes: Range<usize>,
    pub timing: Option<Timing>,
}

impl Entry {
    /// A line that was not assembled.
    pub fn bare(line: Line) -> Self {
        Self { line, address: None, bytes: 0..0, timing: None }
    }
}

/// Lists a source. A `+` after its number marks a line that a macro or a loop produced.
pub fn list_source(entries: &[Entry], output: &[u8]) -> String {
    let mut listing = String::new();
    let mut file = None;
    for Entry { line, address, bytes, timing } in entries {
        if !line.is_expanded()
            && file.replace(Rc::as_ptr(&line.file)) != Some(Rc::as_ptr(&line.file))
        {
            let _ = writeln!(listing, "; {}", line.file.name);
        }
        let number = format!("{:5}{} ", line.number, if line.is_expanded() { '+' } else { ' ' });
        let mut rows = output[bytes.clone()].chunks(BYTES_PER_ROW);
        row(&mut listing, &number, *address, rows.next().unwrap_or(&[]), *timing, line.text());
        let (margin, mut address) = (" ".repeat(number.len()), *address);
        for bytes in rows {
            address = address.map(|address| address.wrapping_add(BYTES_PER_ROW as u16));
            row(&mut listing, &margin, address, bytes, None, "");
        }
    }
    listing
}

/// Lists an image in the prefix syntax, with its symbols as labels.
pub fn list_disassembly(image: &Image) -> String {
    let mut names = std::collections::BTreeMap::<u16, Vec<&str>>::new();
    for symbol in &image.symbols {
        names.entry(symbol.address).or_default().push(&symbol.name);
    }
    let name = |address| names.get(&address).map(|names| names[0].to_owned());
    let bytes: Vec<_> = image.iter().collect();
    let mut listing = String::new();
    // A label starts an instruction even where data comes before it.
    let continues = |&(last, _): &(u16, u8), &(next, _): &(u16, u8)| {
        last + 1 == next && !names.contains_key(&next)
    };
    for run in bytes.chunk_by(continues) {
        let (origin, code): (u16, Vec<u8>) =
            (run[0].0, run.iter().map(|&(_, byte)| byte).collect());
        for label in names.get(&origin).into_iter().flatten() {
            row(&mut listing, "", Some(origin), &[], None, &format!("{label}:"));
        }
        for found in disassemble(origin, &code) {
            let text = format!("  {}", found.text_with_names(Syntax::Prefix, name));
            row(&mut listing, "", Some(found.address()), found.bytes(), found.timing(), &text);
        }
    }
    listing
}

fn row(
    listing: &mut String,
    margin: &str,
    address: Option<u16>,
    bytes: &[u8],
    timing: Option<Timing>,
    text: &str,
) {
    let address = address.map(|address| format!("{address:04X}")).unwrap_or_default();
    let bytes: String = bytes.iter().map(|byte| format!("{byte:02X} ")).collect();
    let timing = timing.map(|timing| timing.to_string()).unwrap_or_default();
    *listing += format!("{margin}{address:4}  {bytes:12}{timing:>5}  {text}").trim_end();
    listing.push('\n');
}
