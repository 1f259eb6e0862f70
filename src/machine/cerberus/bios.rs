//! The BIOS, which runs on a microcontroller and talks to the Z80 through memory.

use std::io;

use super::board::Memory;
use super::display::{self, BLANK, GLYPHS, VIDEO};
use super::keyboard::KEY_FLAG;
use super::{CLOCK_HZ, LOAD_ADDRESS, Model};
use crate::machine::{Card, FileName};
use crate::source::Diagnostic;
use crate::z80::isa::opcode::JP;

/// The program writes a call's number here, and the BIOS replaces it with a status.
pub const CALL_MAILBOX: usize = 0x0202;
const BLOCK_POINTER: u16 = 0x0203;

/// The place and the code of the BIOS's own NMI handler, a bare `RETN`.
pub const NMI_HANDLER: (usize, [u8; 2]) = (0x0066, [0xED, 0x45]);

const GLYPH_FILE: &str = "chardefs.bin";
const CYCLES_PER_SOUND_UNIT: u64 = CLOCK_HZ / 20;

/// More than any 8.3 name needs.
const LONGEST_NAME: u16 = 32;

/// A guest that fails in a loop raises no more warnings than this.
const MOST_WARNINGS: usize = 16;

#[derive(Clone, Copy)]
enum Call {
    Sound,
    Load,
    Save,
    Delete,
    OpenCatalogue,
    NextEntry,
    BackgroundSound,
    Reset,
}

impl Call {
    fn decode(number: u8, model: Model) -> Option<Self> {
        Some(match number {
            1 => Self::Sound,
            2 => Self::Load,
            3 => Self::Save,
            4 => Self::Delete,
            5 => Self::OpenCatalogue,
            6 => Self::NextEntry,
            0x7E if model == Model::Cerberus2100 => Self::BackgroundSound,
            0x7F => Self::Reset,
            _ => return None,
        })
    }
}

/// The statuses of a call that failed.
#[derive(Clone, Copy)]
enum Refusal {
    UnknownCall = 0x83,
    NoSuchFile = 0x84,
    CannotOpen = 0x85,
    NoName = 0x86,
    FileExists = 0x88,
    BadAddressRange = 0x89,
    EndOfCatalogue = 0x8B,
}

/// What becomes of the Z80 after a call.
pub enum Sequel {
    Resume,
    Pause { cycles: u64 },
    Reset,
}

/// What the command `run` does to memory before it resets the Z80.
pub fn prepare_to_run(memory: &mut Memory) {
    let [low, high] = LOAD_ADDRESS.to_le_bytes();
    memory[VIDEO].fill(BLANK);
    memory[KEY_FLAG..=CALL_MAILBOX].fill(0);
    store(memory, 0, &[JP, low, high]);
    store(memory, NMI_HANDLER.0 as u16, &NMI_HANDLER.1);
}

#[derive(Clone)]
pub struct Bios {
    model: Model,
    pub card: Card,
    pub warnings: Vec<Diagnostic>,
    warnings_raised: usize,
    catalogue: std::vec::IntoIter<(FileName, u64)>,
}

impl Bios {
    pub fn new(model: Model, card: Card) -> Self {
        let catalogue = Vec::new().into_iter();
        Self { model, card, warnings: Vec::new(), warnings_raised: 0, catalogue }
    }

    /// Loads the card's glyphs, over the built-in ones in case its file is missing or short.
    pub fn load_glyphs(&self, memory: &mut Memory) {
        let file = FileName::new(GLYPH_FILE).and_then(|name| self.card.read(&name).ok());
        for glyphs in [display::built_in_glyphs(), file.unwrap_or_default()] {
            memory[GLYPHS].iter_mut().zip(glyphs).for_each(|(row, dots)| *row = dots);
        }
    }

    /// Carries out the call in the mailbox, and leaves its status there.
    pub fn answer(&mut self, memory: &mut Memory) -> Sequel {
        let (sequel, status) = match self.carry_out(memory) {
            Ok(sequel) => (sequel, 0),
            Err(refusal) => (Sequel::Resume, refusal as u8),
        };
        memory[CALL_MAILBOX] = status;
        sequel
    }

    fn carry_out(&mut self, memory: &mut Memory) -> Result<Sequel, Refusal> {
        let number = memory[CALL_MAILBOX];
        let Some(call) = Call::decode(number, self.model) else {
            self.warn(format!("the BIOS has no call ${number:02X}"));
            return Err(Refusal::UnknownCall);
        };
        let block = Block(cell(memory, BLOCK_POINTER));
        match call {
            Call::Sound => {
                let units = u64::from(cell(memory, block.second_cell()));
                return Ok(Sequel::Pause { cycles: units * CYCLES_PER_SOUND_UNIT });
            }
            Call::Load => self.load(memory, block)?,
            Call::Save => self.save(memory, block)?,
            Call::Delete => {
                let name = name_at(memory, block.0, Refusal::NoSuchFile)?;
                self.card.delete(&name).map_err(|error| self.refuse("delete", &name, &error))?;
            }
            Call::OpenCatalogue => self.catalogue = self.card.list().into_iter(),
            Call::NextEntry => {
                let (name, size) = self.catalogue.next().ok_or(Refusal::EndOfCatalogue)?;
                let size = u32::try_from(size).unwrap_or(u32::MAX).to_le_bytes();
                store(memory, block.0, &[&size, name.as_str().as_bytes(), &[0]].concat());
            }
            Call::BackgroundSound => {}
            Call::Reset => return Ok(Sequel::Reset),
        }
        Ok(Sequel::Resume)
    }

    fn load(&mut self, memory: &mut Memory, block: Block) -> Result<(), Refusal> {
        let name = block.file_name(memory, Refusal::NoSuchFile)?;
        let file = self.card.read(&name).map_err(|error| self.refuse("read", &name, &error))?;
        let address = cell(memory, block.0);
        let length = file.len().min(memory.len() - usize::from(address));
        store(memory, address, &file[..length]);
        if self.model == Model::Cerberus2100 {
            store(memory, block.second_cell(), &(length as u16).to_le_bytes());
        }
        Ok(())
    }

    fn save(&mut self, memory: &Memory, block: Block) -> Result<(), Refusal> {
        let [start, length] = [block.0, block.second_cell()].map(|at| cell(memory, at).into());
        let bytes = memory.get(start..start + length).filter(|bytes| !bytes.is_empty());
        let bytes = bytes.ok_or(Refusal::BadAddressRange)?;
        let name = block.file_name(memory, Refusal::CannotOpen)?;
        if self.card.contains(&name) {
            return Err(Refusal::FileExists);
        }
        self.card.write(&name, bytes).map_err(|error| self.refuse("write", &name, &error))
    }

    /// The status for an error on the host. A status cannot say what that was, so a warning does.
    fn refuse(&mut self, action: &str, name: &FileName, error: &io::Error) -> Refusal {
        if error.kind() == io::ErrorKind::NotFound {
            return Refusal::NoSuchFile;
        }
        self.warn(format!("cannot {action} {name} on the card: {error}"));
        Refusal::CannotOpen
    }

    fn warn(&mut self, message: String) {
        if self.warnings_raised < MOST_WARNINGS {
            self.warnings_raised += 1;
            self.warnings.push(Diagnostic::warning(message));
        }
    }
}

/// The address of a call's parameters. A load or a save has an address, a length and a name.
#[derive(Clone, Copy)]
struct Block(u16);

impl Block {
    fn second_cell(self) -> u16 {
        self.0.wrapping_add(2)
    }

    fn file_name(self, memory: &Memory, if_invalid: Refusal) -> Result<FileName, Refusal> {
        name_at(memory, self.0.wrapping_add(4), if_invalid)
    }
}

fn name_at(memory: &Memory, start: u16, if_invalid: Refusal) -> Result<FileName, Refusal> {
    let bytes = (0..LONGEST_NAME).map(|offset| memory[usize::from(start.wrapping_add(offset))]);
    let name: Vec<u8> = bytes.take_while(|&byte| byte != 0).collect();
    if name.is_empty() { Err(Refusal::NoName) } else { FileName::new(name).ok_or(if_invalid) }
}

fn cell(memory: &Memory, address: u16) -> u16 {
    u16::from_le_bytes([address, address.wrapping_add(1)].map(|at| memory[usize::from(at)]))
}

fn store(memory: &mut Memory, address: u16, bytes: &[u8]) {
    for (offset, &byte) in bytes.iter().enumerate() {
        memory[(usize::from(address) + offset) % memory.len()] = byte;
    }
}
