//! The Z80 wired to its RAM and its tick, with taps on the addresses that show what it is doing.

use super::bios::CALL_MAILBOX;
use super::display::VIDEO;
use super::keyboard::{KEY_CODE, KEY_FLAG};
use super::transcript::Transcript;
use super::waiting::{Lull, has_empty_tick_handler};
use super::{BiosTiming, Options};
use crate::machine::fill_with_noise;
use crate::z80::cpu::{Bus, Clock, Cpu};

pub type Memory = [u8; 0x1_0000];

/// Time for an NMI, its `RETN` and one more instruction: any less and a program stands still.
const SHORTEST_TICK: u64 = 32;

/// Why [`Board::run`] returned, if not for its deadline alone.
#[derive(Clone, Copy, Default)]
pub struct Events {
    pub polled: bool,
    pub ticked: bool,
    pub calling: bool,
    pub bios_call_due: bool,
}

/// All that decides what the program does next, until a key or the BIOS steps in.
#[derive(Clone)]
pub struct Board {
    cpu: Cpu,
    bus: TappedRam,
    bios_timing: BiosTiming,
    tick_cycles: u64,
    next_tick: u64,
    /// The BIOS holds the Z80 until this cycle.
    paused_until: u64,
    last_tick: u64,
    /// When the program last polled, other than just after a tick.
    last_poll_between_ticks: Option<u64>,
    lull: Lull,
}

impl Board {
    pub fn new(options: &Options) -> Self {
        let mut memory = [options.ram_fill.unwrap_or(0); _];
        if options.ram_fill.is_none() {
            fill_with_noise(&mut memory);
        }
        let bus = TappedRam {
            memory,
            transcript: Transcript::default(),
            last_changed_cell: 0,
            polled: false,
            drew: false,
        };
        Self {
            cpu: Cpu::default(),
            bus,
            bios_timing: options.bios_timing,
            tick_cycles: options.tick_cycles,
            next_tick: 0,
            paused_until: 0,
            last_tick: 0,
            last_poll_between_ticks: None,
            lull: Lull::default(),
        }
    }

    pub fn cpu(&self) -> &Cpu {
        &self.cpu
    }

    pub fn memory(&self) -> &Memory {
        &self.bus.memory
    }

    /// Memory, for a change from outside; that may well end a wait.
    pub fn memory_mut(&mut self) -> &mut Memory {
        self.lull.end();
        &mut self.bus.memory
    }

    pub fn transcript(&mut self) -> &mut Transcript {
        &mut self.bus.transcript
    }

    pub fn lull(&self) -> &Lull {
        &self.lull
    }

    pub fn tick_cycles(&self) -> u64 {
        self.tick_cycles
    }

    /// Whether the program leaves the key mailbox to a tick handler of its own.
    pub fn reads_keys_at_tick(&self) -> bool {
        let is_old = |at: u64| self.cpu.cycles - at > self.tick_cycles.saturating_mul(2);
        self.last_poll_between_ticks.is_none_or(is_old) && !has_empty_tick_handler(self.memory())
    }

    /// Puts a key in the mailbox.
    pub fn post_key(&mut self, code: u8) {
        let memory = self.memory_mut();
        (memory[KEY_CODE], memory[KEY_FLAG]) = (code, 1);
    }

    pub fn reset(&mut self) {
        self.cpu.reset();
        self.paused_until = 0;
        self.next_tick = self.cpu.cycles.saturating_add(self.tick_cycles);
        self.bus.transcript.start_page();
    }

    /// Holds the Z80 still for a time. It misses the ticks that come meanwhile.
    pub fn pause(&mut self, cycles: u64) {
        self.paused_until = self.cpu.cycles + cycles;
        let missed = self.paused_until.saturating_sub(self.next_tick);
        self.next_tick += missed.next_multiple_of(self.tick_cycles.max(1));
    }

    /// Runs until the deadline or the first event.
    pub fn run(&mut self, deadline: u64) -> Events {
        let start = self.cpu.cycles;
        if start < self.paused_until {
            self.cpu.cycles = self.paused_until.min(deadline);
            return Events::default();
        }
        self.cpu.run(&mut self.bus, deadline.min(self.next_tick));
        let ticked = self.cpu.cycles >= self.next_tick;
        if ticked {
            let due = self.next_tick.saturating_add(self.tick_cycles);
            self.next_tick = due.max(self.cpu.cycles + SHORTEST_TICK);
            self.last_tick = self.cpu.cycles;
            self.cpu.trigger_nmi();
        }
        // A status has bit 7 set; a call does not.
        let calling = self.bus.memory[CALL_MAILBOX].cast_signed() > 0;
        if std::mem::take(&mut self.bus.drew) || calling {
            self.lull.end();
        }
        if !self.cpu.halted {
            self.lull.add_work(self.cpu.cycles - start);
        }
        let polled = std::mem::take(&mut self.bus.polled);
        if polled {
            if self.cpu.cycles - self.last_tick > self.tick_cycles / 8 {
                self.last_poll_between_ticks = Some(self.cpu.cycles);
            }
            self.lull.add_poll(&self.cpu, &self.bus.memory);
        }
        let bios_call_due = calling && (ticked || self.bios_timing == BiosTiming::AtOnce);
        Events { polled, ticked, calling, bios_call_due }
    }
}

/// RAM that notes reads of the key mailbox, and writes to the screen or the call mailbox.
#[derive(Clone)]
struct TappedRam {
    memory: Memory,
    transcript: Transcript,
    last_changed_cell: usize,
    polled: bool,
    /// The screen has changed by more than a blinking cursor.
    drew: bool,
}

impl TappedRam {
    #[cold]
    fn show(&mut self, address: usize, code: u8) {
        let cell = address - VIDEO.start;
        self.transcript.write(cell, code, &self.memory[VIDEO]);
        if self.memory[address] != code {
            self.drew |= cell != self.last_changed_cell;
            self.last_changed_cell = cell;
        }
    }
}

impl Bus for TappedRam {
    #[inline(always)]
    fn peek(&self, address: u16) -> u8 {
        self.memory[usize::from(address)]
    }

    #[inline(always)]
    fn read(&mut self, address: u16, clock: &mut Clock) -> u8 {
        if matches!(usize::from(address), KEY_FLAG | KEY_CODE) {
            std::hint::cold_path();
            self.polled = true;
            clock.stop();
        }
        self.peek(address)
    }

    #[inline(always)]
    fn write(&mut self, address: u16, value: u8, clock: &mut Clock) {
        let address = usize::from(address);
        if VIDEO.contains(&address) {
            self.show(address, value);
        } else if address == CALL_MAILBOX {
            std::hint::cold_path();
            clock.stop();
        }
        self.memory[address] = value;
    }
}
