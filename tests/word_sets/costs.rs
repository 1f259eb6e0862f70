//! The room and the time that the word sets take. `--nocapture` shows the figures.

use crate::common::Folder;
use crate::floats::record;
use crate::machine::{Machine, card, samples};

/// What the lines print, and the T-states of each.
fn timed(machine: Machine, card: &Folder, input: &str) -> (String, Vec<u64>) {
    let run = card.run_with_input(&["run", machine.target(), "--stats"], input).success();
    let count = |line: &str| line.split_once(" T-states")?.0.trim().parse().ok();
    (run.stdout, run.stderr.lines().filter_map(count).collect())
}

#[test]
fn each_set_is_small_and_loads_in_seconds() {
    let sets =
        ["double", "string", "tools", "locals", "memory", "facility", "fbasic", "float", "file"];
    for set in sets {
        let input = format!("0 CONSTANT HEAP-SIZE HERE\nINCLUDE {set}.4th\nHERE SWAP - .\n");
        let (text, t_states) = timed(Machine::Cpm, &card(), &input);
        let bytes: u16 = text.split_whitespace().rev().nth(1).unwrap().parse().unwrap();
        println!("{set}.4th: {bytes} bytes, {} T-states", t_states[1]);
        assert!(bytes < 10_000 && t_states[1] < 100_000_000, "{set}.4th");
    }
}

const OPERANDS: usize = 250;

#[test]
fn arithmetic_is_quick() {
    let operands = samples((0.1..10.0_f32, -10.0..10.0_f32), OPERANDS, 1);
    let records: Vec<_> = operands.into_iter().flat_map(|(x, y)| record(x, y)).collect();
    let size = records.len();
    let card = card().with("operands", records);
    // The first gives the cost of the loop.
    let phrases = [
        ("", 0),
        ("F+", 1500),
        ("F*", 2800),
        ("F/", 4000),
        ("F< DROP", 1200),
        ("FDUP", 400),
        ("FSWAP", 600),
        ("FABS FSQRT", 7500),
        ("FSIN", 75_000),
        ("FEXP", 75_000),
        ("FABS FLN", 75_000),
        ("F**", 190_000),
    ];
    let mut input = format!("INCLUDE float.4th CREATE X {size} ALLOT X {size} BLOAD operands\n");
    for (number, (phrase, _)) in phrases.iter().enumerate() {
        let body = format!("I F@ I FLOAT+ F@ {phrase} FCLEAR");
        input += &format!(": T{number} X {size} BOUNDS DO {body} 8 +LOOP ;\nT{number}\n");
    }
    let (text, t_states) = timed(Machine::Cpm, &card, &input);
    assert!(!text.contains("Error"), "{text}");
    for (number, (phrase, limit)) in phrases.into_iter().enumerate().skip(1) {
        let mean = (t_states[2 + 2 * number] - t_states[2]) / OPERANDS as u64;
        println!("{phrase}: {mean} T-states");
        assert!(mean < limit, "{phrase} takes {mean} T-states");
    }
}
