//! T-state budgets. The originals' figures are those of the release of 2024-03-10.

use std::fs;

use crate::common::project_path;
use crate::session::Session;

fn program(name: &str) -> Vec<u8> {
    fs::read(project_path("benches/forth80").join(name)).unwrap()
}

#[test]
fn compiled_code_beats_the_original() {
    let benchmarks = [
        ("sieve.4th", "1899 OK", 21_716_744.0),
        ("fib.4th", "6765 OK", 16_264_098.0),
        ("sort.4th", "30016 OK", 70_586_212.0),
        ("arith.4th", "45780 OK", 95_245_344.0),
        ("crc.4th", "61365 OK", 13_351_447.0),
        ("text.4th", "48296 OK", 87_475_637.0),
    ];
    let gains = benchmarks.map(|(name, answer, original)| {
        let mut session = Session::with_files(&[(name, &program(name))]);
        let reply = session.ok(&format!("FLOAD {name}")).reply("BENCH");
        assert_eq!(reply.text.trim(), format!("BENCH {answer}"));
        original / reply.cycles as f64
    });
    assert!(gains.iter().all(|&gain| gain >= 1.25), "{gains:?}");
    assert!(gains.iter().product::<f64>().powf(1.0 / 6.0) >= 2.2, "{gains:?}");
}

mod conformance {
    use super::*;
    use crate::common::gforth_file;

    #[test]
    #[ignore = "needs gforth-common"]
    fn the_compiler_is_six_times_as_fast_as_the_original() {
        let suite = fs::read(gforth_file("test/coretest.fs")).unwrap();
        let files = [("minitest.4th", &program("minitest.4th")[..]), ("coretest.fs", &suite)];
        let mut session = Session::with_files(&files);
        session.ok("FLOAD minitest.4th");
        // The suite stops once, to accept a line.
        let cycles = session.reply("FLOAD coretest.fs").cycles + session.reply("").cycles;
        session.expect(&[("#WRONG @ .", "0 OK")]);
        assert!(cycles * 6 <= 251_451_229, "{cycles}");
    }
}
