//! Each BIOS call, on both boards.

use forthsmith::machine::cerberus::{BiosTiming, Cerberus, Model, Options};
use forthsmith::machine::{Card, FileName, Machine, Status};

use super::machine;

const BLOCK: u16 = 0x4000;
const MAILBOX: u16 = 0x0202;
const TICK: u64 = 160_000;

const SOUND: u8 = 1;
const LOAD: u8 = 2;
const SAVE: u8 = 3;
const DELETE: u8 = 4;
const OPEN_CATALOGUE: u8 = 5;
const NEXT_ENTRY: u8 = 6;

/// A machine that counts in HL for ever, so that a test can make calls for it.
fn counter(options: Options) -> Cerberus {
    let card = Card::in_memory([("hello.txt", "Hello"), ("a", "1")]);
    machine(&[0x21, 0, 0, 0x23, 0x18, 0xFD], card, Options { ram_fill: Some(0xEE), ..options })
}

fn request(machine: &mut Cerberus, number: u8, block: &[u8]) {
    let [low, high] = BLOCK.to_le_bytes();
    for (start, bytes) in [(BLOCK, block), (MAILBOX, &[number, low, high])] {
        (start..).zip(bytes).for_each(|(address, &byte)| machine.poke(address, byte));
    }
}

fn call(machine: &mut Cerberus, number: u8, block: &[u8]) -> u8 {
    request(machine, number, block);
    machine.run_for(1);
    machine.peek(MAILBOX)
}

fn file_block(address: u16, length: u16, name: &str) -> Vec<u8> {
    [&address.to_le_bytes(), &length.to_le_bytes(), name.as_bytes(), &[0]].concat()
}

#[test]
fn a_load_ignores_its_length_and_only_the_2100_reports_one() {
    for (model, length) in [(Model::Cerberus2080, 2), (Model::Cerberus2100, 5)] {
        let mut machine = counter(Options { model, ..Options::default() });
        assert_eq!(call(&mut machine, LOAD, &file_block(0x8000, 2, "Hello.TXT")), 0);
        assert_eq!(&machine.memory()[0x8000..0x8006], b"Hello\xEE");
        assert_eq!(machine.peek(BLOCK + 2), length);
    }
}

#[test]
fn a_load_stops_at_the_top_of_memory() {
    let mut machine = counter(Options::default());
    assert_eq!(call(&mut machine, LOAD, &file_block(0xFFFE, 0, "hello.txt")), 0);
    assert_eq!((&machine.memory()[0xFFFE..], machine.peek(0)), (&b"He"[..], 0xC3));
    assert_eq!(machine.peek(BLOCK + 2), 2);
}

#[test]
fn a_saved_file_can_be_deleted() {
    let (mut machine, name) = (counter(Options::default()), FileName::new("new.bin").unwrap());
    assert_eq!(call(&mut machine, SAVE, &file_block(0xFFFD, 3, "new.bin")), 0);
    assert_eq!(machine.card().read(&name).unwrap(), [0xEE; 3]);
    assert_eq!(call(&mut machine, DELETE, b"NEW.BIN\0"), 0);
    assert!(!machine.card().contains(&name));
}

#[test]
fn each_refusal_has_its_status() {
    let mut machine = counter(Options::default());
    for (number, block, status) in [
        (LOAD, file_block(0x8000, 0, "missing"), 0x84),
        (LOAD, file_block(0x8000, 0, "../a"), 0x84),
        (LOAD, file_block(0x8000, 0, ""), 0x86),
        (SAVE, file_block(0x8000, 1, "/tmp/x"), 0x85),
        (SAVE, file_block(0x8000, 1, ""), 0x86),
        (SAVE, file_block(0x8000, 1, "HELLO.txt"), 0x88),
        (SAVE, file_block(0x8000, 0, "x"), 0x89),
        (SAVE, file_block(0xFFFF, 2, "x"), 0x89),
        (DELETE, b"missing\0".to_vec(), 0x84),
        (DELETE, vec![0], 0x86),
        (NEXT_ENTRY, vec![], 0x8B),
    ] {
        assert_eq!(call(&mut machine, number, &block), status, "call {number} with {block:?}");
    }
    assert_eq!(machine.card().list().len(), 2);
}

#[test]
fn the_catalogue_gives_sizes_and_upper_case_names() {
    let mut machine = counter(Options::default());
    assert_eq!(call(&mut machine, OPEN_CATALOGUE, &[]), 0);
    for entry in [&b"\x01\0\0\0A\0"[..], b"\x05\0\0\0HELLO.TXT\0"] {
        assert_eq!(call(&mut machine, NEXT_ENTRY, &[]), 0);
        assert!(machine.memory()[BLOCK.into()..].starts_with(entry));
    }
    assert_eq!(call(&mut machine, NEXT_ENTRY, &[]), 0x8B);
}

#[test]
fn only_the_2100_has_background_sound() {
    assert_eq!(call(&mut counter(Options::default()), 0x7E, &[0; 4]), 0);
    let mut older = counter(Options { model: Model::Cerberus2080, ..Options::default() });
    assert_eq!(call(&mut older, 0x7E, &[0; 4]), 0x83);
    assert_eq!(older.take_warnings()[0].message, "the BIOS has no call $7E");
}

#[test]
fn a_real_bios_answers_at_the_tick_and_holds_the_z80_for_a_sound() {
    let mut machine = counter(Options { bios_timing: BiosTiming::NextTick, ..Options::default() });
    request(&mut machine, SOUND, &[0xB8, 0x01, 2, 0]);
    machine.run_for(TICK - 100);
    assert_eq!(machine.peek(MAILBOX), SOUND);
    machine.run_for(200);
    assert_eq!(machine.peek(MAILBOX), 0);
    let count = machine.z80().unwrap().hl;
    machine.run_for(5 * TICK - 1000);
    assert_eq!(machine.z80().unwrap().hl, count);
    machine.run_for(2000);
    assert_ne!(machine.z80().unwrap().hl, count);
}

#[test]
fn a_reset_ends_the_program_until_it_is_restarted() {
    let mut machine = counter(Options::default());
    request(&mut machine, 0x7F, &[]);
    assert_eq!(machine.run(100).unwrap(), Status::Exited);
    machine.restart();
    assert_eq!(machine.run(100).unwrap(), Status::Running);
}
