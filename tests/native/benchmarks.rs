//! The programs in `benches/native/` keep their speed and their size.

use std::fs;

use forthsmith::build::app::{Board, Goal};

use crate::common::project_path;
use crate::rig::{Form, build, choices, output, run};

/// The T-states and the bytes that each may take. All are well under SDCC's T-states.
const CEILINGS: [(&str, u64, usize); 20] = [
    ("sieve", 1_860_000, 198),
    ("fib", 1_980_000, 150),
    ("sort", 4_050_000, 291),
    ("crc", 1_130_000, 161),
    ("strings", 1_300_000, 624),
    ("vm", 1_850_000, 580),
    ("bank", 2_260_000, 898),
    ("arith", 7_990_000, 363),
    ("queens", 3_260_000, 363),
    ("sudoku", 2_880_000, 802),
    ("life", 2_040_000, 549),
    ("paint", 1_820_000, 989),
    ("mandel", 2_420_000, 604),
    ("quick", 2_500_000, 439),
    ("doubles", 2_190_000, 807),
    ("matrix", 3_300_000, 660),
    ("tree", 3_940_000, 526),
    ("tally", 1_680_000, 921),
    ("vending", 2_540_000, 464),
    ("recurse", 2_100_000, 319),
];

#[test]
fn each_benchmark_is_right_and_within_its_ceilings() {
    for (name, most_cycles, most_bytes) in CEILINGS {
        let source =
            fs::read_to_string(project_path(&format!("benches/native/{name}.4th"))).unwrap();
        let image = build(Board::Cpm, &source, &choices(Form::Native(Goal::Speed))).unwrap().image;
        let (outcome, bytes) = (run(Board::Cpm, &image, ""), image.to_bytes(0).len());
        assert_eq!(outcome.text, output(&source, Form::Threaded), "{name}");
        assert_eq!(outcome.text, output(&source, Form::Native(Goal::Size)), "{name}");
        assert!(outcome.cycles <= most_cycles, "{name} takes {} T-states", outcome.cycles);
        assert!(bytes <= most_bytes, "{name} takes {bytes} bytes");
    }
}
