//! A board's ROM and RAM, and the paging that swaps one for the other.

use std::sync::Arc;

use super::{Board, Switch};
use crate::image::Image;
use crate::machine::fill_with_noise;

const ADDRESS_SPACE: usize = 0x1_0000;
/// What an erased ROM and an undriven data bus both read as.
pub(super) const FLOATING: u8 = 0xFF;

/// Paging moves bytes in and out of `visible`, so that an access costs the same on every board.
/// What is out of sight is shared between clones until it changes.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Memory {
    rom_out: bool,
    second_half: bool,
    visible: Box<[u8; ADDRESS_SPACE]>,
    writable: Arc<[bool; ADDRESS_SPACE]>,
    /// The low addresses as they are with the paging switch the other way.
    hidden: Arc<Vec<u8>>,
    hidden_writable: Arc<[bool; ADDRESS_SPACE]>,
    /// The set of RAM that is not chosen, by address. It is empty if there is only one.
    other_half: Arc<Vec<u8>>,
}

impl Memory {
    /// The memory at power-on, with `image` in it.
    pub fn new(board: &Board, image: &Image) -> Self {
        let mut noise = vec![0; ADDRESS_SPACE * (1 + usize::from(board.ram_half_port.is_some()))];
        fill_with_noise(&mut noise);
        let other_half = noise.split_off(ADDRESS_SPACE);
        let mut visible = Box::new([FLOATING; ADDRESS_SPACE]);
        let mut writable = [false; ADDRESS_SPACE];
        for address in 0..=u16::MAX {
            let index = usize::from(address);
            writable[index] = board.is_ram(address);
            let blank = if writable[index] { noise[index] } else { FLOATING };
            visible[index] = image.get(address).unwrap_or(blank);
        }
        let paged = board.paged_size();
        if let Some(rom) = board.shadowed_rom().map(usize::from) {
            visible.copy_within(rom..(rom + paged).min(ADDRESS_SPACE), 0);
        }
        let mut hidden_writable = writable;
        hidden_writable[..paged].fill(true);
        noise.truncate(paged);
        Self {
            rom_out: false,
            second_half: false,
            visible,
            writable: Arc::new(writable),
            hidden: Arc::new(noise),
            hidden_writable: Arc::new(hidden_writable),
            other_half: Arc::new(other_half),
        }
    }

    #[inline(always)]
    pub fn read(&self, address: u16) -> u8 {
        self.visible[usize::from(address)]
    }

    #[inline(always)]
    pub fn write(&mut self, address: u16, byte: u8) {
        if self.writable[usize::from(address)] {
            self.visible[usize::from(address)] = byte;
        }
    }

    /// Pulls /RESET. The RAM keeps what it holds.
    pub fn reset(&mut self) {
        self.set_rom_out(false);
        self.choose_half(false);
    }

    /// A write of `byte` to the paging port.
    pub fn page(&mut self, switch: Switch, byte: u8) {
        self.set_rom_out(match switch {
            Switch::Toggle => !self.rom_out,
            Switch::Off => true,
            Switch::Latch => byte & 1 == 1,
        });
    }

    pub fn choose_half(&mut self, second: bool) {
        if second == self.second_half {
            return;
        }
        self.second_half = second;
        let rom_out = self.rom_out;
        self.set_rom_out(true);
        let pairs = self.visible.iter_mut().zip(Arc::make_mut(&mut self.other_half));
        for ((shown, other), _) in pairs.zip(self.writable.iter()).filter(|(_, is_ram)| **is_ram) {
            std::mem::swap(shown, other);
        }
        self.set_rom_out(rom_out);
    }

    fn set_rom_out(&mut self, out: bool) {
        if std::mem::replace(&mut self.rom_out, out) != out {
            let hidden = Arc::make_mut(&mut self.hidden);
            self.visible[..hidden.len()].swap_with_slice(hidden);
            std::mem::swap(&mut self.writable, &mut self.hidden_writable);
        }
    }
}
