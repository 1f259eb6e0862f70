//! Results and flags, against their definitions in wide arithmetic.

use forthsmith::z80::cpu::Cpu;
use proptest::prelude::*;

use crate::board::{Board, loaded};

const COPIED: u8 = 0x28;

fn flags([sign, zero, half, overflow, subtract, carry]: [bool; 6]) -> u8 {
    let bits = [(sign, 7), (zero, 6), (half, 4), (overflow, 2), (subtract, 1), (carry, 0)];
    bits.iter().map(|&(set, bit)| u8::from(set) << bit).sum()
}

/// The result and flags of `left + sign * (right + carry)` in `bits` bits.
fn model(bits: u32, left: u16, right: u16, carry: u8, sign: i32) -> (u16, u8) {
    let size = 1 << bits;
    let signed = |value: i32| if value >= size / 2 { value - size } else { value };
    let combine = |view: &dyn Fn(i32) -> i32| {
        view(left.into()) + sign * (view(right.into()) + i32::from(carry))
    };
    let whole = combine(&|value| value);
    let result = whole.rem_euclid(size);
    let half = !(0..size / 16).contains(&combine(&|value| value % (size / 16)));
    let overflow = combine(&signed) != signed(result);
    let named = flags([signed(result) < 0, result == 0, half, overflow, sign < 0, whole != result]);
    (result as u16, named | (result >> (bits - 8)) as u8 & COPIED)
}

/// Runs the first `count` instructions from A, B and F, and returns A and F.
fn apply((cpu, board): &mut (Cpu, Board), count: usize, [a, b, f]: [u8; 3]) -> (u8, u8) {
    (cpu.pc, cpu.a, cpu.bc, cpu.f) = (0, a, u16::from(b) << 8, f);
    for _ in 0..count {
        cpu.step(board);
    }
    (cpu.a, cpu.f)
}

fn byte_pairs() -> impl Iterator<Item = [u8; 2]> {
    (0..=u16::MAX).map(u16::to_be_bytes)
}

#[test]
fn every_byte_sum_and_difference() {
    for (opcode, sign, carried) in [(0x80, 1, 0), (0x88, 1, 1), (0x90, -1, 0), (0x98, -1, 1)] {
        let mut machine = loaded(&[opcode]);
        for ([a, b], f) in byte_pairs().flat_map(|pair| [(pair, 0x00), (pair, 0xFF)]) {
            let (result, flags) = model(8, a.into(), b.into(), f & carried, sign);
            let actual = apply(&mut machine, 1, [a, b, f]);
            assert_eq!(actual, (result as u8, flags), "{opcode:02X} on {a}, {b}, F={f}");
        }
    }
}

#[test]
fn a_comparison_keeps_a_and_copies_bits_of_its_operand() {
    let mut machine = loaded(&[0xB8]);
    for [a, b] in byte_pairs() {
        let (_, flags) = model(8, a.into(), b.into(), 0, -1);
        assert_eq!(apply(&mut machine, 1, [a, b, 0xFF]), (a, flags & !COPIED | b & COPIED));
    }
}

#[test]
fn counting_keeps_the_carry() {
    for (opcode, sign) in [(0x3C, 1), (0x3D, -1)] {
        let mut machine = loaded(&[opcode]);
        for (a, f) in (0..=255).flat_map(|a| [(a, 0x00), (a, 0xFF)]) {
            let (result, flags) = model(8, a.into(), 1, 0, sign);
            assert_eq!(apply(&mut machine, 1, [a, 0, f]), (result as u8, flags & !1 | f & 1));
        }
    }
}

#[test]
fn logic_gives_parity() {
    for (opcode, operation) in [(0xA0, (|a, b| a & b) as fn(u8, u8) -> u8), (0xA8, |a, b| a ^ b)] {
        let mut machine = loaded(&[opcode]);
        for [a, b] in byte_pairs() {
            let result = operation(a, b);
            let even = result.count_ones().is_multiple_of(2);
            let flags = flags([result > 127, result == 0, opcode == 0xA0, even, false, false]);
            assert_eq!(apply(&mut machine, 1, [a, b, 0xFF]), (result, flags | result & COPIED));
        }
    }
}

#[test]
fn daa_makes_decimal_sums_and_differences() {
    let packed = |number: i32| (number / 10 * 16 + number % 10) as u8;
    for (opcode, sign) in [(0x80, 1), (0x90, -1)] {
        let mut machine = loaded(&[opcode, 0x27]);
        for (a, b) in (0..10_000).map(|both| (both / 100, both % 100)) {
            let (result, f) = apply(&mut machine, 2, [packed(a), packed(b), 0]);
            let whole = a + sign * b;
            assert_eq!(result, packed(whole.rem_euclid(100)));
            assert_eq!(f & 1 == 0, (0..100).contains(&whole));
        }
    }
}

#[test]
fn the_eight_shifts() {
    // RLC RRC RL RR SLA SRA SLL SRL of $96, with the carry set.
    let expected = [0x2D, 0x4B, 0x2D, 0xCB, 0x2C, 0xCB, 0x2D, 0x4B];
    for (operation, result) in (0..).zip(expected) {
        let (a, f) = apply(&mut loaded(&[0xCB, operation << 3 | 7]), 1, [0x96, 0, 1]);
        assert_eq!((a, f & 1), (result, !operation & 1), "shift {operation}");
    }
}

#[test]
fn scf_shows_whether_the_instruction_before_computed_flags() {
    let after = |opcode| apply(&mut loaded(&[opcode, 0x37]), 2, [0, COPIED, COPIED]).1 & COPIED;
    assert_eq!(after(0x00), COPIED, "after NOP");
    assert_eq!(after(0xB8), 0, "after CP B");
}

#[test]
fn an_indexed_bit_operation_also_loads_a_register() {
    let (mut cpu, mut board) = loaded(&[0xFD, 0xCB, 0xFF, 0xFC]); // SET 7,(IY-1),H
    (cpu.iy, board.ram.bytes[0x100]) = (0x101, 0x05);
    cpu.step(&mut board);
    assert_eq!((cpu.hl, cpu.iy, board.ram.bytes[0x100]), (0x8500, 0x101, 0x85));
}

proptest! {
    #![proptest_config(crate::common::repeatable(80))]

    #[test]
    fn word_sums_and_differences(hl: u16, de: u16, f: u8) {
        for (opcode, sign) in [(0x5A, 1), (0x52, -1)] {
            let (mut cpu, mut board) = loaded(&[0xED, opcode]);
            (cpu.hl, cpu.de, cpu.f) = (hl, de, f);
            cpu.step(&mut board);
            prop_assert_eq!((cpu.hl, cpu.f), model(16, hl, de, f & 1, sign));
        }
    }
}
