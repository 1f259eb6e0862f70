//! Memory as a program finds it.
//!
//! ```text
//! $0000  JP to the BIOS's warm boot, I/O byte, drive, JP to the BDOS
//! $005C  the two default FCBs        $0080  the command tail, and the default DMA buffer
//! $0100  the program
//! $FA06  the BDOS's trap, disk parameters and allocation vector, then the CCP's stack
//! $FE00  the BIOS's jump table, then a trap for each entry
//! ```
//!
//! A trap is `OUT (0),A` and `RET`. The machine knows it by its address.

use super::Cpm;
use super::board::Board;
use super::directory::DISK_PARAMETERS;
use super::fcb::parse_argument;
use crate::image::Image;
use crate::machine::fill_with_noise;
use crate::source::Diagnostic;
use crate::z80::cpu::Bus;

pub const IO_BYTE: u16 = 0x0003;
const BDOS_JUMP: u16 = 0x0005;
const DEFAULT_FCBS: [u16; 2] = [0x005C, 0x006C];
pub const DEFAULT_DMA: u16 = 0x0080;
pub const SYSTEM: u16 = 0xFA00;
const BDOS: u16 = SYSTEM + 6;
pub const PARAMETER_BLOCK: u16 = 0xFA10;
pub const ALLOCATION_VECTOR: u16 = 0xFA20;
/// It holds the address that a final `RET` goes to.
pub const STACK: u16 = BIOS - 2;
/// The cells that a program may push on the CCP's stack. On CP/M, the CCP's code is below them.
pub const STACK_CELLS: u16 = 7;
/// Here, noise is below them, so that a push shows.
const BELOW_STACK: std::ops::Range<u16> = ALLOCATION_VECTOR + 0x200..STACK - 2 * STACK_CELLS;
const BIOS: u16 = 0xFE00;
const BIOS_TRAPS: u16 = 0xFE80;
const BIOS_ENTRIES: u16 = 17;
const WARM_BOOT: u16 = BIOS + 3;

/// With its count and its leading space, the tail fills the DMA buffer.
const LONGEST_TAIL: usize = 126;
const TRAP_CODE: [u8; 3] = [0xD3, 0x00, 0xC9];

/// An entry into the operating system.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Trap {
    Bdos,
    /// With its number in the jump table.
    Bios(u8),
}

impl Trap {
    /// The trap whose `OUT` ends at `pc`.
    pub fn before(pc: u16) -> Option<Self> {
        let address = pc.wrapping_sub(2);
        if address == BDOS {
            return Some(Self::Bdos);
        }
        let entry = address.checked_sub(BIOS_TRAPS)? / 3;
        (entry < BIOS_ENTRIES).then_some(Self::Bios(entry as u8))
    }
}

/// The memory of a machine that is about to enter `program`.
pub fn load(program: &Image, tail: &str) -> Result<Board, Diagnostic> {
    let mut board = Board::default();
    install_system(&mut board);
    install_tail(&mut board, tail)?;
    if program.get(Cpm::ORIGIN).is_none() {
        return Err(Diagnostic::error("the program has no code at $0100, where CP/M enters it"));
    }
    for (address, byte) in program.iter() {
        if !(Cpm::ORIGIN..SYSTEM).contains(&address) {
            let (last, room) = (SYSTEM - 1, SYSTEM - Cpm::ORIGIN);
            return Err(Diagnostic::error(format!(
                "the program does not fit in the {room} bytes from $0100 to ${last:04X}"
            )));
        }
        board.store(address, &[byte]);
    }
    Ok(board)
}

/// Puts back all but the program's own memory.
pub fn restore_system(board: &mut Board, loaded: &Board) {
    for address in (0..Cpm::ORIGIN).chain(SYSTEM..=u16::MAX) {
        board.store(address, &[loaded.peek(address)]);
    }
}

/// The most cells that a program has had on the CCP's stack, if that was more than it holds.
pub fn stack_overrun(board: &Board, loaded: &Board) -> Option<u16> {
    let deepest = BELOW_STACK.into_iter().find(|&at| board.peek(at) != loaded.peek(at))?;
    Some((STACK - deepest).div_ceil(2))
}

fn jump(target: u16) -> [u8; 3] {
    let [low, high] = target.to_le_bytes();
    [0xC3, low, high]
}

fn install_system(board: &mut Board) {
    board.store(0, &jump(WARM_BOOT));
    board.store(BDOS_JUMP, &jump(BDOS));
    board.store(BDOS, &TRAP_CODE);
    board.store(PARAMETER_BLOCK, &DISK_PARAMETERS);
    let mut noise = vec![0; BELOW_STACK.len()];
    fill_with_noise(&mut noise);
    // With the top bit set, none of it reads as text.
    noise.iter_mut().for_each(|byte| *byte |= 0x80);
    board.store(BELOW_STACK.start, &noise);
    board.store(STACK, &WARM_BOOT.to_le_bytes());
    for offset in (0..BIOS_ENTRIES).map(|entry| entry * 3) {
        board.store(BIOS + offset, &jump(BIOS_TRAPS + offset));
        board.store(BIOS_TRAPS + offset, &TRAP_CODE);
    }
}

fn install_tail(board: &mut Board, tail: &str) -> Result<(), Diagnostic> {
    if tail.len() > LONGEST_TAIL {
        let (length, limit) = (tail.len(), LONGEST_TAIL);
        let message = format!("the command tail has {length} characters (the limit is {limit})");
        return Err(Diagnostic::error(message));
    }
    let tail = if tail.is_empty() { String::new() } else { format!(" {tail}") };
    let tail = tail.to_ascii_uppercase();
    board.store(DEFAULT_DMA, &[&[tail.len() as u8], tail.as_bytes()].concat());
    let mut arguments = tail.split_ascii_whitespace();
    for fcb in DEFAULT_FCBS {
        board.store(fcb, &parse_argument(arguments.next().unwrap_or_default()));
    }
    Ok(())
}
