//! What the names, numbers and places in a command stand for.

use std::collections::BTreeMap;
use std::path::Path;

use super::Debugger;
use super::program::{Entry, Meaning};
use crate::asm::parse_integer;
use crate::source::{Diagnostic, FileId, printable};
use crate::z80::isa::{Instruction, Syntax};

/// The letters of the flags, from bit 7 down. The two that Zilog left undefined have none.
const FLAGS: &[u8; 8] = b"SZ H PNC";

/// A register, and its value in hexadecimal.
pub(crate) struct Register {
    pub name: &'static str,
    pub value: u16,
    pub digits: usize,
}

impl Register {
    pub fn hex(&self) -> String {
        format!("{:01$X}", self.value, self.digits)
    }
}

impl Debugger {
    /// The registers, the ten that matter most first.
    pub fn registers(&self) -> Vec<Register> {
        let cpu = self.history.now().cpu();
        let (byte, shadow) = (|name, value: u8| (name, value.into(), 2), cpu.shadow);
        let pair = |name, value| (name, value, 4);
        let all = [
            byte("A", cpu.a),
            byte("F", cpu.f),
            pair("BC", cpu.bc),
            pair("DE", cpu.de),
            pair("HL", cpu.hl),
            pair("IX", cpu.ix),
            pair("IY", cpu.iy),
            pair("SP", cpu.sp),
            pair("PC", cpu.pc),
            pair("AF'", shadow.af),
            pair("BC'", shadow.bc),
            pair("DE'", shadow.de),
            pair("HL'", shadow.hl),
            byte("I", cpu.i),
            byte("R", cpu.r()),
        ];
        all.map(|(name, value, digits)| Register { name, value, digits }).into()
    }

    /// The letters of the flags that are set, and a dash for each of the others.
    pub fn flags(&self) -> String {
        let f = self.history.now().cpu().f;
        let named = FLAGS.iter().zip((0..8).rev()).filter(|(letter, _)| **letter != b' ');
        named.map(|(&letter, bit)| if f >> bit & 1 == 1 { letter.into() } else { '-' }).collect()
    }

    /// The instruction at `address`, and its text with names for addresses.
    pub fn instruction(&self, address: u16) -> (Instruction, String) {
        let code = [0, 1, 2, 3].map(|offset| self.machine().peek(address.wrapping_add(offset)));
        let instruction = Instruction::decode(address, &code).expect("there are bytes to decode");
        let exact = |at| self.program.names.before(at).filter(|it| it.1 == 0).map(|it| it.0.into());
        (instruction, instruction.text_with_names(Syntax::Zilog, exact))
    }

    /// `NAME`, `NAME+12`, or else `$1234`.
    pub fn describe(&self, address: u16) -> String {
        self.program.names.describe(address)
    }

    /// Every name that the guest has, its own first.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.program.definitions.names().chain(self.program.names.all())
    }

    /// The variables, constants and values that the guest has defined, with what they hold.
    pub fn variables(&self) -> Vec<(String, String)> {
        let is_mapped = |entry: &Entry| self.map().span_at(entry.address).is_some();
        let is_variable = |entry: &&Entry| match (self.is_forth(), entry.meaning) {
            (true, meaning) => {
                is_mapped(entry) && !matches!(meaning, Meaning::Colon | Meaning::Label)
            }
            (false, Meaning::Label) => !is_mapped(entry) && entry.size.is_none_or(|size| size <= 2),
            (false, meaning) => meaning != Meaning::Colon,
        };
        let variables = self
            .program
            .names
            .entries()
            .filter(is_variable)
            .map(|it| (it.name.clone(), self.contents(it)));
        BTreeMap::from_iter(variables).into_iter().collect()
    }

    /// The value of a local or a loop index of a frame, or of a register, a name or a number.
    pub fn value(&self, name: &str, frame: usize) -> Result<String, Diagnostic> {
        let frames = self.frames();
        let own = frames.iter().skip(frame).find(|frame| frame.position.is_some());
        let mut values = own.into_iter().flat_map(|frame| &frame.values);
        if let Some((_, value)) = values.find(|(it, _)| it.eq_ignore_ascii_case(name)) {
            return Ok(value.clone());
        }
        if self.is_forth()
            && ["I", "J"].iter().any(|it| it.eq_ignore_ascii_case(name))
            && self.program.names.added(name).is_none()
        {
            return Err(Diagnostic::error(format!("there is no loop here for {name} to count")));
        }
        match self.entry(name) {
            Some(entry) => Ok(self.contents(entry)),
            None => {
                self.address(name).map(|value| format!("{} (${value:04X})", value.cast_signed()))
            }
        }
    }

    /// The address that a name, a register or a number gives, with any `+N` or `-N` after it.
    pub fn address(&self, text: &str) -> Result<u16, Diagnostic> {
        if let Some(address) = self.term(text) {
            return Ok(address);
        }
        let sum = text.rfind(['+', '-']).and_then(|at| {
            let (base, offset) = (self.term(&text[..at])?, number(&text[at + 1..])?);
            Some(if text[at..].starts_with('+') {
                base.wrapping_add(offset)
            } else {
                base.wrapping_sub(offset)
            })
        });
        sum.ok_or_else(|| match parse_integer(text) {
            Some(_) => Diagnostic::error(format!("{text} does not fit in 16 bits")),
            None => {
                let error =
                    Diagnostic::error(format!("there is nothing named {}", printable(text)));
                let is_native = self.program.definitions.names().next().is_some();
                let hint =
                    is_native.then(|| "the compiler drops data that it has no need of".into());
                Diagnostic { hint, ..error }.suggesting_bare(text, self.names())
            }
        })
    }

    /// The line that `FILE:LINE` names. A bare decimal number may be a line of the present file.
    pub fn line_named(&self, text: &str) -> Result<Option<(FileId, usize)>, Diagnostic> {
        let Some((name, line)) = text.rsplit_once(':') else {
            let here = self.present_line().map(|(file, _)| file);
            let line = here.zip(text.parse().ok());
            return Ok(
                line.filter(|&(file, line)| (1..=self.map().line_count(file)).contains(&line))
            );
        };
        let Ok(line) = line.parse() else { return Ok(None) };
        let map = self.map();
        let lower = |path: &Path| path.to_string_lossy().to_lowercase();
        let wanted = name.to_lowercase();
        let wanted = Path::new(wanted.strip_prefix("./").unwrap_or(&wanted));
        let is_it = |&file: &FileId| {
            let known = lower(map.path(file));
            Path::new(&known).ends_with(wanted) || wanted.ends_with(known)
        };
        let paths = Vec::from_iter(map.files().map(|file| map.path(file).display().to_string()));
        let unknown = || {
            Diagnostic::error(format!("{} is not one of the program's sources", printable(name)))
                .suggesting_bare(name, paths.iter().map(String::as_str))
        };
        let exact = map.files().find(|&file| map.path(file) == Path::new(name));
        Ok(Some((exact.or_else(|| map.files().find(is_it)).ok_or_else(unknown)?, line)))
    }

    /// The line that the guest is at, or else the first of its main file.
    pub fn present_line(&self) -> Option<(FileId, usize)> {
        let here = self.frames().into_iter().find_map(|frame| frame.position);
        here.map(|it| (it.file, it.line)).or_else(|| Some((self.map().files().next()?, 1)))
    }

    /// The line at which a name is defined, or an address was laid down.
    pub fn line_of(&self, text: &str) -> Result<Option<(FileId, usize)>, Diagnostic> {
        let address = self
            .program
            .names
            .find(text)
            .map_or_else(|| self.address(text), |it| Ok(it.address))?;
        let span = [address.wrapping_sub(self.is_forth().into()), address].into_iter();
        let span = span.filter_map(|at| self.map().span_at(at)).next();
        Ok(span.map(|span| (span.position.file, span.position.line)))
    }

    /// A name of the guest's. Only one that it has defined itself hides a register.
    pub(super) fn entry(&self, name: &str) -> Option<&Entry> {
        let names = &self.program.names;
        names.added(name).or_else(|| {
            names.find(name).filter(|_| self.register(name).is_none() && number(name).is_none())
        })
    }

    fn term(&self, text: &str) -> Option<u16> {
        let of_name = self.entry(text).map(|entry| match entry.meaning {
            Meaning::Constant | Meaning::Value => self.history.now().cell(entry.body),
            Meaning::Data | Meaning::Deferred => entry.body,
            Meaning::Colon | Meaning::Label => entry.address,
        });
        of_name.or_else(|| self.register(text)).or_else(|| number(text))
    }

    fn register(&self, name: &str) -> Option<u16> {
        let registers = self.registers();
        let halves = registers[2..5].iter().flat_map(|pair| {
            let [high, low] = pair.value.to_be_bytes();
            [(&pair.name[..1], high.into()), (&pair.name[1..], low.into())]
        });
        let mut all = registers.iter().map(|it| (it.name, it.value)).chain(halves);
        all.find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, value)| value)
    }

    fn contents(&self, entry: &Entry) -> String {
        const MOST_BYTES: u16 = 16;
        let (now, Entry { address, body, .. }) = (self.history.now(), entry);
        let cell = now.cell(*body);
        match (entry.meaning, entry.size) {
            (Meaning::Colon, _) => format!("a colon definition at ${address:04X}"),
            (Meaning::Label, _) if entry.has_header => format!("machine code at ${address:04X}"),
            (Meaning::Deferred, _) => self.describe(cell),
            (Meaning::Constant | Meaning::Value, _) | (_, Some(0 | 2) | None) => {
                cell.cast_signed().to_string()
            }
            (_, Some(1)) => now.machine().peek(*body).to_string(),
            (_, Some(size)) => {
                let byte =
                    |offset| format!(" {:02X}", now.machine().peek(body.wrapping_add(offset)));
                let bytes: String = (0..size.min(MOST_BYTES)).map(byte).collect();
                let more = if size > MOST_BYTES { " ..." } else { "" };
                format!("{size} bytes at ${body:04X}:{bytes}{more}")
            }
        }
    }
}

/// A number of 16 bits, written as an assembler or a Forth would have it.
pub(super) fn number(text: &str) -> Option<u16> {
    let (is_negative, digits) = text.strip_prefix('-').map_or((false, text), |rest| (true, rest));
    let is_plain = digits.starts_with(|first: char| first.is_ascii_digit() || "$%".contains(first));
    let value = u16::try_from(parse_integer(digits).filter(|_| is_plain)?).ok()?;
    Some(if is_negative { value.wrapping_neg() } else { value })
}
