//! The Motorola 6850 ACIA, with /CTS and /DCD tied low and a line that has no noise.
//!
//! The chip keeps no clock of its own: each call says what the time is, in T-states.

const RECEIVED: u8 = 0x01;
const TRANSMIT_EMPTY: u8 = 0x02;
const OVERRUN: u8 = 0x20;
const INTERRUPTING: u8 = 0x80;

const DIVISOR_BITS: u8 = 0x03;
const MASTER_RESET: u8 = 0x03;
const EIGHT_BITS: u8 = 0x10;
const TRANSMIT_BITS: u8 = 0x60;
const TRANSMIT_INTERRUPT: u8 = 0x20;
const RTS_HIGH: u8 = 0x40;
const RECEIVE_INTERRUPT: u8 = 0x80;

/// Divide by 64, 8N1, no interrupts: the mode for a program that never sets one.
const POWER_ON_MODE: u8 = 0x16;
const DIVISORS: [u64; 4] = [1, 16, 64, 64];
/// Start, data, parity and stop bits of 7E2, 7O2, 7E1, 7O1, 8N2, 8N1, 8E1 and 8O1.
const FRAME_BITS: [u64; 8] = [11, 11, 10, 10, 11, 10, 11, 11];

/// What the receive register holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Receiver {
    Empty,
    Full,
    /// A later byte was lost. That shows only once the good one has been read.
    FullAndLost,
    Overrun,
}

/// The chip.
#[derive(Clone, Debug)]
pub(super) struct Acia {
    cpu_hz: u64,
    baud_clock_hz: u64,
    control: u8,
    receiver: Receiver,
    received: u8,
    /// The byte that waits for the shifter.
    holding: Option<u8>,
    shifter_free_at: u64,
    /// Whether sending takes no time.
    pub always_ready: bool,
}

impl Acia {
    pub fn new(cpu_hz: u32, baud_clock_hz: u32) -> Self {
        Self {
            cpu_hz: cpu_hz.into(),
            baud_clock_hz: baud_clock_hz.max(1).into(),
            control: POWER_ON_MODE,
            receiver: Receiver::Empty,
            received: 0,
            holding: None,
            shifter_free_at: 0,
            always_ready: false,
        }
    }

    pub fn baud(&self) -> u64 {
        self.baud_clock_hz / self.divisor()
    }

    fn divisor(&self) -> u64 {
        DIVISORS[usize::from(self.control & DIVISOR_BITS)]
    }

    /// The T-states that one byte takes on the line.
    pub fn frame_time(&self) -> u64 {
        let bits = FRAME_BITS[usize::from(self.control >> 2 & 7)];
        (self.divisor() * bits * self.cpu_hz).div_ceil(self.baud_clock_hz)
    }

    /// Sets it up as a monitor leaves it: polled, 8N1, and as near to `baud` as it can go.
    pub fn set_up(&mut self, baud: u32) {
        let error =
            |code: &u8| (self.baud_clock_hz / DIVISORS[usize::from(*code)]).abs_diff(baud.into());
        let code = (0..MASTER_RESET).min_by_key(error).unwrap_or_default();
        self.write_control(POWER_ON_MODE & !DIVISOR_BITS | code);
    }

    pub fn status(&self) -> u8 {
        let flag = |set, bit| if set { bit } else { 0 };
        flag(self.has_byte(), RECEIVED)
            | flag(self.can_transmit(), TRANSMIT_EMPTY)
            | flag(self.receiver == Receiver::Overrun, OVERRUN)
            | flag(self.interrupting(), INTERRUPTING)
    }

    pub fn write_control(&mut self, control: u8) {
        self.control = control;
        if self.in_reset() {
            self.receiver = Receiver::Empty;
            self.holding = None;
        }
    }

    pub fn read_data(&mut self) -> u8 {
        self.receiver = match self.receiver {
            Receiver::FullAndLost => Receiver::Overrun,
            _ => Receiver::Empty,
        };
        self.received
    }

    /// Replaces a byte that still waits, as the chip does.
    pub fn write_data(&mut self, byte: u8, now: u64) {
        if !self.in_reset() {
            self.holding = Some(self.framed(byte));
            self.shifter_free_at = self.shifter_free_at.max(now);
        }
    }

    /// When the waiting byte, if there is one, moves to the shifter.
    pub fn next_shift(&self) -> Option<u64> {
        self.holding.map(|_| self.shifter_free_at)
    }

    /// The byte that has started down the line by `now`.
    pub fn shift_out(&mut self, now: u64) -> Option<u8> {
        let byte = self.holding.take_if(|_| self.shifter_free_at <= now)?;
        if !self.always_ready {
            self.shifter_free_at += self.frame_time();
        }
        Some(byte)
    }

    /// Takes a byte from the line.
    pub fn receive(&mut self, byte: u8) {
        match self.receiver {
            _ if self.in_reset() => {}
            Receiver::Empty => (self.receiver, self.received) = (Receiver::Full, self.framed(byte)),
            Receiver::Full => self.receiver = Receiver::FullAndLost,
            Receiver::FullAndLost | Receiver::Overrun => {}
        }
    }

    pub fn has_byte(&self) -> bool {
        self.receiver != Receiver::Empty
    }

    pub fn can_transmit(&self) -> bool {
        self.holding.is_none() && !self.in_reset()
    }

    /// Whether /RTS is low, which lets the other end send.
    pub fn requests_to_send(&self) -> bool {
        self.control & TRANSMIT_BITS != RTS_HIGH && !self.in_reset()
    }

    pub fn interrupts_on_receive(&self) -> bool {
        self.control & RECEIVE_INTERRUPT != 0
    }

    /// Whether /IRQ is low.
    pub fn interrupting(&self) -> bool {
        self.interrupts_on_receive() && self.has_byte()
            || self.control & TRANSMIT_BITS == TRANSMIT_INTERRUPT && self.can_transmit()
    }

    fn in_reset(&self) -> bool {
        self.control & DIVISOR_BITS == MASTER_RESET
    }

    fn framed(&self, byte: u8) -> u8 {
        if self.control & EIGHT_BITS == 0 { byte & 0x7F } else { byte }
    }
}

#[cfg(unit_tests)]
mod tests {
    use super::*;
    use crate::unit_tests::{apply, unit_test};

    fn in_mode(control: u8) -> Acia {
        let mut acia = Acia::new(7_372_800, 7_372_800);
        acia.write_control(control);
        acia
    }

    #[apply(unit_test)]
    fn a_byte_interrupts_until_it_is_read() {
        let mut acia = in_mode(0x96);
        assert_eq!(acia.status(), 0x02);
        acia.receive(b'a');
        assert_eq!(acia.status(), 0x83);
        assert_eq!((acia.read_data(), acia.status()), (b'a', 0x02));

        let mut polled = in_mode(0x16);
        polled.receive(b'a');
        assert_eq!(polled.status(), 0x03);
    }

    #[apply(unit_test)]
    fn an_overrun_loses_the_new_byte_and_shows_after_the_old_one() {
        let mut acia = in_mode(0x96);
        acia.receive(b'a');
        acia.receive(b'b');
        assert_eq!(acia.status(), 0x83);
        assert_eq!((acia.read_data(), acia.status()), (b'a', 0xA3));
        assert_eq!((acia.read_data(), acia.status()), (b'a', 0x02));
    }

    #[apply(unit_test)]
    fn a_master_reset_clears_the_status_and_stops_the_chip() {
        let mut acia = in_mode(0x96);
        acia.receive(b'a');
        acia.write_control(0x03);
        acia.receive(b'b');
        acia.write_data(b'c', 0);
        assert_eq!((acia.status(), acia.shift_out(0)), (0x00, None));
        acia.write_control(0x96);
        assert_eq!(acia.status(), 0x02);
    }

    #[apply(unit_test)]
    fn a_second_byte_waits_one_frame_for_the_shifter() {
        let mut acia = in_mode(0x36);
        acia.write_data(b'a', 100);
        assert_eq!((acia.shift_out(100), acia.status()), (Some(b'a'), 0x82));
        acia.write_data(b'b', 120);
        assert_eq!((acia.shift_out(739), acia.status()), (None, 0x00));
        assert_eq!((acia.shift_out(740), acia.status()), (Some(b'b'), 0x82));
    }

    #[apply(unit_test)]
    fn the_mode_sets_the_frame_and_rts() {
        let frames = [0x16, 0x15, 0x14, 0x12, 0x0A].map(|mode| in_mode(mode).frame_time());
        assert_eq!(frames, [640, 160, 10, 704, 640]);
        assert_eq!(Acia::new(4_000_000, 1_843_200).frame_time(), 1389);
        let rts = [0x96, 0xB6, 0xD6, 0xF6].map(|mode| in_mode(mode).requests_to_send());
        assert_eq!(rts, [true, true, false, true]);

        let mut seven_bits = in_mode(0x0A);
        seven_bits.receive(0xC1);
        assert_eq!(seven_bits.read_data(), 0x41);
    }
}
