//! The C twins in `benches/native/`, compiled by SDCC and run on a bare Z80.

use forthsmith::z80::cpu::{Bus, Clock, Cpu, Ram};

use crate::common::Folder;
use crate::native::{LIMIT_T_STATES, Outcome};

const CODE: u16 = 0x8000;
const DATA: u16 = 0xA000;
/// Where `putchar` in `crt0.s` writes.
const CONSOLE_PORT: u8 = 1;
/// The twin returns here. Nothing else is at the bottom of memory.
const EXIT: u16 = 0;

/// Compiles and runs `NAME.c`, which is in `folder` with `crt0.s`.
pub fn measure(folder: &Folder, name: &str) -> Outcome {
    let tool = |program, arguments: String| {
        folder.run_tool(program, &arguments.split(' ').collect::<Vec<_>>()).success()
    };
    tool("sdasz80", "-o crt0.s".into());
    tool("sdcc", format!("-mz80 --opt-code-speed --max-allocs-per-node 50000 -c {name}.c"));
    let places = format!("--code-loc {CODE:#x} --data-loc {DATA:#x}");
    tool("sdcc", format!("-mz80 --no-std-crt0 {places} -o {name}.ihx crt0.rel {name}.rel"));
    tool("makebin", format!("-p -s 65536 -o {CODE} {name}.ihx {name}.twin"));
    run(&folder.read(&format!("{name}.twin")))
}

struct Console {
    ram: Ram,
    printed: String,
}

impl Bus for Console {
    fn peek(&self, address: u16) -> u8 {
        self.ram.peek(address)
    }

    fn write(&mut self, address: u16, value: u8, clock: &mut Clock) {
        self.ram.write(address, value, clock);
    }

    fn output(&mut self, port: u16, value: u8, _clock: &mut Clock) {
        if port as u8 == CONSOLE_PORT {
            self.printed.push(value.into());
        }
    }
}

fn run(code: &[u8]) -> Outcome {
    let mut bus = Console { ram: Ram::default(), printed: String::new() };
    bus.ram.bytes[CODE.into()..][..code.len()].copy_from_slice(code);
    let mut cpu = Cpu::default();
    // Memory starts as zeros, so the top cell holds `EXIT`.
    (cpu.pc, cpu.sp) = (CODE, u16::MAX - 1);
    while cpu.pc != EXIT {
        assert!(cpu.cycles < LIMIT_T_STATES, "a C twin does not end");
        cpu.step(&mut bus);
    }
    Outcome { printed: bus.printed, t_states: cpu.cycles, bytes: code.len() as u64 }
}
