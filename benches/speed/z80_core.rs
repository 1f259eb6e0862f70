//! Our Z80 core beside the crate `z80`. Both run the same bytes in a plain 64 KB of RAM, taking
//! turns in short slices so that a busy host slows them alike.

use forthsmith::build::{Options, SourceTree, Target};
use forthsmith::machine::cerberus::Cerberus;
use forthsmith::machine::{Card, Driver, Machine, Status};
use forthsmith::z80::cpu::{Cpu, Ram};

use crate::crates::crate_file;
use crate::process::{Race, timed};

const SLICE_T_STATES: u64 = 10_000_000;

/// Twice the longest work here.
const LIMIT_T_STATES: u64 = 100_000_000_000;

/// A program ends by going to address 0, where this `JR` to itself holds it.
const STAY: [u8; 2] = [0x18, 0xFE];

/// The Cerberus's keyboard: a flag, then the code.
const MAILBOX: usize = 0x0200;
const FORTH_WARM_START: u16 = 0x0208;
const START_SORTING: &[u8] = b"GO\r";

/// Fewer than the sorting lasts.
const MACHINE_SLICES: usize = 200;

/// Races the cores on zexdoc and on a Forth program. It takes about a minute.
pub fn measure() -> [Race; 2] {
    [race(&zexdoc()), race(&forth_sort())]
}

/// Races the whole Cerberus against our core alone, on the same Forth program.
pub fn measure_machine() -> Race {
    let mut cerberus = cerberus_with_sort();
    START_SORTING.iter().for_each(|&key| cerberus.press(key));
    cerberus.run_for(SLICE_T_STATES);
    let (mut cpu, mut ram) = (cerberus.z80().unwrap().clone(), copy_of_ram(&cerberus));

    let mut race = Race::new("sort.4th", "our core alone");
    for _ in 0..MACHINE_SLICES {
        race.ours += timed(|| assert_eq!(cerberus.run(SLICE_T_STATES).unwrap(), Status::Running));
        race.peer += timed(|| cpu.run(&mut ram, cerberus.cycles()));
    }
    race
}

struct Work {
    name: &'static str,
    ram: Ram,
    entry: u16,
    /// Typed on the Cerberus's keyboard, one in each slice.
    keys: &'static [u8],
}

/// zexdoc, under a BDOS that only returns.
fn zexdoc() -> Work {
    let mut ram = Ram::default();
    store(&mut ram, 0x100, &std::fs::read(crate_file("iz80", "tests/res/zexdoc.com")).unwrap());
    store(&mut ram, 5, &[0xC9, 0x00, 0xFA]); // RET, then the top of memory
    Work { name: "zexdoc", ram, entry: 0x100, keys: b"" }
}

fn forth_sort() -> Work {
    let ram = copy_of_ram(&cerberus_with_sort());
    Work { name: "sort.4th", ram, entry: FORTH_WARM_START, keys: START_SORTING }
}

/// A Cerberus on which `forth80.bin` has compiled the insertion sort.
fn cerberus_with_sort() -> Cerberus {
    let forth = Target::Forth.build(&SourceTree::built_in(), &Options::default()).unwrap();
    let card = Card::in_memory([("sort.4th", include_str!("../forth80/sort.4th"))]);
    let cerberus = Cerberus::new(&forth.image, card, Default::default());
    let mut driver = Driver::new(cerberus, LIMIT_T_STATES);
    let reply = driver.type_line("FLOAD sort.4th\n: GO 200 0 DO BENCH LOOP 0 EXECUTE ; BENCH");
    assert!(reply.unwrap().text.contains("30016 OK"), "the sort gives a wrong answer");
    driver.into_machine()
}

fn copy_of_ram(cerberus: &Cerberus) -> Ram {
    let mut ram = Ram::default();
    store(&mut ram, 0, cerberus.memory());
    ram
}

fn store(ram: &mut Ram, address: usize, bytes: &[u8]) {
    ram.bytes[address..][..bytes.len()].copy_from_slice(bytes);
}

struct PeerBus(Ram);

impl z80::Z80_io for PeerBus {
    #[inline(always)]
    fn read_byte(&self, address: u16) -> u8 {
        self.0.bytes[usize::from(address)]
    }

    #[inline(always)]
    fn write_byte(&mut self, address: u16, value: u8) {
        self.0.bytes[usize::from(address)] = value;
    }
}

fn race(work: &Work) -> Race {
    let mut ram = work.ram.clone();
    store(&mut ram, 0, &STAY);
    let (mut cpu, mut peer, mut peer_bus) = (Cpu::default(), z80::Z80::new(), PeerBus(ram.clone()));
    peer.init();
    cpu.reset();
    (cpu.pc, peer.pc) = (work.entry, work.entry);

    let mut race = Race::new(work.name, "crate z80");
    let mut t_states = 0;
    let mut keys = work.keys.iter();
    while cpu.pc != 0 {
        assert!(t_states < LIMIT_T_STATES, "{} does not end", work.name);
        let deadline = t_states + SLICE_T_STATES;
        race.ours += timed(|| cpu.run(&mut ram, deadline));
        race.peer += timed(|| t_states = run_peer(&mut peer, &mut peer_bus, t_states));
        assert_eq!((cpu.pc, cpu.cycles), (peer.pc, t_states), "the cores have parted");
        if let Some(&key) = keys.next() {
            store(&mut ram, MAILBOX, &[1, key]);
            store(&mut peer_bus.0, MAILBOX, &[1, key]);
            cpu.trigger_nmi();
            peer.pulse_nmi();
        }
    }
    race
}

/// Runs one slice, and returns the time at its end.
#[inline(never)]
fn run_peer(peer: &mut z80::Z80, bus: &mut PeerBus, start: u64) -> u64 {
    let mut now = start;
    while now < start + SLICE_T_STATES {
        now += u64::from(peer.step(bus));
    }
    now
}
