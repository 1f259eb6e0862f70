//! The constants of a board file, and the machine that they stand for.

use std::fmt::Write;
use std::ops::RangeInclusive;

use crate::build::SourceTree;
use crate::build::host::run_on_host;
use crate::build::sources::SourceFile;
use crate::machine::serial::{Board, Device, Space};
use crate::source::{Diagnostic, Location, closest};

const NAMES: [&str; 9] = [
    "ROM-LAST",
    "RAM-FIRST",
    "RAM-LAST",
    "ACIA-CONTROL",
    "ACIA-DATA",
    "ACIA-DECODED",
    "CPU-HZ",
    "ACIA-HZ",
    "ACIA-DIVISOR",
];
const DIVISORS: [i64; 3] = [1, 16, 64];
const CLOCKS: RangeInclusive<u32> = 1_000..=1_000_000_000;

/// A board file only defines a few constants, so a long run is an endless one.
const MAX_CYCLES: u64 = 100_000_000;
const REPORT: &str = "board.txt";

/// Runs `file`, and checks its constants.
pub(super) fn read(file: &SourceFile, sources: &SourceTree) -> Result<Board, Diagnostic> {
    let text = file.text();
    let products = run_on_host(sources, MAX_CYCLES, |forth| {
        forth.interpret(&file.path, text.as_bytes())?;
        forth.interpret("the board's constants", reporter().as_bytes())
    })?;
    let report = String::from_utf8_lossy(products.file(REPORT)?);
    let values = report.lines().map(|line| line.parse().ok()).collect();
    Constants { file: file.path.display().to_string(), text, values }.board()
}

/// A board file for `board`, if it is of the kind that one can describe.
pub(super) fn write(board: &Board) -> Option<String> {
    let (rom, ram) = board.rom.as_ref().zip(board.ram.as_ref())?;
    let (Device::Acia { control, data }, Space::Ports { decoded }) = (board.device, board.space)
    else {
        return None;
    };
    let ram_first = rom.end().checked_add(1)?.max(*ram.start());
    let addresses = [*rom.end(), ram_first, *ram.end(), control, data, decoded.into()];
    let values =
        addresses.map(u32::from).into_iter().chain([board.cpu_hz, board.baud_clock_hz, 64]);
    let lines = values.zip(NAMES).map(|(value, name)| format!("{value} CONSTANT {name}\n"));
    (*rom.start() == 0 && ram_first <= *ram.end() && board.interrupt).then(|| lines.collect())
}

/// Forth that writes a line for each of [`NAMES`]: its value, or nothing if it is not defined.
fn reporter() -> String {
    let mut program = format!("DECIMAL S\" {REPORT}\" W/O CREATE-FILE THROW CONSTANT REPORT\n");
    for name in NAMES {
        let digits = format!("{name} DUP ABS 0 <# #S ROT SIGN #>");
        let line = format!("[DEFINED] {name} [IF] {digits} [ELSE] 0 0 [THEN]");
        let _ = writeln!(program, "{line} REPORT WRITE-LINE THROW");
    }
    program
}

struct Constants {
    file: String,
    text: String,
    /// In the order of [`NAMES`].
    values: Vec<Option<i64>>,
}

impl Constants {
    fn board(&self) -> Result<Board, Diagnostic> {
        let rom_last = self.within("ROM-LAST", 0..=u16::MAX - 1)?;
        let ram_first = self.within("RAM-FIRST", rom_last + 1..=u16::MAX)?;
        let ram_last = self.within("RAM-LAST", ram_first..=u16::MAX)?;
        let port = |name| self.within(name, 0..=u8::MAX);
        let (control, data, decoded) =
            (port("ACIA-CONTROL")?, port("ACIA-DATA")?, port("ACIA-DECODED")?);
        if (control ^ data) & decoded == 0 {
            return Err(self.refuse("ACIA-DATA", "must differ from ACIA-CONTROL in a decoded bit"));
        }
        if !DIVISORS.contains(&self.value("ACIA-DIVISOR")?) {
            return Err(self.refuse("ACIA-DIVISOR", "must be 1, 16 or 64"));
        }
        Ok(Board {
            rom: Some(0..=rom_last),
            ram: Some(ram_first..=ram_last),
            cpu_hz: self.within("CPU-HZ", CLOCKS)?,
            baud_clock_hz: self.within("ACIA-HZ", CLOCKS)?,
            device: Device::Acia { control: control.into(), data: data.into() },
            space: Space::Ports { decoded },
            ..Board::default()
        })
    }

    fn value(&self, name: &str) -> Result<i64, Diagnostic> {
        let value = NAMES.iter().zip(&self.values).find(|(known, _)| **known == name);
        value.and_then(|(_, value)| *value).ok_or_else(|| {
            let missing = Diagnostic::error(format!("{} does not define {name}", self.file));
            let defined = self.definitions().map(|(defined, _)| defined);
            let strangers =
                defined.filter(|word| !NAMES.iter().any(|n| n.eq_ignore_ascii_case(word)));
            match closest(name, strangers).and_then(|typo| self.place(typo)) {
                Some(place) => missing.at(place).with_hint(format!("did you mean {name}?")),
                None => missing.with_hint(format!("a board file defines {}", NAMES.join(" "))),
            }
        })
    }

    fn within<T>(&self, name: &str, range: RangeInclusive<T>) -> Result<T, Diagnostic>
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

    fn refuse(&self, name: &str, problem: &str) -> Diagnostic {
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
        self.text.lines().zip(1..).filter_map(|line| {
            let words = line.0.split_whitespace().take_while(|&word| word != "\\");
            let name = words.skip_while(|word| !word.eq_ignore_ascii_case("CONSTANT")).nth(1)?;
            Some((name, line))
        })
    }
}
