//! An application's code, under its source lines and with its T-states.

use std::collections::BTreeMap;
use std::fmt::Write;

use crate::image::Image;
use crate::native::{Holding, Linked, Part};
use crate::source::SourceMap;
use crate::z80::isa::{Syntax, disassemble};

/// The code that enters a `CODE` word has this many bytes. The last two are a thread.
const ENTRY_BYTES: usize = 8;

struct Lister<'a> {
    image: &'a Image,
    map: &'a SourceMap,
    parts: BTreeMap<u16, &'a Part>,
    text: String,
}

pub(super) fn text(linked: &Linked, image: &Image, map: &SourceMap) -> String {
    let parts = linked
        .parts
        .iter()
        .filter(|part| part.bytes > 0)
        .map(|part| (part.address, part))
        .collect();
    let mut lister = Lister { image, map, parts, text: String::new() };
    let threads: Vec<_> = linked
        .instructions
        .iter()
        .filter(|it| it.1 == ENTRY_BYTES)
        .map(|it| usize::from(it.0) + ENTRY_BYTES - 2)
        .collect();
    for part in lister.parts.clone().into_values() {
        let _ = writeln!(lister.text, "\n{}:", part.name);
        match part.holding {
            Holding::Compiled | Holding::MachineCode => lister.code(part, &threads),
            Holding::Data => {
                lister.row(part.address, &[], &format!("{} bytes of data", part.bytes), "")
            }
            Holding::Room => {
                lister.row(part.address, &[], &format!("{} bytes of RAM", part.bytes), "")
            }
        }
    }
    lister.text.trim_start().to_owned()
}

impl Lister<'_> {
    fn code(&mut self, part: &Part, threads: &[usize]) {
        let (mut at, end) = (usize::from(part.address), usize::from(part.address) + part.bytes);
        let mut line = None;
        while at < end {
            let position =
                self.map.span_at(at as u16).map(|span| (span.position.file, span.position.line));
            if let Some((file, number)) = position.filter(|&it| line.replace(it) != Some(it)) {
                let source = self.map.line(file, number).unwrap_or_default().trim();
                let _ =
                    writeln!(self.text, "; {}:{number}  {source}", self.map.path(file).display());
            }
            let bytes = self.image.bytes_in(&(at..end.min(at + 4)));
            let instruction =
                disassemble(at as u16, &bytes).next().filter(|_| !threads.contains(&at));
            let (bytes, text, time) = match &instruction {
                Some(it) => {
                    let name = |address| self.name(address).filter(|_| it.bytes().len() > 1);
                    (
                        it.bytes(),
                        it.text_with_names(Syntax::Zilog, name),
                        it.timing().map_or(String::new(), |it| it.to_string()),
                    )
                }
                None => (&bytes[..2], format!("DW ${:04X}", at + 2), String::new()),
            };
            self.row(at as u16, bytes, &text, &time);
            at += bytes.len();
        }
    }

    fn name(&self, address: u16) -> Option<String> {
        self.parts.get(&address).map(|part| part.name.clone())
    }

    fn row(&mut self, address: u16, bytes: &[u8], text: &str, time: &str) {
        let bytes: Vec<_> = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
        let row = format!("  {address:04X}  {:<12} {text:<28} {time:>5}", bytes.join(" "));
        let _ = writeln!(self.text, "{}", row.trim_end());
    }
}
