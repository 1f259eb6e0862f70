//! The constants of a board file, and errors that point at them.

use std::fmt::Write;
use std::ops::RangeInclusive;

use crate::build::SourceTree;
use crate::build::host::run_on_host;
use crate::build::sources::SourceFile;
use crate::source::{Diagnostic, Location, closest};

/// Every constant that means something in a board file.
const NAMES: &str = "ROM-FIRST ROM-LAST RAM-FIRST RAM-LAST LOAD-FIRST LOAD-LAST CPU-HZ \
    ACIA-CONTROL ACIA-DATA ACIA-DECODED ACIA-HZ ACIA-DIVISOR \
    SIO-A-CONTROL SIO-A-DATA SIO-B-CONTROL SIO-B-DATA SIO-DECODED SIO-HZ SIO-DIVISOR SIO-CONSOLE \
    TX-PORT TX-BIT RX-PORT RX-BIT RTS-PORT RTS-BIT PINS-DECODED BAUD STOP-BITS \
    ROM-TOGGLE-PORT ROM-OFF-PORT ROM-LATCH-PORT RAM-HALF-PORT LCD-PORT";

/// A board file only defines a few constants, so a long run is an endless one.
const MAX_CYCLES: u64 = 100_000_000;
const REPORT: &str = "board.txt";

/// Runs `file`, and collects its constants.
pub(super) fn read(file: &SourceFile, sources: &SourceTree) -> Result<Constants, Diagnostic> {
    let text = file.text();
    let products = run_on_host(sources, MAX_CYCLES, |forth| {
        forth.interpret(&file.path, text.as_bytes())?;
        forth.interpret("the board's constants", reporter().as_bytes())
    })?;
    let report = String::from_utf8_lossy(products.file(REPORT)?);
    let values = report.lines().map(|line| line.parse().ok()).collect();
    Ok(Constants { file: file.path.display().to_string(), text, values })
}

fn names() -> impl Iterator<Item = &'static str> {
    NAMES.split_whitespace()
}

/// Forth that writes a line for each of [`NAMES`]: its value, or nothing if it is not defined.
fn reporter() -> String {
    let mut program = format!("DECIMAL S\" {REPORT}\" W/O CREATE-FILE THROW CONSTANT REPORT\n");
    for name in names() {
        let digits = format!("{name} DUP ABS 0 <# #S ROT SIGN #>");
        let line = format!("[DEFINED] {name} [IF] {digits} [ELSE] 0 0 [THEN]");
        let _ = writeln!(program, "{line} REPORT WRITE-LINE THROW");
    }
    program
}

pub(super) struct Constants {
    file: String,
    text: String,
    /// In the order of [`NAMES`].
    values: Vec<Option<i64>>,
}

impl Constants {
    pub fn has(&self, name: &str) -> bool {
        self.get(name).is_some()
    }

    /// Whether any constant's name starts so.
    pub fn has_family(&self, prefix: &str) -> bool {
        names().any(|name| name.starts_with(prefix) && self.has(name))
    }

    fn get(&self, name: &str) -> Option<i64> {
        names().zip(&self.values).find(|(known, _)| *known == name).and_then(|(_, value)| *value)
    }

    pub fn value(&self, name: &str) -> Result<i64, Diagnostic> {
        self.get(name).ok_or_else(|| {
            let missing = Diagnostic::error(format!("{} does not define {name}", self.file));
            let defined = self.definitions().map(|(defined, _)| defined);
            let strangers = defined.filter(|word| !names().any(|n| n.eq_ignore_ascii_case(word)));
            match closest(name, strangers).and_then(|typo| self.place(typo)) {
                Some(place) => missing.at(place).with_hint(format!("did you mean {name}?")),
                None => missing.with_hint(
                    "a board file defines ROM-LAST RAM-FIRST RAM-LAST CPU-HZ, and its serial \
                     port: the ACIA- constants, the SIO- ones, or TX-PORT and its kin",
                ),
            }
        })
    }

    /// The value of a constant that may be left out.
    pub fn optional<T>(&self, name: &str, range: RangeInclusive<T>) -> Result<Option<T>, Diagnostic>
    where
        T: TryFrom<i64> + Into<u32> + PartialOrd + Copy,
    {
        self.has(name).then(|| self.within(name, range)).transpose()
    }

    pub fn within<T>(&self, name: &str, range: RangeInclusive<T>) -> Result<T, Diagnostic>
    where
        T: TryFrom<i64> + Into<u32> + PartialOrd + Copy,
    {
        let value = T::try_from(self.value(name)?).ok().filter(|value| range.contains(value));
        value.ok_or_else(|| {
            let (low, high): (u32, u32) = ((*range.start()).into(), (*range.end()).into());
            let limits = match u16::try_from(high) {
                Ok(_) => format!("must be from ${low:X} to ${high:X}"),
                Err(_) => format!("must be from {low} to {high}"),
            };
            self.refuse(name, &limits)
        })
    }

    pub fn refuse(&self, name: &str, problem: &str) -> Diagnostic {
        let error = Diagnostic::error(format!("{name} {problem}"));
        match self.place(name) {
            Some(place) => error.at(place),
            None => error.with_note(format!("in the board {}", self.file)),
        }
    }

    /// Where `name` is defined last.
    fn place(&self, name: &str) -> Option<Location> {
        let (name, (text, line)) =
            self.definitions().filter(|(defined, _)| defined.eq_ignore_ascii_case(name)).last()?;
        let end = text.find(name)? + name.len();
        Some(Location { file: self.file.clone(), line, text: text.into(), span: 0..end })
    }

    /// Each name that follows `CONSTANT`, with its line and that line's number.
    fn definitions(&self) -> impl Iterator<Item = (&str, (&str, usize))> {
        self.text.lines().zip(1..).flat_map(|line| {
            let words = line.0.split_whitespace().take_while(|&word| word != "\\");
            let pairs = words.clone().zip(words.skip(1));
            let definitions = pairs.filter(|(word, _)| word.eq_ignore_ascii_case("CONSTANT"));
            definitions.map(move |(_, name)| (name, line))
        })
    }
}
