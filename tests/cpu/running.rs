//! Deadlines, early stops and single steps.

use forthsmith::z80::cpu::Exit;
use proptest::prelude::*;

use crate::board::loaded;

#[test]
fn a_run_finishes_the_instruction_that_crosses_the_deadline() {
    let (mut cpu, mut board) = loaded(&[]);
    assert_eq!((cpu.run(&mut board, 0), cpu.pc), (Exit::Deadline, 0));
    assert_eq!((cpu.run(&mut board, 9), cpu.cycles), (Exit::Deadline, 12));
}

#[test]
fn the_bus_can_stop_a_run() {
    let (mut cpu, mut board) = loaded(&[0x00, 0x2A, 0x00, 0x02]); // NOP  LD HL,($200)
    board.watched = Some(0x200);
    assert_eq!((cpu.run(&mut board, 1000), cpu.pc), (Exit::Stopped, 4));
}

#[test]
fn a_step_is_one_instruction_or_one_idle_cycle() {
    let (mut cpu, mut board) = loaded(&[0x06, 0x02, 0x10, 0xFE, 0x76]); // LD B,2  DJNZ $  HALT
    for expected in [(2, 7), (2, 20), (4, 28), (5, 32), (5, 36)] {
        cpu.step(&mut board);
        assert_eq!((cpu.pc, cpu.cycles), expected);
    }
}

#[test]
fn endless_prefixes_still_meet_the_deadline() {
    let (mut cpu, mut board) = loaded(&[0xDD; 0x1_0000]);
    cpu.run(&mut board, 1_000_000);
    assert_eq!(cpu.cycles, 1_000_000);
}

proptest! {
    #![proptest_config(crate::common::repeatable(80))]

    #[test]
    fn any_code_runs_alike_however_its_time_is_sliced(
        code in prop::collection::vec(any::<u8>(), 256),
        slice in 1..200_usize,
    ) {
        const END: u64 = 20_000;
        let mut whole = loaded(&code.repeat(256));
        let (mut sliced, mut stepped) = (whole.clone(), whole.clone());
        whole.0.run(&mut whole.1, END);
        while stepped.0.cycles < END {
            stepped.0.step(&mut stepped.1);
        }
        for deadline in (0..END).step_by(slice).chain([END]) {
            sliced.0.run(&mut sliced.1, deadline);
        }
        prop_assert!(whole == sliced && whole == stepped, "{:?}", (whole.0, sliced.0, stepped.0));
    }
}

#[test]
fn the_flags_between_two_passes_of_a_block_instruction() {
    const LDIR: u8 = 0xB0;
    const CPIR: u8 = 0xB1;
    const INIR: u8 = 0xB2;
    const OTIR: u8 = 0xB3;
    // The byte is read from a port or from $40FF, and C is $FE: for INIR the addend is $FF, and
    // for OTIR it is 0.
    for (opcode, address, b, byte, flags) in [
        (LDIR, 0x2800, 0x01, 0x00, 0x2C),
        (LDIR, 0x0000, 0x01, 0x0A, 0x04),
        (CPIR, 0x2000, 0x01, 0x01, 0xB6),
        (OTIR, 0x0800, 0x02, 0x00, 0x0C),
        (OTIR, 0x0000, 0x04, 0x00, 0x04),
        (INIR, 0x0000, 0x11, 0x81, 0x17),
        (INIR, 0x0000, 0x10, 0x01, 0x15),
        (INIR, 0x2800, 0x02, 0x01, 0x2D),
    ] {
        let (mut cpu, mut board) = loaded(&[]);
        board.ram.bytes[usize::from(address)..][..2].copy_from_slice(&[0xED, opcode]);
        (board.ram.bytes[0x40FF], board.port_value) = (byte, Some(byte));
        (cpu.pc, cpu.a, cpu.f, cpu.hl, cpu.de) = (address, 0, 0, 0x40FF, 0x5000);
        cpu.bc = u16::from_be_bytes([b, 0xFE]);
        cpu.run(&mut board, 1);
        let case = format!("{opcode:02X} with B={b:02X}, byte {byte:02X}");
        assert_eq!((cpu.pc, cpu.wz, cpu.f), (address, address + 1, flags), "{case}");
    }
}
