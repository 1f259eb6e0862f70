//! Intel HEX.

use ihex::{ReaderError, Record};

use crate::image::Image;
use crate::source::{Diagnostic, Location, decode_text};

const BYTES_PER_RECORD: usize = 16;

/// Whether a file starts with what can only be a HEX record.
pub fn is_hex(contents: &[u8]) -> bool {
    const SHORTEST_RECORD: usize = 10;
    const ENOUGH: usize = 256;
    let start = decode_text(&contents[..contents.len().min(ENOUGH)]);
    let digits = start.trim_start().strip_prefix(':').unwrap_or_default();
    digits.bytes().take_while(u8::is_ascii_hexdigit).count() >= SHORTEST_RECORD
}

/// Writes each run at its address less `base`.
pub fn write(runs: &[(u16, Vec<u8>)], base: u16) -> Result<Vec<u8>, Diagnostic> {
    let mut records = Vec::new();
    for (start, bytes) in runs {
        let addresses = (u32::from(start - base)..).step_by(BYTES_PER_RECORD);
        for (address, value) in addresses.zip(bytes.chunks(BYTES_PER_RECORD)) {
            let (bank, offset) = ((address >> 16) as u16, address as u16);
            if bank > 0 && offset == 0 {
                records.push(Record::ExtendedLinearAddress(bank));
            }
            records.push(Record::Data { offset, value: value.to_vec() });
        }
    }
    records.push(Record::EndOfFile);
    let text = ihex::create_object_file_representation(&records);
    text.map(String::into_bytes).map_err(|error| Diagnostic::error(error.to_string()))
}

/// Reads a HEX file. Where records overlap, the later one wins.
pub fn read(name: &str, contents: &[u8]) -> Result<Image, Diagnostic> {
    let text = decode_text(contents);
    let mut image = Image::default();
    let mut base = 0;
    let mut last = None;
    for (index, line) in text.lines().enumerate().filter(|(_, line)| !line.trim().is_empty()) {
        let fault = move |message: &str| {
            let (file, text) = (name.to_owned(), line.to_owned());
            let place = Location { file, line: index + 1, text, span: 0..line.len() };
            Diagnostic::error(message).at(place)
        };
        match Record::from_record_string(line.trim()).map_err(|error| fault(&explain(error)))? {
            // Some CP/M tools end with an empty data record.
            Record::Data { offset: 0, value } if value.is_empty() => return Ok(image),
            Record::EndOfFile => return Ok(image),
            Record::Data { offset, value } => {
                for (address, byte) in (base + u64::from(offset)..).zip(value) {
                    let address = u16::try_from(address)
                        .map_err(|_| fault("this record lies past the last address, $FFFF"))?;
                    image.set(address, byte);
                }
            }
            Record::ExtendedSegmentAddress(segment) => base = u64::from(segment) << 4,
            Record::ExtendedLinearAddress(bank) => base = u64::from(bank) << 16,
            Record::StartSegmentAddress { .. } | Record::StartLinearAddress(_) => {}
        }
        last = Some(fault);
    }
    let message = format!("{name} is truncated: it has no end-of-file record");
    Err(last.map_or_else(|| Diagnostic::error(&message), |fault| fault(&message)))
}

fn explain(error: ReaderError) -> String {
    match error {
        ReaderError::ChecksumMismatch(computed, stated) => {
            format!("bad HEX record: its checksum is {stated:02X}, but should be {computed:02X}")
        }
        other => format!("bad HEX record: {other}"),
    }
}
