//! The BDOS: the function number is in C, its argument in E or DE.

use super::console::{END_OF_FILE, Line};
use super::directory::allocation_vector;
use super::fcb::Fcb;
use super::files::{Code, FileSystem, drive_letter};
use super::layout::{ALLOCATION_VECTOR, IO_BYTE, PARAMETER_BLOCK};
use super::{Board, Cpm, Served};
use crate::source::Diagnostic;
use crate::z80::cpu::Bus;

const SYSTEM_RESET: u8 = 0;
const CONSOLE_INPUT: u8 = 1;
const CONSOLE_OUTPUT: u8 = 2;
const READER_INPUT: u8 = 3;
const PUNCH_OUTPUT: u8 = 4;
const LIST_OUTPUT: u8 = 5;
const DIRECT_CONSOLE: u8 = 6;
const GET_IO_BYTE: u8 = 7;
const SET_IO_BYTE: u8 = 8;
const PRINT_STRING: u8 = 9;
const READ_LINE: u8 = 10;
const CONSOLE_STATUS: u8 = 11;
const GET_VERSION: u8 = 12;
const RESET_DISKS: u8 = 13;
const SELECT_DISK: u8 = 14;
const OPEN: u8 = 15;
const CLOSE: u8 = 16;
const SEARCH_FIRST: u8 = 17;
const SEARCH_NEXT: u8 = 18;
const DELETE: u8 = 19;
const READ_SEQUENTIAL: u8 = 20;
const WRITE_SEQUENTIAL: u8 = 21;
const MAKE: u8 = 22;
const RENAME: u8 = 23;
const GET_LOGIN_VECTOR: u8 = 24;
const GET_DISK: u8 = 25;
const SET_DMA: u8 = 26;
const GET_ALLOCATION_VECTOR: u8 = 27;
const PROTECT_DISK: u8 = 28;
const GET_PROTECTED_VECTOR: u8 = 29;
const SET_ATTRIBUTES: u8 = 30;
const GET_DISK_PARAMETERS: u8 = 31;
const USER_CODE: u8 = 32;
const READ_RANDOM: u8 = 33;
const WRITE_RANDOM: u8 = 34;
const COMPUTE_SIZE: u8 = 35;
const SET_RANDOM_RECORD: u8 = 36;
const RESET_DRIVES: u8 = 37;
const WRITE_RANDOM_ZEROED: u8 = 40;

const VERSION: u16 = 0x22;

/// In E, this turns an output or a setting into a question.
const QUERY: u8 = 0xFF;
/// In E, this has the direct console function give the status.
const STATUS_QUERY: u8 = 0xFE;

/// A function that works on the FCB at DE.
type FileFunction = fn(&mut FileSystem, &mut Fcb, &mut Board) -> Code;

fn file_function(function: u8) -> Option<FileFunction> {
    Some(match function {
        OPEN => |files, fcb, _| files.open(fcb),
        CLOSE | SET_ATTRIBUTES => |files, fcb, _| files.close(fcb),
        SEARCH_FIRST => |files, fcb, board| files.search_first(fcb, board),
        DELETE => |files, fcb, _| files.delete(fcb),
        READ_SEQUENTIAL => FileSystem::read_sequential,
        WRITE_SEQUENTIAL => |files, fcb, board| files.write_sequential(fcb, board),
        MAKE => |files, fcb, _| files.make(fcb),
        RENAME => |files, fcb, _| files.rename(fcb),
        READ_RANDOM => FileSystem::read_random,
        WRITE_RANDOM | WRITE_RANDOM_ZEROED => |files, fcb, board| files.write_random(fcb, board),
        COMPUTE_SIZE => |files, fcb, _| files.compute_size(fcb),
        SET_RANDOM_RECORD => |_, fcb, _| {
            fcb.set_random_record(fcb.position());
            Code::Success
        },
        _ => return None,
    })
}

fn changes_the_disk(function: u8) -> bool {
    [DELETE, WRITE_SEQUENTIAL, MAKE, RENAME, WRITE_RANDOM, WRITE_RANDOM_ZEROED].contains(&function)
}

impl Cpm {
    pub(super) fn bdos_call(&mut self) -> Result<Served, Diagnostic> {
        let function = self.cpu.bc as u8;
        if let Some(operation) = file_function(function) {
            return self.file_call(function, operation);
        }
        self.console_call(function).map_or_else(|| self.system_call(function), Ok)
    }

    fn console_call(&mut self, function: u8) -> Option<Served> {
        let (de, e) = (self.cpu.de, self.cpu.de as u8);
        Some(match function {
            CONSOLE_INPUT => Served::key(self.console.take_echoed_key()),
            DIRECT_CONSOLE if e == QUERY => {
                self.poll_keyboard();
                Served::Return(self.console.take_key().map_or(0, u16::from))
            }
            DIRECT_CONSOLE if e == STATUS_QUERY => self.console_status(),
            CONSOLE_OUTPUT | DIRECT_CONSOLE => {
                self.console.print(&[e]);
                Served::Return(0)
            }
            PRINT_STRING => {
                let text = self.board.bytes_from(de).take_while(|&byte| byte != b'$');
                self.console.print(&Vec::from_iter(text));
                Served::Return(0)
            }
            READ_LINE => self.read_line(de),
            CONSOLE_STATUS => self.console_status(),
            READER_INPUT => Served::Return(END_OF_FILE.into()),
            PUNCH_OUTPUT | LIST_OUTPUT => self.discard_output(&format!("BDOS function {function}")),
            _ => return None,
        })
    }

    /// The buffer holds its capacity, then the length of the line, then the line.
    fn read_line(&mut self, buffer: u16) -> Served {
        match self.console.read_line(self.board.peek(buffer).into()) {
            Line::Unfinished => Served::NeedsKey,
            Line::Cancelled => Served::Exit,
            Line::Entered(line) => {
                self.board.store(buffer.wrapping_add(1), &[line.len() as u8]);
                self.board.store(buffer.wrapping_add(2), &line);
                Served::Return(0)
            }
        }
    }

    fn system_call(&mut self, function: u8) -> Result<Served, Diagnostic> {
        let (de, e) = (self.cpu.de, self.cpu.de as u8);
        let files = &mut self.files;
        let mut result = 0;
        match function {
            SYSTEM_RESET => return Ok(Served::Exit),
            GET_IO_BYTE => result = self.board.peek(IO_BYTE).into(),
            SET_IO_BYTE => self.board.store(IO_BYTE, &[e]),
            GET_VERSION => result = VERSION,
            RESET_DISKS => files.reset(),
            SELECT_DISK => files.select(e)?,
            SEARCH_NEXT => result = files.search_next(&mut self.board) as u16,
            GET_LOGIN_VECTOR => result = files.logged_in,
            GET_DISK => result = files.current_drive.into(),
            SET_DMA => files.dma = de,
            GET_ALLOCATION_VECTOR => {
                files.activate(files.current_drive)?;
                self.board.store(ALLOCATION_VECTOR, &allocation_vector(&files.drive().list()));
                result = ALLOCATION_VECTOR;
            }
            PROTECT_DISK => files.protected |= 1 << files.current_drive,
            GET_PROTECTED_VECTOR => result = files.protected,
            GET_DISK_PARAMETERS => result = PARAMETER_BLOCK,
            USER_CODE if e == QUERY => result = files.user.into(),
            USER_CODE => files.user = e & 0x1F,
            RESET_DRIVES => {
                files.logged_in &= !de;
                files.protected &= !de;
            }
            _ => self.warn_once(Diagnostic::warning(format!(
                "CP/M 2.2 has no BDOS function {function}; the call does nothing"
            ))),
        }
        Ok(Served::Return(result))
    }

    fn file_call(&mut self, function: u8, operation: FileFunction) -> Result<Served, Diagnostic> {
        let address = self.cpu.de;
        let before = Fcb(self.board.block(address));
        let drive = before.drive().unwrap_or(self.files.current_drive);
        self.files.activate(drive)?;
        if changes_the_disk(function) {
            self.refuse_if_read_only(function, drive, &before)?;
        }
        let mut fcb = before;
        self.files.calls += 1;
        let code = operation(&mut self.files, &mut fcb, &mut self.board);
        // An FCB for sequential use is shorter, and the DMA buffer may follow it directly.
        for (offset, (old, new)) in (0..).zip(before.0.into_iter().zip(fcb.0)) {
            if old != new {
                self.board.store(address.wrapping_add(offset), &[new]);
            }
        }
        Ok(Served::Return(code as u16))
    }

    /// As on CP/M, a change to a read-only drive or file is fatal.
    fn refuse_if_read_only(
        &mut self,
        function: u8,
        drive: u8,
        fcb: &Fcb,
    ) -> Result<(), Diagnostic> {
        let letter = drive_letter(drive);
        let target = if self.files.protected & 1 << drive != 0 {
            format!("drive {letter}:, which the program made read-only")
        } else if let Some(name) = self.files.read_only_match(fcb) {
            format!("{letter}:{name}, which is write-protected")
        } else {
            return Ok(());
        };
        Err(Diagnostic::error(format!("BDOS function {function} would change {target}")))
    }
}
