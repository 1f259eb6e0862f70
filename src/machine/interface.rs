//! What every emulated computer offers to those who drive it.

use std::time::Duration;

use super::{Key, Screen};
use crate::source::Diagnostic;
use crate::z80::cpu::Cpu;

/// What the guest is doing when [`Machine::run`] returns.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    /// It is at work.
    Running,
    /// It has read every key, and nothing will change until it gets another.
    Waiting {
        /// The cycle at which its work ended.
        since: u64,
    },
    /// It seems to wait for a key but is not still: it may be counting towards a timeout.
    /// A [`Driver`](super::Driver) types now; at a terminal the guest keeps running.
    Polling {
        /// The cycle at which its work ended.
        since: u64,
    },
    /// It has ended, and stays so until it is restarted.
    Exited,
}

/// An emulated computer with a program in it.
pub trait Machine {
    /// Runs for about `cycles`, or less if the guest waits or exits.
    ///
    /// `run(1)` executes one instruction, and the guest behaves alike however its time is sliced.
    /// An error is something that the guest cannot survive.
    fn run(&mut self, cycles: u64) -> Result<Status, Diagnostic>;

    /// The cycles since power-on; on a Z80, T-states.
    fn cycles(&self) -> u64;

    /// The cycles in a second of real time.
    fn clock_hz(&self) -> u64;

    /// The address of the next instruction.
    fn program_counter(&self) -> u16;

    /// The processor, if it is a Z80.
    fn z80(&self) -> Option<&Cpu> {
        None
    }

    /// The byte that the CPU would read at `address`, without disturbing any device.
    fn peek(&self, address: u16) -> u8;

    /// Types one code. Codes that come faster than the guest reads them are queued.
    fn press(&mut self, code: u8);

    /// The code that `key` sends, if it sends just one.
    fn key_code(&self, key: Key) -> Option<u8> {
        key.ascii()
    }

    /// Takes what the guest has printed since the last call, as the bytes a terminal would get.
    fn take_output(&mut self) -> Vec<u8>;

    /// Takes the warnings raised since the last call.
    fn take_warnings(&mut self) -> Vec<Diagnostic> {
        Vec::new()
    }

    /// How long a real machine would have waited for its card since power-on, if that is known.
    fn card_time(&self) -> Duration {
        Duration::ZERO
    }

    /// The display, or `None` if the console is a stream of bytes.
    fn screen(&self) -> Option<Screen> {
        None
    }

    /// Stops the guest and starts it again, as the reset button would: memory is kept, and the
    /// clock runs on.
    fn restart(&mut self);
}

/// Lets a driver borrow or box a machine whose type it does not know.
macro_rules! forward_machine {
    ($pointer:ty) => {
        impl<M: Machine + ?Sized> Machine for $pointer {
            fn run(&mut self, cycles: u64) -> Result<Status, Diagnostic> {
                (**self).run(cycles)
            }
            fn cycles(&self) -> u64 {
                (**self).cycles()
            }
            fn clock_hz(&self) -> u64 {
                (**self).clock_hz()
            }
            fn program_counter(&self) -> u16 {
                (**self).program_counter()
            }
            fn z80(&self) -> Option<&Cpu> {
                (**self).z80()
            }
            fn peek(&self, address: u16) -> u8 {
                (**self).peek(address)
            }
            fn press(&mut self, code: u8) {
                (**self).press(code)
            }
            fn key_code(&self, key: Key) -> Option<u8> {
                (**self).key_code(key)
            }
            fn take_output(&mut self) -> Vec<u8> {
                (**self).take_output()
            }
            fn take_warnings(&mut self) -> Vec<Diagnostic> {
                (**self).take_warnings()
            }
            fn card_time(&self) -> Duration {
                (**self).card_time()
            }
            fn screen(&self) -> Option<Screen> {
                (**self).screen()
            }
            fn restart(&mut self) {
                (**self).restart()
            }
        }
    };
}

forward_machine!(&mut M);
forward_machine!(Box<M>);

/// In the `impl Machine` of a type that wraps its field `machine`: the methods that only look.
macro_rules! look_through {
    () => {
        fn cycles(&self) -> u64 {
            self.machine.cycles()
        }
        fn clock_hz(&self) -> u64 {
            self.machine.clock_hz()
        }
        fn program_counter(&self) -> u16 {
            self.machine.program_counter()
        }
        fn z80(&self) -> Option<&$crate::z80::cpu::Cpu> {
            self.machine.z80()
        }
        fn peek(&self, address: u16) -> u8 {
            self.machine.peek(address)
        }
        fn key_code(&self, key: $crate::machine::Key) -> Option<u8> {
            self.machine.key_code(key)
        }
        fn card_time(&self) -> std::time::Duration {
            self.machine.card_time()
        }
        fn screen(&self) -> Option<$crate::machine::Screen> {
            self.machine.screen()
        }
    };
}
pub(crate) use look_through;
