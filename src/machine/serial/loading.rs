//! Where an image goes on a board, and how it is started.

use std::borrow::Cow;

use super::Board;
use super::memory::FLOATING;
use crate::image::Image;
use crate::source::Diagnostic;

/// The jumpers of a large ROM chip choose between banks of this size.
const BANK_SIZE: usize = 0x2000;

const DI_HALT: [u8; 2] = [0xF3, 0x76];

#[derive(Clone, Copy, Debug)]
pub(super) enum Start {
    /// At address 0.
    Reset,
    /// As by the "go" command of a monitor, whose stack is at the top of the RAM.
    Monitor { entry: u16, stack: u16, baud: u32 },
}

impl Board {
    /// What the CPU sees of a large ROM chip, with the jumpers set to bank `number`.
    ///
    /// Banks have 8 KB and count from 0. A board with more ROM than that sees the next ones too.
    pub fn bank(&self, chip: &[u8], number: usize) -> Result<Image, Diagnostic> {
        let rom = self.rom.as_ref().filter(|rom| !rom.is_empty());
        let rom = rom.ok_or_else(|| Diagnostic::error("this board has no ROM"))?;
        let size = BANK_SIZE.min(rom.len());
        let banks = chip.len().div_ceil(size);
        let rest = chip.get(number.saturating_mul(size)..).filter(|_| number < banks);
        let bank = rest
            .and_then(|rest| Image::from_bytes(*rom.start(), &rest[..rest.len().min(rom.len())]));
        bank.ok_or_else(|| {
            Diagnostic::error(format!("there is no bank {number} in {} bytes", chip.len()))
                .with_note(format!("that makes {banks} of {size} bytes, which count from 0"))
        })
    }
}

/// The image at the addresses that it will have. One that the board could not hold is refused.
pub(super) fn place<'a>(
    board: &Board,
    image: &'a Image,
) -> Result<(Cow<'a, Image>, Start), Diagnostic> {
    let first = board.shadowed_rom().unwrap_or(0);
    // A raw binary, like a file for a burner, counts from the start of the chip.
    let moved = (first > 0 && image.get(0).is_some())
        .then(|| Image::from_bytes(first, &image.to_bytes(FLOATING)))
        .flatten();
    let image = moved.map_or(Cow::Borrowed(image), Cow::Owned);
    let is_memory = |address| board.is_rom(address) || board.is_ram(address);
    let stray = image.iter().find(|&(at, byte)| !is_memory(at) && byte != FLOATING);
    let is_loaded = image.iter().all(|(at, _)| board.is_ram(at));
    let problem = match (stray, image.origin().zip(board.ram.as_ref())) {
        (Some((at, _)), _) => {
            format!("the image has bytes at ${at:04X}, where the board has no memory")
        }
        _ if image.get(first).is_some() => return Ok((image, Start::Reset)),
        (_, Some((entry, ram))) if is_loaded => {
            let stack = ram.end().wrapping_add(1);
            let mut image = image;
            // With no monitor to go back to, a program that jumps to 0 has ended.
            let halt = board.rom.iter().flat_map(|rom| rom.clone().zip(DI_HALT));
            halt.for_each(|(address, byte)| image.to_mut().set(address, byte));
            return Ok((image, Start::Monitor { entry, stack, baud: board.baud }));
        }
        _ => format!("the image has nothing at ${first:04X}, where this board starts"),
    };
    let areas = [("ROM", &board.rom), ("RAM", &board.ram)].into_iter();
    let areas = areas.filter_map(|(name, area)| Some((name, area.as_ref()?)));
    Err(areas.fold(Diagnostic::error(problem), |error, (name, area)| {
        error.with_note(format!("its {name} is at ${:04X}-${:04X}", area.start(), area.end()))
    }))
}
