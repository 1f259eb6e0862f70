//! When an interrupt is accepted, and what happens then.

use super::engine::{Engine, word};
use super::{Bus, Cpu, Exit, InterruptMode};

const NMI_HANDLER: u16 = 0x0066;
const MODE_1_HANDLER: u16 = 0x0038;

#[derive(Clone, Copy)]
pub(super) enum Interrupt {
    NonMaskable,
    /// With the byte on the data bus.
    Maskable(u8),
}

impl Cpu {
    /// Whether the last instruction keeps an interrupt waiting until after the next.
    pub(super) fn interrupts_deferred(&self) -> bool {
        self.fetch_after_ei == self.fetches + 1 || self.after_prefix()
    }

    fn after_prefix(&self) -> bool {
        self.fetch_after_prefix == self.fetches + 1
    }

    pub(super) fn due_interrupt(&self, bus: &impl Bus) -> Option<Interrupt> {
        if self.nmi_pending && !self.after_prefix() {
            Some(Interrupt::NonMaskable)
        } else if self.iff1 && !self.interrupts_deferred() {
            bus.interrupt().map(Interrupt::Maskable)
        } else {
            None
        }
    }
}

impl<'a, B: Bus> Engine<'a, B> {
    /// Enters the handler.
    pub fn accept(cpu: &'a mut Cpu, bus: &'a mut B, interrupt: Interrupt) -> Exit {
        (cpu.halted, cpu.iff1) = (false, false);
        let mut engine = Self::load(cpu, bus, 0);
        engine.refresh();
        match interrupt {
            Interrupt::NonMaskable => {
                engine.cpu.nmi_pending = false;
                engine.spend(3);
                engine.call(NMI_HANDLER);
            }
            Interrupt::Maskable(data) => engine.accept_maskable(data),
        }
        engine.store()
    }

    fn accept_maskable(&mut self, data: u8) {
        self.cpu.iff2 = false;
        self.spend(5);
        self.push(self.pc);
        let handler = match self.cpu.interrupt_mode {
            InterruptMode::Instruction => u16::from(data & 0o070),
            InterruptMode::Restart => MODE_1_HANDLER,
            InterruptMode::Vectored => self.read_word(word(self.cpu.i, data)),
        };
        self.jump(handler);
    }

    /// `EI`.
    #[inline(always)]
    pub fn enable_interrupts(&mut self) {
        (self.cpu.iff1, self.cpu.iff2) = (true, true);
        self.cpu.fetch_after_ei = self.fetches.wrapping_add(1);
        self.pause();
    }

    /// `RETN` and `RETI`.
    #[inline(always)]
    pub fn return_from_interrupt(&mut self) {
        self.cpu.iff1 = self.cpu.iff2;
        self.ret();
        self.pause();
    }
}
