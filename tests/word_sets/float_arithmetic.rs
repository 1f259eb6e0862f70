//! The operations that IEEE 754 defines exactly must give the same bits as Rust.

use proptest::prelude::*;

use crate::floats::{Job, any_float, edges, first, identical, record, run};
use crate::machine::{BOTH, card, samples};

type Binary = fn(f32, f32) -> f32;
type Unary = fn(f32) -> f32;

fn flag(truth: bool) -> f32 {
    if truth { -1.0 } else { 0.0 }
}

fn pairs() -> Vec<(f32, f32)> {
    let close = (any_float(), any_float(), -26..=26_i32).prop_map(|(x, y, shift)| {
        let exponent = (x.to_bits() >> 23 & 0xFF).saturating_add_signed(shift).min(254);
        (x, f32::from_bits(y.to_bits() & 0x807F_FFFF | exponent << 23))
    });
    let cancelling = (any_float(), 0..300_u32)
        .prop_map(|(x, steps)| (x, f32::from_bits(x.to_bits().wrapping_add(steps))));
    let random = prop_oneof![2 => (any_float(), any_float()), 3 => close, 1 => cancelling];
    let crossed = edges().into_iter().flat_map(|x| edges().into_iter().map(move |y| (x, y)));
    crossed.chain(samples(random, 20_000, 1)).collect()
}

#[test]
fn two_operands_give_the_bits_that_rust_does() {
    let words: [(&str, Binary); 7] = [
        ("F+", |x, y| x + y),
        ("F-", |x, y| x - y),
        ("F*", |x, y| x * y),
        ("F/", |x, y| x / y),
        ("F< S>F", |x, y| flag(x < y)),
        ("F= S>F", |x, y| flag(x == y)),
        ("F>= S>F", |x, y| flag(x >= y)),
    ];
    let pairs = pairs();
    let results = run(&words.map(|(word, _)| Job::binary(word, &pairs)));
    for ((word, rust), results) in words.iter().zip(results) {
        for (&(x, y), ours) in pairs.iter().zip(results.iter().map(first)) {
            assert!(identical(ours, rust(x, y)), "{x:e} {y:e} {word} gave {ours:e}");
        }
    }
}

#[test]
fn one_operand_gives_the_bits_that_rust_does() {
    let words: [(&str, Unary); 7] = [
        ("FSQRT", f32::sqrt),
        ("FABS FSQRT", |x| x.abs().sqrt()),
        ("FLOOR", f32::floor),
        ("FROUND", f32::round_ties_even),
        ("FTRUNC", f32::trunc),
        ("F0< S>F", |x| flag(x < 0.0)),
        ("F0= S>F", |x| flag(x == 0.0)),
    ];
    let operands = [edges(), samples(any_float(), 20_000, 2)].concat();
    let results = run(&words.map(|(word, _)| Job::unary(word, &operands)));
    for ((word, rust), results) in words.iter().zip(results) {
        for (&x, ours) in operands.iter().zip(results.iter().map(first)) {
            assert!(identical(ours, rust(x)), "{x:e} {word} gave {ours:e}");
        }
    }
}

#[test]
fn conversions_give_the_bits_that_rust_does() {
    let integers = samples((any::<i32>(), 0..32_u32).prop_map(|(n, shift)| n >> shift), 5000, 3);
    let singles = [edges(), samples(any_float(), 5000, 4)].concat();
    let whole: Vec<f32> = singles.iter().copied().filter(|x| x.abs() < 2e9).collect();
    // The bits that a float lacks: nothing, a tie, a tie and a little, or anything.
    let extra = prop_oneof![
        Just(0_u64),
        Just(1_u64 << 28),
        (0..28_u32).prop_map(|bit| 1_u64 << 28 | 1 << bit)
    ];
    let near = (any_float(), extra.boxed().prop_union((0..1_u64 << 29).boxed()))
        .prop_map(|(x, extra)| f64::from(x).to_bits() | extra);
    let mut doubles = samples(prop_oneof![3 => near, 1 => any::<u64>()], 5000, 5);
    doubles.extend(edges().into_iter().map(|x| f64::from(x).to_bits()));

    let job = |code: &str, records| Job { code: code.to_owned(), records };
    let results = run(&[
        job("DUP 2@ SWAP D>F F!", integers.iter().map(|&n| i64::from(n).to_le_bytes()).collect()),
        job("DUP F@ F>D SWAP ROT 2!", whole.iter().map(|&x| record(x, 0.0)).collect()),
        job("DUP DF@ F!", doubles.iter().map(|bits| bits.to_le_bytes()).collect()),
        job("DUP F@ DF!", singles.iter().map(|&x| record(x, 1.0)).collect()),
    ]);
    for (&n, ours) in integers.iter().zip(&results[0]) {
        assert_eq!(first(ours), n as f32, "{n} D>F");
    }
    for (&x, ours) in whole.iter().zip(&results[1]) {
        assert_eq!(first(ours).to_bits().cast_signed(), x as i32, "{x:e} F>D");
    }
    for (&bits, ours) in doubles.iter().zip(&results[2]) {
        assert!(identical(first(ours), f64::from_bits(bits) as f32), "{bits:016X} DF@");
    }
    for (&x, &ours) in singles.iter().zip(&results[3]) {
        let ours = f64::from_le_bytes(ours);
        assert!(ours.to_bits() == f64::from(x).to_bits() || ours.is_nan() && x.is_nan(), "{x:e}");
    }
}

#[test]
fn stack_mistakes_are_named_and_leave_a_working_prompt() {
    for machine in BOTH {
        machine.expect(
            &card(),
            &[
                ("INCLUDE fbasic.4th", "OK"),
                ("1E F+", "Error: Float stack underflow: F+"),
                (": FLOOD BEGIN 1E AGAIN ; FLOOD", "Error: Float stack overflow: FLOOD"),
                (": HALF 0.5E F* ;  FDEPTH . 3E HALF F.", "0 1.5 OK"),
                ("1E20 F>D", "Error: Float out of range: F>D"),
                (": BAD 1.5X ;", "Error: Undefined word: 1.5X"),
            ],
        );
    }
}
