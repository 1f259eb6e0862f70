//! Reading and printing floats.

use proptest::prelude::*;

use crate::floats::{any_float, edges};
use crate::machine::{BOTH, Machine, card, samples};

/// Loads `source` after `fbasic.4th`, and gives the lines that it prints.
fn printed(source: &str) -> Vec<String> {
    let card = card().with("cases.4th", format!("INCLUDE fbasic.4th CR\n{source}"));
    let transcript = Machine::Cpm.transcript(&card, "INCLUDE cases.4th\n");
    let mut lines: Vec<_> = transcript.lines().skip(2).map(|line| line.trim().to_owned()).collect();
    assert_eq!(lines.pop().unwrap(), "OK");
    lines
}

#[test]
fn reading_gives_the_nearest_float() {
    let decimal = ("-?[0-9]{1,12}\\.[0-9]{0,25}", -60..45_i32);
    let mut texts =
        samples(decimal.prop_map(|(digits, power)| format!("{digits}E{power}")), 1500, 1);
    for x in samples(any_float().prop_filter("finite", |x| x.abs() < f32::MAX), 500, 2) {
        let half_way = (f64::from(x) + f64::from(x.next_up())) / 2.0;
        texts.extend([format!("{x:E}"), format!("{half_way:.30E}")]);
    }
    texts.extend(["0E99999", "1E99999", "1E-99999", "3.4028236E38"].map(String::from));
    texts.extend([format!("{}E-90", "9".repeat(100)), format!("0.{}1E90", "0".repeat(100))]);
    let mut source = "FVARIABLE X  : SHOW X F! X 2@ SWAP <# #S #> TYPE CR ;\n".to_owned();
    source.extend(texts.iter().map(|text| format!("{text} SHOW\n")));
    let lines = printed(&source);
    assert_eq!(lines.len(), texts.len());
    for (text, ours) in texts.iter().zip(lines) {
        assert_eq!(ours, text.parse::<f32>().unwrap().to_bits().to_string(), "{text}");
    }
}

#[test]
fn printing_gives_the_nearest_digits() {
    let mut cases = samples((any_float(), 1..20_usize), 1500, 3);
    cases.extend(edges().into_iter().flat_map(|x| [(x, 1), (x, 7), (x, 120)]));
    cases.retain(|(x, _)| x.is_finite());
    let line = |(x, digits): &(f32, usize)| format!("{digits} SET-PRECISION {x:E} FS. CR\n");
    let lines = printed(&cases.iter().map(line).collect::<String>());
    assert_eq!(lines.len(), cases.len());
    for ((x, digits), ours) in cases.into_iter().zip(lines) {
        assert_eq!(ours.replace(".E", "E"), format!("{x:.*E}", digits - 1));
    }
}

#[test]
fn fixed_places_are_rounded_too() {
    let cases =
        samples((prop_oneof![-2.0..2.0_f32, -1e5..1e5_f32, -0.02..0.02_f32], 1..5_usize), 400, 4);
    let line = |(x, places): &(f32, usize)| format!(".( |) {x:E} 9 {places} 0 F.RDP CR\n");
    let wanted: Vec<_> = cases.iter().map(|(x, places)| format!("|{x:9.places$}")).collect();
    assert_eq!(printed(&cases.iter().map(line).collect::<String>()), wanted);
}

#[test]
fn each_notation_looks_as_it_does_on_other_forths() {
    for machine in BOTH {
        machine.expect(
            &card(),
            &[
                ("INCLUDE fbasic.4th", "OK"),
                ("1E F. -1.5E F. 0E F. 1E3 F. 0.001E F.", "1. -1.5 0. 1000. 0.001 OK"),
                ("1E 3E F/ F. 1E10 F. 0.1E 0.2E F+ F.", "0.3333333 10000000000. 0.3 OK"),
                ("1E 0E F/ FDUP F. FNEGATE FS. 0E 0E F/ FE.", "inf -inf nan OK"),
                ("5 SET-PRECISION 1E FS. 20E FS. -0.02E FS.", "1.0000E0 2.0000E1 -2.0000E-2 OK"),
                (
                    "20E FE. 4000E FE. 1E 3E F/ FE. 0E FE.",
                    "20.000E0 4.0000E3 333.33E-3 0.0000E0 OK",
                ),
                ("99999.9E F. 1 SET-PRECISION 250E FE.", "100000. 200.E0 OK"),
                ("1E12 HEX FS. DECIMAL", "1.E12 OK"),
            ],
        );
    }
}

#[test]
fn literals_outlast_code_words_and_errors_until_forgotten() {
    for machine in BOTH {
        machine.expect(
            &card().with("sum.4th", "1.5E 2E F+ F."),
            &[
                ("MARKER EMPTY INCLUDE fbasic.4th", "OK"),
                (": AREA FDUP F*", ""),
                ("3E F* ; 2E AREA F.", "12. OK"),
                ("CODE IDLE NEXT END-CODE 1E F.", "1. OK"),
                ("OOPS", "Error: Undefined word: OOPS"),
                ("INCLUDE sum.4th", "3.5 OK"),
                ("1E 2E OOPS", "Error: Undefined word: OOPS"),
                ("FDEPTH . 2.5E F.", "0 2.5 OK"),
                ("1E MARKER LATER LATER F.", "1. OK"),
                ("EMPTY HERE 9000 DUP ALLOT ERASE OOPS", "Error: Undefined word: OOPS"),
                ("INCLUDE fbasic.4th 4E F.", "4. OK"),
            ],
        );
    }
}
