//! The RAXOFT tests for the ZX Spectrum, which reach what zexall cannot: the port instructions,
//! the address latch, and the flags of `CCF` after every instruction.

use super::crates::crate_file;
use crate::board::{Kind, loaded};

const ORIGIN: usize = 0x8000;
const PRINT_ROUTINE: usize = 0x0010;
const OPEN_CHANNEL_ROUTINE: usize = 0x1601;
const PRINTER_PORT: u8 = 0x77;
const IDLE_KEYBOARD: u8 = 0xBF;

fn passes(name: &str) {
    let program = std::fs::read(crate_file("iz80", &format!("tests/res/{name}"))).unwrap();
    let (mut cpu, mut board) = loaded(&[0xCD, 0x00, 0x80, 0x76]); // CALL ORIGIN  HALT
    board.ram.bytes[ORIGIN..][..program.len()].copy_from_slice(&program);
    let print = [0xD3, PRINTER_PORT, 0xC9]; // OUT (PRINTER_PORT),A  RET
    board.ram.bytes[PRINT_ROUTINE..][..print.len()].copy_from_slice(&print);
    board.ram.bytes[OPEN_CHANNEL_ROUTINE] = 0xC9;
    board.port_value = Some(IDLE_KEYBOARD);

    let mut report = String::new();
    while !cpu.halted && cpu.cycles < 10_000_000_000 {
        cpu.run(&mut board, cpu.cycles + 100_000);
        let outputs = board.accesses.drain(..).filter(|access| access.kind == Kind::Output);
        let printed = outputs.filter(|access| access.address as u8 == PRINTER_PORT);
        report.extend(printed.map(|access| char::from(access.value)));
    }
    assert!(report.contains("all tests passed"), "{}", report.replace('\r', "\n"));
}

#[test]
#[ignore = "needs the crate iz80"]
fn registers_and_flags() {
    passes("z80full.out");
}

#[test]
#[ignore = "needs the crate iz80"]
fn flags_of_ccf() {
    passes("z80ccf.out");
}

#[test]
#[ignore = "needs the crate iz80"]
fn address_latch() {
    passes("z80memptr.out");
}
