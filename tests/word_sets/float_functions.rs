//! The transcendental functions, against Rust's in 64 bits. `--nocapture` shows their errors.

use std::ops::Range;

use proptest::prelude::*;

use crate::floats::{Job, any_float, edges, first, run};
use crate::machine::samples;

/// The error, in units of the last place. A wrong infinity or NaN is infinitely wrong.
fn error(ours: f32, exact: f64) -> f64 {
    let rounded = exact as f32;
    if !rounded.is_finite() || !ours.is_finite() {
        let is_right = ours == rounded || ours.is_nan() && rounded.is_nan();
        return if is_right { 0.0 } else { f64::INFINITY };
    }
    let unit = f64::from(rounded.abs()) - f64::from(rounded.abs().next_down());
    (f64::from(ours) - exact).abs() / unit
}

fn check(word: &str, limit: f64, errors: impl Iterator<Item = (f64, String)>) -> Option<String> {
    let errors: Vec<_> = errors.collect();
    let mean = errors.iter().map(|(error, _)| error).sum::<f64>() / errors.len() as f64;
    let (worst, operands) = errors.iter().max_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
    let summary = format!("{word}: mean {mean:.2}, worst {worst:.2} at {operands}");
    println!("{summary}");
    (*worst > limit).then_some(summary)
}

struct Function {
    word: &'static str,
    exact: fn(f64) -> f64,
    /// Where most operands are drawn from.
    usual: Range<f32>,
    /// The others are any bits, up to this magnitude.
    largest: f32,
}

#[test]
fn functions_are_within_a_few_units_of_the_last_place() {
    let function = |word, exact, usual| Function { word, exact, usual, largest: f32::INFINITY };
    let periodic = |word, exact| Function { word, exact, usual: -100.0..100.0, largest: 1e5 };
    let functions = [
        function("FEXP", f64::exp, -100.0..88.0),
        function("FEXPM1", f64::exp_m1, -3.0..3.0),
        function("FLN", f64::ln, 0.0..4.0),
        function("FLNP1", f64::ln_1p, -1.0..3.0),
        function("FLOG", f64::log10, 0.0..4.0),
        function("FALOG", |x| 10_f64.powf(x), -10.0..10.0),
        periodic("FSIN", f64::sin),
        periodic("FCOS", f64::cos),
        periodic("FTAN", f64::tan),
        function("FASIN", f64::asin, -1.0..1.0),
        function("FACOS", f64::acos, -1.0..1.0),
        function("FATAN", f64::atan, -4.0..4.0),
        function("FSINH", f64::sinh, -20.0..20.0),
        function("FCOSH", f64::cosh, -20.0..20.0),
        function("FTANH", f64::tanh, -4.0..4.0),
        function("FASINH", f64::asinh, -4.0..4.0),
        function("FACOSH", f64::acosh, 1.0..4.0),
        function("FATANH", f64::atanh, -1.0..1.0),
    ];
    let operands = |Function { usual, largest, .. }: &Function| {
        let mut all =
            [edges(), samples(any_float(), 500, 1), samples(usual.clone(), 1500, 2)].concat();
        all.retain(|x| !x.is_finite() || x.abs() <= *largest);
        all
    };
    let jobs: Vec<_> = functions.iter().map(|f| Job::unary(f.word, &operands(f))).collect();
    let failures = functions.iter().zip(run(&jobs)).filter_map(|(function, results)| {
        let errors = operands(function)
            .into_iter()
            .zip(&results)
            .map(|(x, ours)| (error(first(ours), (function.exact)(x.into())), format!("{x:e}")));
        check(function.word, 4.0, errors)
    });
    assert_eq!(failures.collect::<Vec<_>>(), [""; 0]);
}

/// The error of a power grows with the exponent, so it is divided by a quarter of that.
#[test]
fn powers_and_angles_are_too() {
    let crossed = edges().into_iter().flat_map(|x| edges().into_iter().map(move |y| (x, y)));
    let whole = (-20.0..20.0_f32, (-20..20_i8).prop_map(f32::from));
    let usual = prop_oneof![(0.0..100.0_f32, -8.0..8.0_f32), whole, (any_float(), -2.0..2.0_f32)];
    let pairs: Vec<_> = crossed.chain(samples(usual, 2000, 3)).collect();
    let results = run(&[Job::binary("F**", &pairs), Job::binary("FATAN2", &pairs)]);
    let errors = |job: usize, exact: fn(f64, f64) -> f64, scale: fn(f64) -> f64| {
        pairs.iter().zip(&results[job]).map(move |(&(x, y), ours)| {
            let error = error(first(ours), exact(x.into(), y.into()));
            (error / scale(y.into()), format!("{x:e} {y:e}"))
        })
    };
    let growth = |y: f64| if y.abs() > 4.0 { (y.abs() / 4.0).min(100.0) } else { 1.0 };
    assert_eq!(check("F**", 4.0, errors(0, f64::powf, growth)), None);
    assert_eq!(check("FATAN2", 4.0, errors(1, f64::atan2, |_| 1.0)), None);
}

#[test]
fn round_answers_are_exact() {
    let exponents: Vec<f32> = (-37..=38_i8).map(f32::from).collect();
    let powers: Vec<f32> = exponents.iter().map(|n| format!("1e{n}").parse().unwrap()).collect();
    let twos: Vec<_> = exponents.iter().map(|&n| (2.0, n)).collect();
    let jobs =
        [Job::unary("FALOG", &exponents), Job::unary("FLOG", &powers), Job::binary("F**", &twos)];
    let results: Vec<Vec<f32>> =
        run(&jobs).iter().map(|job| job.iter().map(first).collect()).collect();
    assert_eq!(results[0], powers);
    assert_eq!(results[1], exponents);
    assert_eq!(results[2], (-37..=38).map(|n| 2_f32.powi(n)).collect::<Vec<_>>());
}

#[test]
fn a_huge_angle_still_has_a_sine() {
    let angles = samples(any_float().prop_filter("finite", |x| x.is_finite()), 500, 4);
    let results = run(&[Job::unary("FSINCOS FDUP F* FSWAP FDUP F* F+", &angles)]);
    for (x, sum) in angles.iter().zip(results[0].iter().map(first)) {
        assert!((sum - 1.0).abs() < 1e-6, "{x:e} gave {sum}");
    }
}
