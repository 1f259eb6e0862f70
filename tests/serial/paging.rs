//! Each kind of paging, and the banks of a large ROM chip.

use forthsmith::machine::Machine;
use forthsmith::machine::serial::SerialMachine;

use crate::rig::{board, running, settle};

/// Runs `steps` from RAM. After each, it notes whether address 0 can be written to.
fn is_ram_after(name: &str, steps: &[&str]) -> Vec<bool> {
    let probe = "ld a, (0) / cpl / ld (0), a / ld hl, 0 / sub (hl) / ld (de), a / inc de";
    let steps: Vec<_> = steps.iter().map(|step| format!("{step} / {probe}")).collect();
    let ram = *board(name).ram.unwrap().start() + 0x2000;
    let source = format!(" org {ram} / ld de, {ram} - 16 / {} / halt", steps.join(" / "));
    let mut machine = running(&source, &board(name));
    settle(&mut machine);
    (0..steps.len() as u16).map(|n| machine.peek(ram - 16 + n) == 0).collect()
}

const ONE: &str = "ld a, 1 / out (0x38), a";
const ZERO: &str = "xor a / out (0x38), a";

#[test]
fn each_switch_acts_in_its_own_way() {
    let steps = ["nop", ZERO, ONE, ONE, ZERO];
    assert_eq!(is_ram_after("rc2014-pro", &steps), [false, true, false, true, false]);
    assert_eq!(is_ram_after("searle-cpm", &steps), [false, true, true, true, true]);
    assert_eq!(is_ram_after("sc114", &steps), [false, false, true, true, false]);
    assert_eq!(is_ram_after("rc2014", &steps), [false; 5]);
    let steps = ["nop", "ld a, 1 / out (0xFF), a", "xor a / out (0xFF), a"];
    assert_eq!(is_ram_after("tec1g", &steps), [false, true, false]);
}

#[test]
fn a_reset_brings_the_rom_back() {
    let mut machine = running(" org 0 / out (0x38), a", &board("searle-cpm"));
    machine.run(1).unwrap();
    assert_ne!([machine.peek(0), machine.peek(1)], [0xD3, 0x38]);
    machine.restart();
    assert_eq!([machine.peek(0), machine.peek(1)], [0xD3, 0x38]);
}

#[test]
fn the_sc114_has_two_sets_of_ram() {
    let source =
        " org 0 / ld hl, 0x9000 / ld (hl), 5 / ld a, 1 / out (0x30), a / ld (hl), 6 / halt";
    let mut machine = running(source, &board("sc114"));
    settle(&mut machine);
    assert_eq!(machine.peek(0x9000), 6);
    machine.restart();
    assert_eq!(machine.peek(0x9000), 5);
}

#[test]
fn a_bank_is_8k_of_a_chip_and_a_larger_rom_sees_the_next_too() {
    let chip: Vec<u8> = (0..8).flat_map(|bank| [bank; 0x2000]).collect();
    let seen = |name, bank| {
        let machine = SerialMachine::new(&board(name), &board(name).bank(&chip, bank).unwrap());
        [0x1FFF, 0x2000].map(|address| machine.as_ref().unwrap().peek(address))
    };
    assert_eq!(seen("rc2014", 3), [3, 0xFF]);
    assert_eq!(seen("rc2014-pro", 6), [6, 7]);
    for bank in [8, usize::MAX] {
        assert!(board("rc2014").bank(&chip, bank).unwrap_err().message.contains("no bank"));
    }
}
