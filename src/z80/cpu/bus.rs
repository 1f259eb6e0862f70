//! What the processor sees of a machine.

use super::Exit;

/// The time of a bus access, and the means to end the current run early.
#[derive(Clone, Copy, Debug)]
pub struct Clock {
    pub(super) now: u64,
    /// When the instruction loop next looks up.
    pub(super) pause: u64,
    pub(super) exit: Exit,
}

impl Clock {
    /// T-states since power-on, at the end of the machine cycle that makes this access.
    #[inline(always)]
    pub fn now(&self) -> u64 {
        self.now
    }

    /// Ends the run after the current instruction.
    #[inline(always)]
    pub fn stop(&mut self) {
        (self.pause, self.exit) = (0, Exit::Stopped);
    }
}

/// Memory, ports and the /INT line.
///
/// `peek`, `read` and `write` are compiled into every instruction that uses them: mark them
/// `#[inline(always)]`, keep them to a test or two, and put the rest in a `#[cold]` function.
pub trait Bus {
    /// The byte at `address`, with no side effect. Instructions are fetched with this.
    fn peek(&self, address: u16) -> u8;

    /// Reads data.
    #[inline(always)]
    fn read(&mut self, address: u16, _clock: &mut Clock) -> u8 {
        self.peek(address)
    }

    /// Writes data.
    fn write(&mut self, address: u16, value: u8, clock: &mut Clock);

    /// Reads a port. With no device there, the data bus floats high.
    fn input(&mut self, _port: u16, _clock: &mut Clock) -> u8 {
        0xFF
    }

    /// Writes a port.
    fn output(&mut self, _port: u16, _value: u8, _clock: &mut Clock) {}

    /// While /INT is held low, the byte that the device would put on the data bus.
    ///
    /// The line is sampled when a run starts, after each port access, and when interrupts become
    /// enabled. A device that pulls it at another time makes that time the deadline of a run.
    fn interrupt(&self) -> Option<u8> {
        None
    }
}

/// 64 KB of RAM and no device.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ram {
    /// The contents, by address.
    pub bytes: Box<[u8; 0x1_0000]>,
}

impl Default for Ram {
    fn default() -> Self {
        Self { bytes: Box::new([0; 0x1_0000]) }
    }
}

impl Bus for Ram {
    #[inline(always)]
    fn peek(&self, address: u16) -> u8 {
        self.bytes[usize::from(address)]
    }

    #[inline(always)]
    fn write(&mut self, address: u16, value: u8, _clock: &mut Clock) {
        self.bytes[usize::from(address)] = value;
    }
}
