//! The instruction loop, and the machine cycles and operands that instructions are made of.
//!
//! An opcode has three bit fields, which are its three octal digits `x`, `y` and `z`; `y` splits
//! again into a register pair `p` and a bit `q`. Each decoder takes the opcode as a constant, so
//! the compiler resolves the fields and leaves only the instruction's own work.

use super::{Bus, Clock, Cpu, Exit};

/// Calls `$engine.$decoder::<OPCODE>()` with the opcode as a compile-time constant.
macro_rules! dispatch {
    ($engine:ident.$decoder:ident($opcode:expr)) => {
        seq_macro::seq!(OPCODE in 0..=255 {
            match $opcode {
                #(OPCODE => $engine.$decoder::<OPCODE>(),)*
            }
        })
    };
}
pub(super) use dispatch;

pub(super) const fn x(opcode: u8) -> u8 {
    opcode >> 6
}

pub(super) const fn y(opcode: u8) -> u8 {
    opcode >> 3 & 7
}

pub(super) const fn z(opcode: u8) -> u8 {
    opcode & 7
}

pub(super) const fn p(opcode: u8) -> u8 {
    opcode >> 4 & 3
}

pub(super) const fn q(opcode: u8) -> bool {
    opcode & 8 != 0
}

/// The register code that stands for `(HL)`.
pub(super) const MEMORY: u8 = 6;

#[inline(always)]
pub(super) fn high(word: u16) -> u8 {
    (word >> 8) as u8
}

#[inline(always)]
pub(super) fn word(high: u8, low: u8) -> u16 {
    u16::from(high) << 8 | u16::from(low)
}

/// A running processor. It holds its own copy of the busiest registers, and every method is
/// inlined into the loop, so that they can stay in the host's registers.
pub(super) struct Engine<'a, B> {
    pub cpu: &'a mut Cpu,
    pub bus: &'a mut B,
    pub clock: Clock,
    pub fetches: u64,
    pub pc: u16,
    pub sp: u16,
    pub a: u8,
    pub f: u8,
    pub bc: u16,
    pub de: u16,
    pub hl: u16,
    /// IX or IY, during an instruction with that prefix.
    pub index: u16,
}

impl<'a, B: Bus> Engine<'a, B> {
    /// Runs instructions until the time `pause`, and at least one.
    #[inline(never)]
    pub fn run(cpu: &'a mut Cpu, bus: &'a mut B, pause: u64) -> Exit {
        let mut engine = Self::load(cpu, bus, pause);
        loop {
            dispatch!(engine.unprefixed(engine.fetch_opcode()));
            if engine.clock.now >= engine.clock.pause {
                return engine.store();
            }
        }
    }

    #[inline(always)]
    pub fn load(cpu: &'a mut Cpu, bus: &'a mut B, pause: u64) -> Self {
        let clock = Clock { now: cpu.cycles, pause, exit: Exit::Deadline };
        let Cpu { fetches, pc, sp, a, f, bc, de, hl, .. } = *cpu;
        Self { cpu, bus, clock, fetches, pc, sp, a, f, bc, de, hl, index: 0 }
    }

    /// Puts the registers back.
    #[inline(always)]
    pub fn store(self) -> Exit {
        let Self { cpu, clock, fetches, pc, sp, a, f, bc, de, hl, .. } = self;
        (cpu.cycles, cpu.fetches, cpu.pc, cpu.sp) = (clock.now, fetches, pc, sp);
        (cpu.a, cpu.f, cpu.bc, cpu.de, cpu.hl) = (a, f, bc, de, hl);
        clock.exit
    }

    /// Leaves the loop after this instruction, to look at `HALT` and the interrupt lines.
    #[inline(always)]
    pub fn pause(&mut self) {
        self.clock.pause = 0;
    }

    /// Spends T-states, on the bus or inside the processor.
    #[inline(always)]
    pub fn spend(&mut self, t_states: u64) {
        self.clock.now = self.clock.now.wrapping_add(t_states);
    }

    /// Counts the first machine cycle of an instruction, which also refreshes memory.
    #[inline(always)]
    pub fn refresh(&mut self) {
        self.fetches = self.fetches.wrapping_add(1);
        self.spend(1);
    }

    #[inline(always)]
    pub fn fetch_opcode(&mut self) -> u8 {
        self.refresh();
        self.fetch()
    }

    #[inline(always)]
    pub fn fetch(&mut self) -> u8 {
        let byte = self.bus.peek(self.pc);
        self.pc = self.pc.wrapping_add(1);
        self.spend(3);
        byte
    }

    #[inline(always)]
    pub fn fetch_word(&mut self) -> u16 {
        let low = self.fetch();
        word(self.fetch(), low)
    }

    /// One access. The bus gets a copy of the clock: a pointer into `self`, handed to a function
    /// that is not inlined, would force all the registers into memory.
    #[inline(always)]
    fn access<T>(&mut self, t_states: u64, access: impl FnOnce(&mut B, &mut Clock) -> T) -> T {
        self.spend(t_states);
        let mut clock = self.clock;
        let result = access(self.bus, &mut clock);
        (self.clock.pause, self.clock.exit) = (clock.pause, clock.exit);
        result
    }

    #[inline(always)]
    pub fn read(&mut self, address: u16) -> u8 {
        self.access(
            3,
            #[inline(always)]
            |bus, clock| bus.read(address, clock),
        )
    }

    #[inline(always)]
    pub fn write(&mut self, address: u16, value: u8) {
        self.access(
            3,
            #[inline(always)]
            |bus, clock| bus.write(address, value, clock),
        );
    }

    #[inline(always)]
    pub fn input(&mut self, port: u16) -> u8 {
        self.pause();
        self.access(
            4,
            #[inline(always)]
            |bus, clock| bus.input(port, clock),
        )
    }

    #[inline(always)]
    pub fn output(&mut self, port: u16, value: u8) {
        self.pause();
        self.access(
            4,
            #[inline(always)]
            |bus, clock| bus.output(port, value, clock),
        );
    }

    #[inline(always)]
    pub fn read_word(&mut self, address: u16) -> u16 {
        let low = self.read(address);
        word(self.read(address.wrapping_add(1)), low)
    }

    /// The operand `(nn)` of a 16-bit load.
    #[inline(always)]
    pub fn load_direct(&mut self) -> u16 {
        let address = self.fetch_word();
        self.cpu.wz = address.wrapping_add(1);
        self.read_word(address)
    }

    /// The operand `(nn)` of a 16-bit store.
    #[inline(always)]
    pub fn store_direct(&mut self, value: u16) {
        let address = self.fetch_word();
        self.cpu.wz = address.wrapping_add(1);
        self.write(address, value as u8);
        self.write(address.wrapping_add(1), high(value));
    }

    #[inline(always)]
    pub fn push(&mut self, value: u16) {
        self.spend(1);
        self.write(self.sp.wrapping_sub(1), high(value));
        self.sp = self.sp.wrapping_sub(2);
        self.write(self.sp, value as u8);
    }

    #[inline(always)]
    pub fn pop(&mut self) -> u16 {
        let value = self.read_word(self.sp);
        self.sp = self.sp.wrapping_add(2);
        value
    }

    #[inline(always)]
    pub fn jump(&mut self, target: u16) {
        (self.pc, self.cpu.wz) = (target, target);
    }

    #[inline(always)]
    pub fn call(&mut self, target: u16) {
        self.push(self.pc);
        self.jump(target);
    }

    #[inline(always)]
    pub fn ret(&mut self) {
        let target = self.pop();
        self.jump(target);
    }

    /// HL, or the index register that a prefix puts in its place.
    #[inline(always)]
    pub fn hl_or_index<const INDEXED: bool>(&mut self) -> &mut u16 {
        if INDEXED { &mut self.index } else { &mut self.hl }
    }

    /// BC, DE, HL or SP.
    #[inline(always)]
    pub fn pair<const INDEXED: bool>(&mut self, code: u8) -> u16 {
        match code {
            0 => self.bc,
            1 => self.de,
            2 => *self.hl_or_index::<INDEXED>(),
            _ => self.sp,
        }
    }

    #[inline(always)]
    pub fn set_pair<const INDEXED: bool>(&mut self, code: u8, value: u16) {
        match code {
            0 => self.bc = value,
            1 => self.de = value,
            2 => *self.hl_or_index::<INDEXED>() = value,
            _ => self.sp = value,
        }
    }

    /// B, C, D, E, H, L or (for 7) A.
    #[inline(always)]
    pub fn register<const INDEXED: bool>(&mut self, code: u8) -> u8 {
        let pair = self.pair::<INDEXED>(code >> 1);
        match code {
            7 => self.a,
            0 | 2 | 4 => high(pair),
            _ => pair as u8,
        }
    }

    #[inline(always)]
    pub fn set_register<const INDEXED: bool>(&mut self, code: u8, value: u8) {
        if code == 7 {
            self.a = value;
        } else {
            let old = self.pair::<INDEXED>(code >> 1);
            let new = if code & 1 == 0 { word(value, old as u8) } else { word(high(old), value) };
            self.set_pair::<INDEXED>(code >> 1, new);
        }
    }

    /// The address of the operand `(HL)`, or of `(IX+d)`, whose displacement it fetches.
    #[inline(always)]
    pub fn operand_address<const INDEXED: bool>(&mut self) -> u16 {
        if !INDEXED {
            return self.hl;
        }
        let displacement = self.fetch() as i8;
        self.cpu.wz = self.index.wrapping_add_signed(displacement.into());
        self.cpu.wz
    }

    /// The same, for the instructions that have no other fetch to hide the addition behind.
    #[inline(always)]
    pub fn await_operand_address<const INDEXED: bool>(&mut self) -> u16 {
        self.spend(if INDEXED { 5 } else { 0 });
        self.operand_address::<INDEXED>()
    }
}
