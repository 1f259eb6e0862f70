//! NMI, the three interrupt modes, and `HALT`.

use forthsmith::z80::cpu::InterruptMode;

use crate::board::loaded;

const EI: u8 = 0xFB;
const HALT: u8 = 0x76;

#[test]
fn each_mode_finds_its_handler() {
    for (set_mode, handler, t_states) in [(0x46, 0x10, 13), (0x56, 0x38, 13), (0x5E, 0x1234, 19)] {
        let (mut cpu, mut board) = loaded(&[0xED, set_mode, EI, 0x00]);
        board.ram.bytes[0x40D7..][..2].copy_from_slice(&[0x34, 0x12]);
        (cpu.i, board.interrupt) = (0x40, Some(0xD7));
        cpu.run(&mut board, 17);
        assert_eq!((cpu.pc, cpu.cycles), (handler, 16 + t_states));
        assert_eq!((board.top(&cpu), cpu.iff1, cpu.iff2), (4, false, false));
    }
}

#[test]
fn no_interrupt_comes_straight_after_ei_or_a_prefix() {
    let (mut cpu, mut board) = loaded(&[EI, EI, 0xDD, 0xFD, 0x04, 0x04]);
    board.interrupt = Some(0xFF);
    cpu.run(&mut board, 21);
    assert_eq!((cpu.pc, board.top(&cpu), cpu.bc), (0x38, 5, 0x100));
}

#[test]
fn di_straight_after_ei_lets_nothing_in() {
    let (mut cpu, mut board) = loaded(&[EI, 0xF3]);
    board.interrupt = Some(0xFF);
    cpu.run(&mut board, 40);
    assert_eq!(cpu.pc, 10);
}

#[test]
fn a_line_pulled_by_a_port_access_is_seen_at_once_and_until_released() {
    let (mut cpu, mut board) = loaded(&[EI, 0x00, 0xD3, 0x00, HALT]);
    // INC B  DEC A  OUT (0),A  EI  RET
    board.ram.bytes[0x38..][..6].copy_from_slice(&[0x04, 0x3D, 0xD3, 0x00, EI, 0xC9]);
    cpu.interrupt_mode = InterruptMode::Restart;
    cpu.a = 3;
    cpu.run(&mut board, 1000);
    assert_eq!((cpu.bc, cpu.pc, cpu.halted), (0x300, 5, true));
}

#[test]
fn an_nmi_wakes_halt_and_retn_restores_the_enable() {
    let (mut cpu, mut board) = loaded(&[EI, HALT]);
    board.ram.bytes[0x66..][..2].copy_from_slice(&[0xED, 0x45]);
    cpu.run(&mut board, 100);
    cpu.trigger_nmi();
    cpu.step(&mut board);
    assert_eq!((cpu.pc, cpu.cycles, cpu.iff1, cpu.iff2), (0x66, 111, false, true));
    cpu.step(&mut board);
    assert_eq!((cpu.pc, cpu.iff1, cpu.halted), (2, true, false));
}

#[test]
fn an_nmi_does_not_part_a_prefix_from_its_instruction() {
    let (mut cpu, mut board) = loaded(&[0xDD, 0x04]);
    cpu.step(&mut board);
    cpu.trigger_nmi();
    cpu.run(&mut board, 9);
    assert_eq!((cpu.pc, board.top(&cpu)), (0x66, 2));
}

#[test]
fn halt_passes_any_time_at_once_and_keeps_refreshing() {
    let (mut cpu, mut board) = loaded(&[HALT]);
    cpu.run(&mut board, (1 << 60) + 9);
    assert_eq!((cpu.cycles, cpu.r(), cpu.pc), ((1 << 60) + 12, 3, 1));
}

#[test]
fn reset_forgets_halt_and_interrupts() {
    let (mut cpu, mut board) = loaded(&[EI, HALT]);
    cpu.run(&mut board, 100);
    cpu.trigger_nmi();
    cpu.reset();
    assert_eq!((cpu.pc, cpu.iff1, cpu.halted, cpu.r()), (0, false, false, 0));
    cpu.step(&mut board);
    assert_eq!(cpu.pc, 1);
}
