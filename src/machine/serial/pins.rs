//! A serial line on bare port pins, and the terminal's UART at the other end of it.
//!
//! The UART starts at a falling edge and samples the middle of each bit, so a program whose delays
//! are wrong sends wrong bytes. Each call says what the time is, in T-states.

use super::earliest;

/// The start bit, eight data bits and the first stop bit.
const SAMPLES: u64 = 10;
/// A program listens once it has read the input so often, each time within half a bit.
const READS_TO_LISTEN: u32 = 3;
/// A program may gather bytes before it echoes any. Paced typing rests after so many.
const LONGEST_BURST: u32 = 64;
/// Such a program has seen that no more are coming after a twentieth of a second.
const RESTS_PER_SECOND: u64 = 20;
/// On a slow line it needs the time of some bytes too.
const REST_FRAMES: u64 = 6;

/// A byte on its way along a wire.
#[derive(Clone, Copy, Debug)]
struct Frame {
    start: u64,
    byte: u8,
}

#[derive(Clone, Debug)]
pub(super) struct Pins {
    cpu_hz: u64,
    baud: u64,
    stop_bits: u64,
    /// The output. Its latch is cleared by a reset, which the terminal sees as a break.
    transmit_high: bool,
    /// What the terminal is reading, and how many samples it has taken.
    outgoing: Option<(Frame, u64)>,
    /// A byte that the terminal has read.
    delivered: Option<u8>,
    rts_high: bool,
    /// A program that never lowers RTS is meant for a cable without it.
    uses_rts: bool,
    incoming: Option<Frame>,
    /// When the last incoming frame ended.
    quiet_since: u64,
    /// A byte that starts when the program listens.
    offered: Option<u8>,
    last_read_at: u64,
    quick_reads: u32,
    /// The offered bytes that have gone since the program last sent anything.
    burst: u32,
}

impl Pins {
    pub fn new(cpu_hz: u32, baud: u32, stop_bits: u8) -> Self {
        Self {
            cpu_hz: cpu_hz.max(1).into(),
            baud: baud.max(1).into(),
            stop_bits: stop_bits.into(),
            transmit_high: false,
            outgoing: None,
            delivered: None,
            rts_high: false,
            uses_rts: false,
            incoming: None,
            quiet_since: 0,
            offered: None,
            last_read_at: 0,
            quick_reads: 0,
            burst: 0,
        }
    }

    /// Clears the output latches.
    pub fn reset(&mut self) {
        (self.transmit_high, self.rts_high, self.uses_rts) = (false, false, false);
        (self.outgoing, self.offered) = (None, None);
    }

    pub fn baud(&self) -> u64 {
        self.baud
    }

    /// The T-states that one byte from the terminal takes.
    pub fn frame_time(&self) -> u64 {
        ((9 + self.stop_bits) * self.cpu_hz).div_ceil(self.baud)
    }

    /// How long a program may wait for a further byte before it acts on those that it has.
    pub fn settling_time(&self) -> u64 {
        self.cpu_hz / RESTS_PER_SECOND + REST_FRAMES * self.frame_time()
    }

    /// Sets the output, and says whether that changed it.
    pub fn write_transmit(&mut self, high: bool, now: u64) -> bool {
        self.sample_until(now);
        if self.transmit_high && !high && self.outgoing.is_none() {
            (self.outgoing, self.burst) = (Some((Frame { start: now, byte: 0 }, 0)), 0);
        }
        std::mem::replace(&mut self.transmit_high, high) != high
    }

    pub fn write_rts(&mut self, high: bool) {
        (self.rts_high, self.uses_rts) = (high, self.uses_rts || !high);
    }

    pub fn requests_to_send(&self) -> bool {
        !(self.rts_high && self.uses_rts)
    }

    /// Whether the input is high.
    pub fn read_receive(&mut self, now: u64) -> bool {
        self.end_incoming(now);
        let is_quick = now.saturating_sub(self.last_read_at) * self.baud * 2 < self.cpu_hz;
        let is_idle = self.incoming.is_none() && self.requests_to_send();
        self.quick_reads = if is_quick && is_idle { self.quick_reads.saturating_add(1) } else { 0 };
        self.last_read_at = now;
        if self.burst > 0 && now >= self.quiet_since + self.settling_time() {
            self.burst = 0;
        }
        let listens = self.quick_reads >= READS_TO_LISTEN && self.burst < LONGEST_BURST;
        if let Some(byte) = self.offered.take_if(|_| listens) {
            self.burst += 1;
            self.receive(byte, now);
        }
        self.incoming.is_none_or(|Frame { start, byte }| {
            match now.saturating_sub(start) * self.baud / self.cpu_hz {
                0 => false,
                bit @ 1..=8 => byte >> (bit - 1) & 1 == 1,
                _ => true,
            }
        })
    }

    /// Starts a byte at `now`, whatever the program is doing.
    pub fn receive(&mut self, byte: u8, now: u64) {
        self.incoming = Some(Frame { start: now, byte });
        self.quiet_since = now + self.frame_time();
    }

    /// Starts a byte when the program next listens.
    pub fn offer(&mut self, byte: u8) {
        self.offered = Some(byte);
    }

    /// Whether a byte is offered or on its way.
    pub fn has_byte(&self) -> bool {
        self.offered.is_some() || self.incoming.is_some()
    }

    /// When a byte next gets to the end of either wire.
    pub fn next_event(&self) -> Option<u64> {
        let outgoing = self.outgoing.map(|(frame, _)| self.sample_time(frame, SAMPLES - 1));
        earliest(outgoing, self.incoming.map(|_| self.quiet_since))
    }

    /// The byte that the terminal has read by `now`.
    pub fn advance(&mut self, now: u64) -> Option<u8> {
        self.end_incoming(now);
        self.sample_until(now);
        self.delivered.take()
    }

    fn end_incoming(&mut self, now: u64) {
        self.incoming.take_if(|_| now >= self.quiet_since);
    }

    fn sample_time(&self, frame: Frame, sample: u64) -> u64 {
        frame.start + (2 * sample + 1) * self.cpu_hz / (2 * self.baud)
    }

    /// A start bit that does not last is noise. A byte with no stop bit is passed on as it is.
    fn sample_until(&mut self, now: u64) {
        while let Some((mut frame, sample)) = self.outgoing
            && self.sample_time(frame, sample) <= now
        {
            self.outgoing = match sample {
                0 if self.transmit_high => None,
                0..=8 => {
                    frame.byte = frame.byte >> 1 | u8::from(self.transmit_high) << 7;
                    Some((frame, sample + 1))
                }
                _ => {
                    self.delivered = Some(frame.byte);
                    None
                }
            };
        }
    }
}
