//! One channel of a Zilog SIO/2 in its asynchronous modes, with /CTS and /DCD tied low.

use std::collections::VecDeque;

// Read register 0
const RECEIVED: u8 = 0x01;
const TRANSMIT_EMPTY: u8 = 0x04;
const DCD_CTS_AND_UNDERRUN: u8 = 0x68;
// Read register 1
const ALL_SENT: u8 = 0x01;
const OVERRUN: u8 = 0x20;
// Write register 1
const TRANSMIT_INTERRUPT: u8 = 0x02;
const RECEIVE_INTERRUPTS: u8 = 0x18;
const ON_FIRST_BYTE: u8 = 0x08;
// Write register 3
const RECEIVER_ON: u8 = 0x01;
// Write register 4
const PARITY: u8 = 0x01;
const STOP_BITS: u8 = 0x0C;
// Write register 5
const RTS: u8 = 0x02;
const TRANSMITTER_ON: u8 = 0x08;

const FIFO_DEPTH: usize = 3;
const DIVISORS: [u64; 4] = [1, 16, 32, 64];
/// The data bits for each code in write registers 3 and 5.
const DATA_BITS: [u8; 4] = [5, 7, 6, 8];
/// Divide by 64, one stop bit. A program must set the mode, so this only times the line till then.
const UNSET_MODE: u8 = 0xC0;

/// Why a channel asks for an interrupt. The value is its code in the vector.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cause {
    TransmitEmpty = 0,
    Received = 2,
    Overrun = 3,
}

#[derive(Clone, Debug)]
pub(super) struct SioChannel {
    cpu_hz: u64,
    baud_clock_hz: u64,
    /// The write registers.
    pub registers: [u8; 8],
    /// The register that the next access to the control port reaches.
    pub pointer: usize,
    /// Each byte, and whether one was lost before it.
    fifo: VecDeque<(u8, bool)>,
    last_read: u8,
    overrun_latched: bool,
    awaits_first_byte: bool,
    first_byte_pending: bool,
    holding: Option<u8>,
    shifter_free_at: u64,
    transmit_pending: bool,
    /// A program that never lowers /RTS is meant for a cable without it.
    uses_rts: bool,
    /// Whether sending takes no time.
    pub always_ready: bool,
}

impl SioChannel {
    pub fn new(cpu_hz: u64, baud_clock_hz: u64) -> Self {
        Self {
            cpu_hz,
            baud_clock_hz: baud_clock_hz.max(1),
            registers: [0, 0, 0, 0, UNSET_MODE, 0, 0, 0],
            pointer: 0,
            fifo: VecDeque::new(),
            last_read: 0,
            overrun_latched: false,
            awaits_first_byte: true,
            first_byte_pending: false,
            holding: None,
            shifter_free_at: 0,
            transmit_pending: false,
            uses_rts: false,
            always_ready: false,
        }
    }

    /// Everything goes but the interrupt vector.
    pub fn reset(&mut self) {
        let (vector, always_ready) = (self.registers[2], self.always_ready);
        *self = Self { always_ready, ..Self::new(self.cpu_hz, self.baud_clock_hz) };
        self.registers[2] = vector;
    }

    /// Sets it up as a monitor leaves it: polled, 8N1, and as near to `baud` as it can go.
    pub fn set_up(&mut self, baud: u32) {
        let error =
            |code: &u8| (self.baud_clock_hz / DIVISORS[usize::from(*code)]).abs_diff(baud.into());
        let code = (0..4).min_by_key(error).unwrap_or_default();
        for byte in [4, code << 6 | 0x04, 3, 0xC1, 5, 0xEA] {
            self.write_control(byte);
        }
    }

    pub fn baud(&self) -> u64 {
        self.baud_clock_hz / self.divisor()
    }

    /// The T-states that one byte takes on the line.
    pub fn frame_time(&self) -> u64 {
        let mode = self.registers[4];
        let stop_halves = [2, 2, 3, 4][usize::from((mode & STOP_BITS) >> 2)];
        let data_bits = self.transmit_bits().max(self.receive_bits());
        let halves = 2 * u64::from(1 + data_bits + (mode & PARITY)) + stop_halves;
        (self.divisor() * halves * self.cpu_hz).div_ceil(2 * self.baud_clock_hz)
    }

    /// Read register 0, less the bit that tells of the whole chip's interrupts.
    pub fn status(&self) -> u8 {
        let received = if self.has_byte() { RECEIVED } else { 0 };
        let empty = if self.holding.is_none() { TRANSMIT_EMPTY } else { 0 };
        received | empty | DCD_CTS_AND_UNDERRUN
    }

    /// Read register 1.
    pub fn errors(&self, now: u64) -> u8 {
        let all_sent = self.holding.is_none() && self.shifter_free_at <= now;
        (if all_sent { ALL_SENT } else { 0 }) | if self.has_overrun() { OVERRUN } else { 0 }
    }

    pub fn write_control(&mut self, byte: u8) {
        let register = std::mem::take(&mut self.pointer);
        if register != 0 {
            self.registers[register] = byte;
            self.uses_rts |= self.registers[5] & RTS != 0;
            self.transmit_pending &= self.registers[1] & TRANSMIT_INTERRUPT != 0;
            return;
        }
        match byte >> 3 & 7 {
            3 => self.reset(),
            4 => self.awaits_first_byte = true,
            5 => self.transmit_pending = false,
            6 => {
                self.overrun_latched = false;
                self.fifo.front_mut().into_iter().for_each(|(_, lost)| *lost = false);
            }
            _ => {}
        }
        self.pointer = usize::from(byte & 7);
    }

    pub fn read_data(&mut self) -> u8 {
        if let Some((byte, lost)) = self.fifo.pop_front() {
            self.last_read = byte;
            self.overrun_latched |= lost;
        }
        self.first_byte_pending = false;
        self.last_read
    }

    /// Replaces a byte that still waits, as the chip does.
    pub fn write_data(&mut self, byte: u8, now: u64) {
        (self.holding, self.transmit_pending) = (Some(byte), false);
        self.shifter_free_at = self.shifter_free_at.max(now);
    }

    /// When the waiting byte, if there is one, moves to the shifter.
    pub fn next_shift(&self) -> Option<u64> {
        let is_on = self.registers[5] & TRANSMITTER_ON != 0 && self.is_asynchronous();
        self.holding.filter(|_| is_on).map(|_| self.shifter_free_at)
    }

    /// The byte that has started down the line by `now`.
    pub fn shift_out(&mut self, now: u64) -> Option<u8> {
        self.next_shift().filter(|&due| due <= now)?;
        if !self.always_ready {
            self.shifter_free_at += self.frame_time();
        }
        self.transmit_pending = self.registers[1] & TRANSMIT_INTERRUPT != 0;
        Some(self.holding.take()? & u8::MAX >> (8 - self.transmit_bits()))
    }

    /// Takes a byte from the line. With the FIFO full, it replaces the newest byte there.
    pub fn receive(&mut self, byte: u8) {
        if !self.is_receiving() {
            return;
        }
        let lost = self.fifo.len() == FIFO_DEPTH;
        self.fifo.truncate(FIFO_DEPTH - 1);
        // The bits above a short character read as ones.
        self.fifo.push_back((byte | !(u8::MAX >> (8 - self.receive_bits())), lost));
        if self.registers[1] & RECEIVE_INTERRUPTS == ON_FIRST_BYTE {
            self.first_byte_pending |= std::mem::take(&mut self.awaits_first_byte);
        }
    }

    pub fn has_byte(&self) -> bool {
        !self.fifo.is_empty()
    }

    pub fn is_receiving(&self) -> bool {
        self.registers[3] & RECEIVER_ON != 0 && self.is_asynchronous()
    }

    pub fn requests_to_send(&self) -> bool {
        self.registers[5] & RTS != 0 || !self.uses_rts
    }

    pub fn interrupts_on_receive(&self) -> bool {
        self.registers[1] & RECEIVE_INTERRUPTS != 0
    }

    /// What the receiver and the transmitter each want an interrupt for, if anything.
    pub fn causes(&self) -> [Option<Cause>; 2] {
        let receiver = match self.registers[1] & RECEIVE_INTERRUPTS {
            0 => None,
            _ if self.has_overrun() => Some(Cause::Overrun),
            ON_FIRST_BYTE => self.first_byte_pending.then_some(Cause::Received),
            _ => self.has_byte().then_some(Cause::Received),
        };
        [receiver, self.transmit_pending.then_some(Cause::TransmitEmpty)]
    }

    fn has_overrun(&self) -> bool {
        self.overrun_latched || self.fifo.front().is_some_and(|&(_, lost)| lost)
    }

    fn is_asynchronous(&self) -> bool {
        self.registers[4] & STOP_BITS != 0
    }

    fn divisor(&self) -> u64 {
        DIVISORS[usize::from(self.registers[4] >> 6)]
    }

    fn receive_bits(&self) -> u8 {
        DATA_BITS[usize::from(self.registers[3] >> 6)]
    }

    fn transmit_bits(&self) -> u8 {
        DATA_BITS[usize::from(self.registers[5] >> 5 & 3)]
    }
}
