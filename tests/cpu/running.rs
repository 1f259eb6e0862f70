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
