//! The listing: each source line beside its address and bytes.

use std::iter;
use std::ops::Range;

use super::SourceFile;
use super::layout::Placement;

/// The longest instruction fits on one row.
const BYTES_PER_ROW: usize = 6;

pub fn render(files: &[SourceFile], placements: &[Placement], image: &[u8]) -> String {
    let mut listing = String::new();
    let mut placements = placements.iter().peekable();
    for (file, SourceFile { name, text }) in files.iter().enumerate() {
        if files.len() > 1 {
            listing += &format!("; {name}\n");
        }
        let mut line_end = 0;
        for (number, line) in (1..).zip(text.split_inclusive('\n')) {
            line_end += line.len();
            let on_line = |next: &&Placement| next.span.file == file && next.span.start < line_end;
            let mut rows =
                rows_of(iter::from_fn(|| placements.next_if(on_line)), image).into_iter();
            let first = rows.next().unwrap_or_default();
            listing += format!("{number:5}  {first:width$}  {line}", width = 5 + 3 * BYTES_PER_ROW)
                .trim_end();
            listing.push('\n');
            listing.extend(rows.map(|row| format!("{:5}  {row}\n", "")));
        }
    }
    listing
}

/// A row for each instruction of a line; or, if it has only sections, one for their address.
fn rows_of<'a>(placements: impl Iterator<Item = &'a Placement>, image: &[u8]) -> Vec<String> {
    let row = |address: usize, bytes: &[u8]| {
        let bytes: String = bytes.iter().map(|byte| format!(" {byte:02X}")).collect();
        format!("{address:04X} {bytes}")
    };
    let mut rows = Vec::new();
    let mut last_address = None;
    for &Placement { addresses: Range { start, end }, .. } in placements {
        let pieces = (start..).step_by(BYTES_PER_ROW).zip(image[start..end].chunks(BYTES_PER_ROW));
        rows.extend(pieces.map(|(address, bytes)| row(address, bytes)));
        last_address = Some(start);
    }
    if rows.is_empty() {
        rows.extend(last_address.map(|address| row(address, &[])));
    }
    rows
}
