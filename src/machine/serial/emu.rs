//! ASM80's `.emu` machine files: a key and a value on each line.

use std::ops::{Range, RangeInclusive};

use super::{Board, Device, Space};
use crate::source::{Diagnostic, Location, closest, decode_text};

const KEYS: [&str; 16] = [
    "cpu",
    "memory.rom.from",
    "memory.rom.to",
    "memory.ram.from",
    "memory.ram.to",
    "serial",
    "serial.control",
    "serial.data",
    "serial.interrupt",
    "serial.map",
    "serial.in",
    "serial.out",
    "serial.status",
    "serial.status.available",
    "serial.status.ready",
    "terminal.caps",
];
/// Warnings past this many say nothing new, and a file that is no `.emu` would have thousands.
const MAX_WARNINGS: usize = 20;

impl Board {
    /// Reads the contents of a `.emu` file. Each key that has no effect here gets a warning.
    pub fn from_emu(file: &str, contents: &[u8]) -> Result<(Self, Vec<Diagnostic>), Diagnostic> {
        let text = decode_text(contents);
        let mut settings = Settings { file, known: Vec::new() };
        let mut warnings = Vec::new();
        for (text, line) in text.lines().zip(1..) {
            let Some(setting) = Setting::parse(file, line, text) else { continue };
            if KEYS.contains(&setting.key()) {
                settings.known.retain(|earlier| earlier.key() != setting.key());
                settings.known.push(setting);
            } else if closest(setting.key(), KEYS).is_some() {
                let unknown = Diagnostic::error(format!("unknown key `{}`", setting.key()));
                return Err(unknown.at(setting.at_key()).suggesting(setting.key(), KEYS));
            } else if warnings.len() < MAX_WARNINGS {
                let ignored = format!("`{}` is not emulated, and is ignored", setting.key());
                warnings.push(Diagnostic::warning(ignored).at(setting.at_key()));
            }
        }
        Ok((settings.board()?, warnings))
    }
}

/// One line.
struct Setting<'a> {
    file: &'a str,
    line: usize,
    text: &'a str,
    key: Range<usize>,
    value: Range<usize>,
}

impl<'a> Setting<'a> {
    fn parse(file: &'a str, line: usize, text: &'a str) -> Option<Self> {
        let content = text.split(';').next()?.trim_end();
        let start = content.find(|c: char| !c.is_whitespace())?;
        let end = content[start..].find(char::is_whitespace).map_or(content.len(), |n| start + n);
        let value = content.len() - content[end..].trim_start().len()..content.len();
        Some(Self { file, line, text, key: start..end, value })
    }

    fn key(&self) -> &'a str {
        &self.text[self.key.clone()]
    }

    fn value(&self) -> &'a str {
        &self.text[self.value.clone()]
    }

    fn at(&self, span: Range<usize>) -> Location {
        Location { file: self.file.into(), line: self.line, text: self.text.into(), span }
    }

    fn at_key(&self) -> Location {
        self.at(self.key.clone())
    }

    fn refuse(&self, problem: impl Into<String>) -> Diagnostic {
        Diagnostic::error(problem).at(self.at(self.value.clone()))
    }

    fn number(&self, most: u16) -> Result<u16, Diagnostic> {
        let value = self.value();
        let number = match value.strip_prefix("0x").or(value.strip_prefix("0X")) {
            Some(digits) => u16::from_str_radix(digits, 16),
            None => value.parse(),
        };
        number.ok().filter(|&number| number <= most).ok_or_else(|| {
            self.refuse(format!("`{}` needs a number from 0 to {most}", self.key()))
                .with_hint("write it in decimal, or in hexadecimal after 0x")
        })
    }
}

/// The last line of each known key.
struct Settings<'a> {
    file: &'a str,
    known: Vec<Setting<'a>>,
}

impl<'a> Settings<'a> {
    fn board(&self) -> Result<Board, Diagnostic> {
        let cpu = self.required("cpu", "cpu Z80")?;
        if cpu.value() != "Z80" {
            let problem = format!("the CPU `{}` is not emulated", cpu.value());
            return Err(cpu.refuse(problem).with_hint("only `Z80` is"));
        }
        let (rom, ram) = (self.range("memory.rom")?, self.range("memory.ram")?);
        if rom.is_none() && ram.is_none() {
            self.required("memory.ram.from", "memory.ram.from 0x2000")?;
        }
        let (space, last_address) = if self.flag("serial.map")? {
            (Space::Memory, u16::MAX)
        } else {
            (Space::Ports { decoded: u8::MAX }, u8::MAX.into())
        };
        Ok(Board {
            rom,
            ram,
            device: self.device(last_address)?,
            space,
            interrupt: self.flag("serial.interrupt")?,
            caps_lock: self.flag("terminal.caps")?,
            ..Board::default()
        })
    }

    fn device(&self, last_address: u16) -> Result<Device, Diagnostic> {
        let serial = self.required("serial", "serial 6850")?;
        let address = |key| self.needed_by(serial, key)?.number(last_address);
        let mask = |key| self.number(key, u8::MAX.into()).map(|mask| mask.unwrap_or(0) as u8);
        match serial.value() {
            "6850" => {
                let (control, data) = (address("serial.control")?, address("serial.data")?);
                if control == data {
                    let clash = "the 6850's control and data registers have the same address";
                    return Err(self.needed_by(serial, "serial.data")?.refuse(clash));
                }
                Ok(Device::Acia { control, data })
            }
            "simple" => Ok(Device::Simple {
                input: address("serial.in")?,
                output: address("serial.out")?,
                status: self.number("serial.status", last_address)?,
                available: mask("serial.status.available")?,
                ready: mask("serial.status.ready")?,
            }),
            other => Err(serial
                .refuse(format!("unknown serial device `{other}`"))
                .with_hint("use `6850` or `simple`")),
        }
    }

    fn range(&self, memory: &str) -> Result<Option<RangeInclusive<u16>>, Diagnostic> {
        let (from, to) = (format!("{memory}.from"), format!("{memory}.to"));
        let Some(either) = self.get(&from).or(self.get(&to)) else { return Ok(None) };
        let (from, to) = (self.needed_by(either, &from)?, self.needed_by(either, &to)?);
        let range = from.number(u16::MAX)?..=to.number(u16::MAX)?;
        if range.is_empty() {
            return Err(to.refuse(format!("`{}` is below `{}`", to.key(), from.key())));
        }
        Ok(Some(range))
    }

    fn get(&self, key: &str) -> Option<&Setting<'a>> {
        self.known.iter().find(|setting| setting.key() == key)
    }

    fn number(&self, key: &str, most: u16) -> Result<Option<u16>, Diagnostic> {
        self.get(key).map(|setting| setting.number(most)).transpose()
    }

    fn flag(&self, key: &str) -> Result<bool, Diagnostic> {
        Ok(self.number(key, 1)? == Some(1))
    }

    fn required(&self, key: &str, example: &str) -> Result<&Setting<'a>, Diagnostic> {
        self.get(key).ok_or_else(|| {
            Diagnostic::error(format!("{} has no `{key}` line", self.file))
                .with_hint(format!("add one such as `{example}`"))
        })
    }

    fn needed_by(&self, user: &Setting, key: &str) -> Result<&Setting<'a>, Diagnostic> {
        self.get(key).ok_or_else(|| {
            Diagnostic::error(format!("`{}` needs a `{key}` line too", user.key()))
                .at(user.at_key())
        })
    }
}
