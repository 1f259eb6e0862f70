//! The memory of the sandbox, and the least of a machine that a Forth needs to start.

use std::ops::Range;

use crate::image::Image;
use crate::z80::cpu::{Bus, Clock};
use crate::z80::isa::opcode::{JP, RET};
use crate::z80::isa::{Flow, Instruction};

/// Where the test threads are laid out.
pub const TEST_AREA: Range<u16> = 0xE000..0xE400;

/// A CP/M program puts its stacks below the BDOS, so that lies below the test area.
const BDOS: u16 = 0xDA06;
const BIOS: u16 = 0xDB00;
const BIOS_ENTRIES: u16 = 17;
const CPM_ORIGIN: u16 = 0x0100;

/// What ports give in turn: an idle 6850's status, then whatever another chip's driver awaits.
const PORT_VALUES: [u8; 4] = [0x02, 0x02, 0xFF, 0x00];

/// Memory that notes reads of the test area, and can take back its writes.
#[derive(Clone)]
pub struct Memory {
    bytes: Vec<u8>,
    /// Each address written, with what it held.
    pub writes: Vec<(u16, u8)>,
    /// The addresses read in the test area.
    pub reads: Vec<u16>,
    last_reads: [u16; 2],
    inputs: usize,
}

impl Memory {
    /// The image, with a CP/M that does nothing wherever it leaves room.
    pub fn new(image: &Image) -> Self {
        const HALT: u8 = 0x76;
        const XOR_A: u8 = 0xAF;
        let bytes = vec![0; crate::image::memory::ADDRESS_SPACE];
        let (writes, reads) = Default::default();
        let mut memory = Self { bytes, writes, reads, last_reads: [0; 2], inputs: 0 };
        if image.origin().is_some_and(|origin| origin >= CPM_ORIGIN) {
            memory.store(0, &with_cell(JP, BIOS + 3));
            memory.store(5, &with_cell(JP, BDOS));
            for entry in (0..BIOS_ENTRIES).map(|index| BIOS + 3 * index) {
                memory.store(entry, &with_cell(JP, BDOS));
            }
            memory.store(BIOS + 3, &[HALT]); // the program has ended
            memory.store(BDOS, &[XOR_A, RET]);
        }
        for (address, byte) in image.iter() {
            memory.bytes[usize::from(address)] = byte;
        }
        memory
    }

    pub fn store(&mut self, address: u16, bytes: &[u8]) {
        for (address, &byte) in (address..=u16::MAX).zip(bytes) {
            let old = std::mem::replace(&mut self.bytes[usize::from(address)], byte);
            self.writes.push((address, old));
        }
    }

    /// Stores `bytes` so that they stop at `end`, and gives where they start.
    pub fn store_before(&mut self, end: u16, bytes: &[u8]) -> u16 {
        let start = end - bytes.len() as u16;
        self.store(start, bytes);
        start
    }

    /// Fills the test area, and makes this the state that [`restore`](Self::restore) goes back to.
    pub fn prepare(&mut self, fill: u8) {
        self.bytes[usize::from(TEST_AREA.start)..usize::from(TEST_AREA.end)].fill(fill);
        self.writes.clear();
        self.restore();
    }

    pub fn restore(&mut self) {
        for (address, old) in self.writes.drain(..).rev() {
            self.bytes[usize::from(address)] = old;
        }
        self.reads.clear();
        self.inputs = 0;
    }

    pub fn flow_at(&self, address: u16) -> Option<Flow> {
        Instruction::decode(address, &self.bytes[usize::from(address)..]).map(|it| it.flow())
    }

    /// The address of the cell whose bytes were read last.
    pub fn last_cell_read_anywhere(&self) -> u16 {
        self.last_reads[0].min(self.last_reads[1])
    }

    /// Follows `value` back through the last `levels` cells read in the test area, each of which
    /// must hold the address of the next.
    pub fn source_of(&self, value: u16, levels: usize) -> Option<u16> {
        let mut cells = self.reads.rchunks_exact(2).map(|pair| pair[0].min(pair[1]));
        (0..levels).try_fold(value, |value, _| cells.next().filter(|&at| self.cell(at) == value))
    }

    pub fn cell(&self, address: u16) -> u16 {
        u16::from_le_bytes([self.peek(address), self.peek(address.wrapping_add(1))])
    }
}

impl Bus for Memory {
    fn peek(&self, address: u16) -> u8 {
        self.bytes[usize::from(address)]
    }

    fn read(&mut self, address: u16, _: &mut Clock) -> u8 {
        if TEST_AREA.contains(&address) {
            self.reads.push(address);
        }
        self.last_reads = [self.last_reads[1], address];
        self.peek(address)
    }

    fn write(&mut self, address: u16, value: u8, _: &mut Clock) {
        self.store(address, &[value]);
    }

    fn input(&mut self, _: u16, _: &mut Clock) -> u8 {
        self.inputs += 1;
        PORT_VALUES[self.inputs % PORT_VALUES.len()]
    }
}

/// An instruction with a 16-bit operand.
pub fn with_cell(opcode: u8, cell: u16) -> [u8; 3] {
    let [low, high] = cell.to_le_bytes();
    [opcode, low, high]
}

pub fn cell_bytes(cells: &[u16]) -> Vec<u8> {
    cells.iter().flat_map(|cell| cell.to_le_bytes()).collect()
}
