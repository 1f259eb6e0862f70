//! The BIOS, which runs on a microcontroller and talks to the Z80 through memory.

use std::io;

use super::board::Memory;
use super::card_speed::CardSpeed;
use super::display::{self, BLANK, GLYPHS, VIDEO};
use super::keyboard::KEY_FLAG;
use super::{CLOCK_HZ, GLYPH_FILE, LOAD_ADDRESS, Model};
use crate::machine::card::{Entry, EntryKind};
use crate::machine::{Card, CardPath, FileName};
use crate::source::Diagnostic;
use crate::z80::isa::opcode::JP;

/// The program writes a call's number here, and the BIOS replaces it with a status.
pub const CALL_MAILBOX: usize = 0x0202;
const BLOCK_POINTER: u16 = 0x0203;

/// The place and the code of the BIOS's own NMI handler, a bare `RETN`.
pub const NMI_HANDLER: (usize, [u8; 2]) = (0x0066, [0xED, 0x45]);

const SOUND_UNIT_MS: u32 = 50;
const CYCLES_PER_SOUND_UNIT: u64 = CLOCK_HZ / 1000 * SOUND_UNIT_MS as u64;

const LONGEST_PATH: usize = 37;

/// Other machines allow these in an 8.3 name, but the BIOS's SD library does not.
const REFUSED_IN_NAMES: [char; 2] = ['+', '^'];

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
    /// It is held while a sound plays.
    Pause {
        cycles: u64,
    },
    /// It is held while the card works.
    CardWork {
        cycles: u64,
    },
    Reset,
    /// The BIOS never comes back, for this reason.
    Hang(Diagnostic),
}

/// What the command `run` does to memory before it resets the Z80.
pub fn prepare_to_run(memory: &mut Memory) {
    let [low, high] = LOAD_ADDRESS.to_le_bytes();
    memory[VIDEO].fill(BLANK);
    memory[KEY_FLAG..=CALL_MAILBOX].fill(0);
    store(memory, 0, &[JP, low, high]);
    store(memory, NMI_HANDLER.0 as u16, &NMI_HANDLER.1);
}

/// A square wave from the buzzer. It cuts short the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tone {
    /// The pitch.
    pub hertz: u16,
    /// How long it lasts.
    pub milliseconds: u32,
}

#[derive(Clone)]
pub struct Bios {
    model: Model,
    pub card: Card,
    pub warnings: Vec<Diagnostic>,
    warnings_raised: usize,
    /// The latest sound, until it is taken.
    pub tone: Option<Tone>,
    /// The size and name of each entry, and how many of them have been given.
    catalogue: Vec<(u64, String)>,
    entries_given: usize,
    /// The bytes that the last successful load read.
    last_count: u16,
    /// The T-states that the card has taken over the present call.
    work: u64,
}

impl Bios {
    pub fn new(model: Model, card: Card) -> Self {
        Self {
            model,
            card,
            warnings: Vec::new(),
            warnings_raised: 0,
            tone: None,
            catalogue: Vec::new(),
            entries_given: 0,
            last_count: 0,
            work: 0,
        }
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
        let outcome = self.carry_out(memory);
        let card_work = Sequel::CardWork { cycles: std::mem::take(&mut self.work) };
        let (sequel, status) = match outcome {
            Ok(Some(hang @ Sequel::Hang(_))) => return hang,
            Ok(sequel) => (sequel.unwrap_or(card_work), 0),
            Err(refusal) => (card_work, refusal as u8),
        };
        memory[CALL_MAILBOX] = status;
        sequel
    }

    /// Gives no sequel for a call that the card has dealt with.
    fn carry_out(&mut self, memory: &mut Memory) -> Result<Option<Sequel>, Refusal> {
        let number = memory[CALL_MAILBOX];
        let Some(call) = Call::decode(number, self.model) else {
            self.warn(format!("the BIOS has no call ${number:02X}"));
            return Ok(Some(Sequel::Resume));
        };
        let block = Block(cell(memory, BLOCK_POINTER));
        if matches!(call, Call::Sound | Call::BackgroundSound) {
            let milliseconds = u32::from(cell(memory, block.second_cell())) * SOUND_UNIT_MS;
            self.tone = Some(Tone { hertz: cell(memory, block.0), milliseconds });
        }
        match call {
            Call::Sound => {
                let units = u64::from(cell(memory, block.second_cell()));
                return Ok(Some(Sequel::Pause { cycles: units * CYCLES_PER_SOUND_UNIT }));
            }
            Call::Load => {
                let outcome = self.load(memory, block);
                if self.model == Model::Cerberus2100 {
                    store(memory, block.second_cell(), &self.last_count.to_le_bytes());
                }
                outcome?;
            }
            Call::Save => return self.save(memory, block),
            Call::Delete => self.delete(memory, block)?,
            Call::OpenCatalogue => {
                (self.catalogue, self.entries_given) = (catalogue(&self.card), 0);
            }
            Call::NextEntry => self.next_entry(memory, block)?,
            Call::BackgroundSound => return Ok(Some(Sequel::Resume)),
            Call::Reset => return Ok(Some(Sequel::Reset)),
        }
        Ok(None)
    }

    fn load(&mut self, memory: &mut Memory, block: Block) -> Result<(), Refusal> {
        let path = self.look_up(memory, block.name(), Refusal::NoSuchFile)?;
        let file = self.card.read_at(&path).map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => Refusal::NoSuchFile,
            _ => self.refuse("read", &path, &error),
        })?;
        let address = cell(memory, block.0);
        let length = file.len().min(memory.len() - usize::from(address));
        store(memory, address, &file[..length]);
        self.last_count = length as u16;
        self.work += CardSpeed::of(self.model).transfer(length);
        Ok(())
    }

    /// A full card takes what it can, and the status does not show it.
    fn save(&mut self, memory: &Memory, block: Block) -> Result<Option<Sequel>, Refusal> {
        let first = cell(memory, block.0);
        let last = first.wrapping_add(cell(memory, block.second_cell())).wrapping_sub(1);
        if last < first {
            return Err(Refusal::BadAddressRange);
        }
        let path = self.look_up(memory, block.name(), Refusal::CannotOpen)?;
        if self.card.has(&path) {
            return Err(Refusal::FileExists);
        }
        if last == u16::MAX {
            return Ok(Some(Sequel::Hang(endless_save(&path))));
        }
        let bytes = &memory[usize::from(first)..=usize::from(last)];
        let kept = self.card.room_for(&path).min(bytes.len() as u64) as usize;
        self.card.write_at(&path, &bytes[..kept]).map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => Refusal::CannotOpen,
            _ => self.refuse("write", &path, &error),
        })?;
        if kept < bytes.len() {
            self.warn(format!("the card is full: {path} has {kept} of its {} bytes", bytes.len()));
        }
        self.work += CardSpeed::of(self.model).transfer(bytes.len());
        Ok(None)
    }

    /// The status says only whether the name was there, not whether it has gone.
    fn delete(&mut self, memory: &Memory, block: Block) -> Result<(), Refusal> {
        let path = self.look_up(memory, block.0, Refusal::NoSuchFile)?;
        if !self.card.has(&path) {
            return Err(Refusal::NoSuchFile);
        }
        match self.card.delete_at(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => {
                self.warn(format!("cannot delete {path} on the card: it is a folder"));
            }
            Err(error) => self.warn(format!("cannot delete {path} on the card: {error}")),
            Ok(()) => {}
        }
        Ok(())
    }

    /// Each entry is found by reading the folder from its start.
    fn next_entry(&mut self, memory: &mut Memory, block: Block) -> Result<(), Refusal> {
        self.work += CardSpeed::of(self.model).scan(self.entries_given + 1);
        let (size, name) = self.catalogue.get(self.entries_given).ok_or(Refusal::EndOfCatalogue)?;
        let size = u32::try_from(*size).unwrap_or(u32::MAX).to_le_bytes();
        store(memory, block.0, &[&size, name.as_bytes(), &[0]].concat());
        self.entries_given += 1;
        Ok(())
    }

    /// Reads the path at `start`. The BIOS then searches the folder twice, to test for the file
    /// and to open it, which on average is once through.
    fn look_up(
        &mut self,
        memory: &Memory,
        start: u16,
        if_invalid: Refusal,
    ) -> Result<CardPath, Refusal> {
        let byte = |offset| memory[usize::from(start.wrapping_add(offset as u16))];
        let text: Vec<u8> = (0..=LONGEST_PATH).map(byte).take_while(|&byte| byte != 0).collect();
        if text.is_empty() {
            return Err(Refusal::NoName);
        }
        let path = CardPath::new(&text).filter(|_| text.len() <= LONGEST_PATH).ok_or(if_invalid)?;
        if path.to_string().contains(REFUSED_IN_NAMES) {
            self.warn(format!("the BIOS refuses {path}: a name cannot hold + or ^"));
            return Err(if_invalid);
        }
        self.work += CardSpeed::of(self.model).scan(self.card.entries().len());
        Ok(path)
    }

    /// The status for an error on the host. A status cannot say what that was, so a warning does.
    fn refuse(&mut self, action: &str, path: &CardPath, error: &io::Error) -> Refusal {
        self.warn(format!("cannot {action} {path} on the card: {error}"));
        Refusal::CannotOpen
    }

    pub fn warn(&mut self, message: String) {
        if self.warnings_raised < MOST_WARNINGS {
            self.warnings_raised += 1;
            self.warnings.push(Diagnostic::warning(message));
        }
    }
}

/// The files and folders at the top of the card, up to a name with an accent or the like.
fn catalogue(card: &Card) -> Vec<(u64, String)> {
    let entries = card.entries().into_iter().take_while(|entry| entry.name.is_ascii());
    let listed = |Entry { name, kind }| match kind {
        _ if name.contains(REFUSED_IN_NAMES) => None,
        EntryKind::File { size } => Some((size, name)),
        EntryKind::Folder => Some((0, name)),
        EntryKind::Unnameable => None,
    };
    entries.filter_map(listed).collect()
}

fn endless_save(path: &CardPath) -> Diagnostic {
    Diagnostic::error(format!("the BIOS hangs: the save of {path} has its last byte at $FFFF"))
        .with_hint("save no further than $FFFE")
        .with_note("on a real board this save never ends, fills the card and ignores F12")
}

/// The address of a call's parameters. A load or a save has an address, a length and a name.
#[derive(Clone, Copy)]
struct Block(u16);

impl Block {
    fn second_cell(self) -> u16 {
        self.0.wrapping_add(2)
    }

    fn name(self) -> u16 {
        self.0.wrapping_add(4)
    }
}

fn cell(memory: &Memory, address: u16) -> u16 {
    u16::from_le_bytes([address, address.wrapping_add(1)].map(|at| memory[usize::from(at)]))
}

fn store(memory: &mut Memory, address: u16, bytes: &[u8]) {
    for (offset, &byte) in bytes.iter().enumerate() {
        memory[(usize::from(address) + offset) % memory.len()] = byte;
    }
}
