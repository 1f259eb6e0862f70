//! Random arithmetic on the Z80, against a 16-bit model.

use proptest::prelude::*;

use crate::session::Session;

/// Cells of every size, since small operands take their own paths.
pub fn cell() -> impl Strategy<Value = i16> + Clone {
    let edges = prop::sample::select(&[0, 1, -1, 127, 128, 255, 256, i16::MAX, i16::MIN]);
    prop_oneof![edges, (any::<i16>(), 0..16).prop_map(|(value, shift)| value >> shift)]
}

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, ..crate::common::repeatable(2080) }
}

fn floored(dividend: i64, divisor: i64) -> [i64; 2] {
    let quotient = dividend.div_euclid(divisor) - i64::from(divisor < 0 && dividend % divisor != 0);
    [dividend - quotient * divisor, quotient]
}

/// Forth phrases on `a`, `b` and `c`, each with the cells that it should leave.
fn phrases([a, b, c]: [i16; 3]) -> Vec<(String, Vec<i64>)> {
    let [ua, ub, uc] = [a, b, c].map(|cell| i64::from(cell.cast_unsigned()));
    let [a, b, c] = [a, b, c].map(i64::from);
    let flag = |truth: bool| -i64::from(truth);
    let (double, unsigned_double) = (b << 16 | ua, ub << 16 | ua);
    let halves = |double: i64| vec![double, double >> 16];
    let shift = uc % 17;
    let mut phrases = vec![
        (format!("{a} {b} + {a} {b} - {a} {b} *"), vec![a + b, a - b, a * b]),
        (format!("{a} {b} AND {a} {b} OR {a} {b} XOR"), vec![a & b, a | b, a ^ b]),
        (format!("{a} {b} < {a} {b} > {a} {b} ="), vec![flag(a < b), flag(a > b), flag(a == b)]),
        (format!("{a} {b} U< {a} {b} U> {a} 0>"), vec![flag(ua < ub), flag(ua > ub), flag(a > 0)]),
        (
            format!("{a} {b} MIN {a} {b} MAX {a} ABS {a} 2/"),
            vec![a.min(b), a.max(b), a.abs(), a >> 1],
        ),
        (format!("{a} {shift} LSHIFT {a} {shift} RSHIFT"), vec![a << shift, ua >> shift]),
        (format!("{a} {b} {c} WITHIN"), vec![flag((a - b) & 0xFFFF < (c - b) & 0xFFFF)]),
        (format!("{a} {b} M*"), halves(a * b)),
        (format!("{a} {b} UM*"), halves(ua * ub)),
        (format!("{a} {b} {c} {a} D+"), halves(double + (a << 16 | uc))),
        (format!("{a} {b} DNEGATE"), halves(-double)),
        (format!("{double}."), halves(double)),
    ];
    let fits = |quotient: i64| i16::try_from(quotient).is_ok();
    if c != 0 {
        let (remainder, quotient) = (unsigned_double % uc, unsigned_double / uc);
        phrases.push((format!("{a} {b} {c} MU/MOD"), vec![remainder, quotient, quotient >> 16]));
        let quotients = [
            ("{a} {c} /MOD", floored(a, c)),
            ("{a} {b} {c} */MOD", floored(a * b, c)),
            ("{a} {b} {c} FM/MOD", floored(double, c)),
            ("{a} {b} {c} SM/REM", [double % c, double / c]),
        ];
        for (pattern, results) in quotients.into_iter().filter(|(_, [_, quotient])| fits(*quotient))
        {
            let fill =
                |text: String, (name, value): (_, i64)| text.replace(name, &value.to_string());
            let phrase =
                [("{a}", a), ("{b}", b), ("{c}", c)].into_iter().fold(pattern.into(), fill);
            phrases.push((phrase, results.into()));
        }
        if ub < uc {
            phrases.push((format!("{a} {b} {c} UM/MOD"), vec![remainder, quotient]));
        }
    }
    phrases
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn the_z80_agrees_with_the_model(operands in prop::collection::vec([cell(), cell(), cell()], 24)) {
        let phrases: Vec<_> = operands.into_iter().flat_map(phrases).collect();
        let source: String = phrases.iter().map(|(phrase, _)| format!("{phrase} SHOW\n")).collect();
        let mut session = Session::with_files(&[("x.4th", source.as_bytes())]);
        let answer = session.ok(": SHOW .S S0 @ SP! CR ;").answer("FLOAD x.4th");
        prop_assert_eq!(answer.lines().count(), phrases.len() + 1);
        for ((phrase, cells), printed) in phrases.iter().zip(answer.lines()) {
            let cells: Vec<_> = cells.iter().map(|&cell| (cell as i16).to_string()).collect();
            prop_assert_eq!(printed.trim(), cells.join(" "), "{}", phrase);
        }
    }
}
