//! Lays statements out in memory, and fills in the names that they use.

use std::ops::Range;

use indexmap::IndexMap;

use super::forms::{Digit, Field, Form};
use super::parser::{Address, Name, Statement, Values};
use super::report::{Fault, Report, Span, quoted};
use crate::image::{Image, Symbol};
use crate::pc64k::isa::RAM_BYTES;

/// Sections take no room in the image, so they need a limit of their own.
const MAX_SECTIONS: usize = 100_000;

/// The addresses that a statement fills. A section's range is empty.
#[derive(Debug)]
pub struct Placement {
    pub span: Span,
    pub addresses: Range<usize>,
}

#[derive(Default)]
pub struct Layout<'a> {
    bytes: Vec<u8>,
    sections: IndexMap<&'a str, usize>,
    /// Each use of a name, with the address of the word that waits for it.
    references: Vec<(usize, Name<'a>)>,
    placements: Vec<Placement>,
}

impl<'a> Layout<'a> {
    pub fn place(&mut self, statement: Statement<'a>) -> Result<(), Fault> {
        match statement {
            Statement::Section { name, origin } => {
                let padded = origin.map_or(Ok(()), |origin| self.pad(name, origin));
                let defined = self.define(name);
                padded.and(defined)
            }
            Statement::Instruction { span, form, values } => self.encode(span, form, &values),
        }
    }

    /// Fills in the names, and gives the image and where each statement went.
    pub fn finish(mut self, report: &mut Report) -> (Image, Vec<Placement>) {
        for &(word, name) in &self.references {
            if report.is_closed() {
                break;
            }
            match self.look_up(name) {
                Ok(address) => self.bytes[word..][..2].copy_from_slice(&address.to_be_bytes()),
                Err(fault) => report.add(fault),
            }
        }
        let mut image = Image::from_bytes(0, &self.bytes).unwrap_or_default();
        let symbol = |(name, address): (&str, usize)| {
            Some(Symbol { name: name.into(), address: address.try_into().ok()? })
        };
        image.symbols = self.sections.into_iter().filter_map(symbol).collect();
        (image, self.placements)
    }

    fn pad(&mut self, section: Name, origin: Address) -> Result<(), Fault> {
        let origin = usize::from(match origin {
            Address::Number(number) => number,
            Address::Name(name) => self.look_up(name).map_err(|fault| {
                fault.with_note("a section's address cannot come from a later section")
            })?,
        });
        let here = self.bytes.len();
        if origin < here {
            let name = quoted(section.text);
            let fault =
                Fault::error(section.span, format!("section {name} cannot start at {origin:#06x}"));
            return Err(fault.with_hint(format!("the first free address is {here:#06x}")));
        }
        self.bytes.resize(origin, 0);
        Ok(())
    }

    fn define(&mut self, Name { text, span }: Name<'a>) -> Result<(), Fault> {
        if let Some(first) = self.sections.get(text) {
            let fault = Fault::warning(span, format!("section {} is defined again", quoted(text)));
            return Err(fault.with_hint(format!("the name still means {first:#06x}")));
        }
        if self.sections.len() == MAX_SECTIONS {
            let message = format!("too many sections (the limit is {MAX_SECTIONS})");
            return Err(Fault::error(span, message).fatal());
        }
        let here = self.bytes.len();
        self.sections.insert(text, here);
        self.placements.push(Placement { span, addresses: here..here });
        Ok(())
    }

    fn encode(&mut self, span: Span, form: &Form, values: &Values<'a>) -> Result<(), Fault> {
        let start = self.bytes.len();
        let digit = |digit| match digit {
            Digit::X => values.registers[0],
            Digit::Y => values.registers[1],
            Digit::Is(value) => value,
        };
        let mut addresses = values.addresses.iter();
        for &field in &form.encoding {
            match field {
                Field::Code(code) => self.bytes.push(code),
                Field::Digits(high, low) => self.bytes.push(digit(high) << 4 | digit(low)),
                Field::Data => self.bytes.extend(&values.data),
                Field::Word => self.push_word(*addresses.next().expect("each word has an operand")),
            }
        }
        let end = self.bytes.len();
        if end > RAM_BYTES {
            let message = format!("the image outgrows the {RAM_BYTES} bytes of RAM here");
            return Err(Fault::error(span, message).fatal());
        }
        if end > start {
            self.placements.push(Placement { span, addresses: start..end });
        }
        Ok(())
    }

    fn push_word(&mut self, address: Address<'a>) {
        let word = match address {
            Address::Number(number) => number,
            Address::Name(name) => {
                self.references.push((self.bytes.len(), name));
                0
            }
        };
        self.bytes.extend(word.to_be_bytes());
    }

    fn look_up(&self, Name { text, span }: Name) -> Result<u16, Fault> {
        let &address = self.sections.get(text).ok_or_else(|| {
            let fault = Fault::error(span, format!("undefined name {}", quoted(text)));
            fault.suggesting(text, self.sections.keys().copied())
        })?;
        let past_the_end =
            |_| Fault::error(span, format!("{} lies past the end of RAM", quoted(text)));
        u16::try_from(address).map_err(past_the_end)
    }
}
