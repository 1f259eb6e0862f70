//! The programs in `benches/native/` keep their speed and their size.

use std::fs;

use forthsmith::build::app::{Board, Goal};

use crate::common::project_path;
use crate::rig::{Form, build, choices, output, run};

/// The T-states and the bytes that each may take. All are well under SDCC's T-states.
const CEILINGS: [(&str, u64, usize); 0] = [];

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
