//! The T-states of our Z80 Forths beside the originals'. They are exact, so `tests/kernel` and
//! `tests/firth` hold them as budgets.
//!
//! The originals are the Cerberus Forth of 2024-03-10 and the fastest Firth ROM, of 2020-06-29.

use std::fs;

use crate::common::{Folder, gforth_file, project_path};

/// The least gain on each Cerberus program.
pub const PROGRAM_TARGET: f64 = 1.25;
/// The least geometric mean of those gains.
pub const MEAN_PROGRAM_TARGET: f64 = 2.2;
/// The least gain in compiling on the Cerberus.
pub const COMPILER_TARGET: f64 = 6.0;
/// The least gain on each Firth program.
pub const FIRTH_TARGET: f64 = 2.0;

/// A file that defines `BENCH`, what that prints, and the T-states that it takes the original.
struct Program {
    file: &'static str,
    answer: &'static str,
    original: u64,
}

const CERBERUS_PROGRAMS: [Program; 6] = [
    Program { file: "sieve.4th", answer: "1899", original: 21_716_744 },
    Program { file: "fib.4th", answer: "6765", original: 16_264_098 },
    Program { file: "sort.4th", answer: "30016", original: 70_586_212 },
    Program { file: "arith.4th", answer: "45780", original: 95_245_344 },
    Program { file: "crc.4th", answer: "61365", original: 13_351_447 },
    Program { file: "text.4th", answer: "48296", original: 87_475_637 },
];

const FIRTH_PROGRAMS: [Program; 3] = [
    Program { file: "loop.4th", answer: "10000", original: 7_892_133 },
    Program { file: "ftoc.4th", answer: "-2837", original: 13_225_425 },
    Program { file: "sieve.4th", answer: "168", original: 9_659_340 },
];

const ORIGINAL_CORE_TEST: u64 = 251_451_229;
const ORIGINAL_EXTENSION: u64 = 191_734_435;
const ORIGINAL_SELF_HOSTING: u64 = 329_445_518;

/// The T-states of one piece of work.
#[derive(Debug)]
pub struct Count {
    pub work: &'static str,
    pub ours: u64,
    pub original: u64,
}

impl Count {
    /// How many times fewer ours are.
    pub fn gain(&self) -> f64 {
        self.original as f64 / self.ours as f64
    }
}

/// The mean that suits ratios.
pub fn geometric_mean(ratios: &[f64]) -> f64 {
    ratios.iter().product::<f64>().powf(1.0 / ratios.len() as f64)
}

/// `BENCH` of each program in `benches/forth80/`.
pub fn cerberus_programs() -> [Count; 6] {
    let card = card_with_forth();
    CERBERUS_PROGRAMS.map(|Program { file, answer, original }| {
        card.write(file, program("forth80", file));
        let input = format!("FLOAD {file}\nBENCH\n");
        let lines = type_at(&card, &FORTH, &input, &format!("BENCH {answer} OK"));
        Count { work: file, ours: lines[1], original }
    })
}

/// Loading the core tests that come with gforth, which is mostly compiling.
pub fn core_test() -> Count {
    let card = card_with_forth()
        .with("minitest.4th", program("forth80", "minitest.4th"))
        .with("coretest.fs", fs::read(gforth_file("test/coretest.fs")).unwrap());
    // The tests stop once, to accept a line.
    let input = "FLOAD minitest.4th\nFLOAD coretest.fs\n\n#WRONG @ .\n";
    let lines = type_at(&card, &FORTH, input, "#WRONG @ . 0 OK");
    Count { work: "coretest.fs", ours: lines[1] + lines[2], original: ORIGINAL_CORE_TEST }
}

/// The kernel extending itself, then that system compiling the kernel again. That second
/// count leaves out the comments, so that the budget never argues against writing one.
pub fn rebuilding() -> [Count; 2] {
    let card = Folder::new();
    card.run(&["build", "card", "-o", "."]).success();
    let forth = card.read("forth80.bin");
    fs::remove_file(card.path().join("forth80.bin")).unwrap();

    let input = "FLOAD extend80.4th\nFLOAD editor.4th\nFLOAD asmz80.4th\nSAVE-SYSTEM forth80.bin\n";
    let extension = type_at(&card, &KERNEL, input, "forth80.bin OK").iter().sum();
    assert!(card.read("forth80.bin") == forth, "the extension stage went wrong");

    for entry in fs::read_dir(card.path()).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        if name.ends_with(".4th") {
            card.write(&name, without_comments(&card.read_text(&name)));
        }
    }
    let input = "FLOAD metaz80.4th\nFLOAD kernl80a.4th\nFLOAD kernl80b.4th\nFLOAD kernl80c.4th\n";
    let ending = format!(" {} BSAVE kernel80.bin", card.read("kernel80.bin").len());
    let self_hosting = type_at(&card, &FORTH, input, &ending).iter().sum();
    [
        Count { work: "Extension stage", ours: extension, original: ORIGINAL_EXTENSION },
        Count { work: "Self-hosting", ours: self_hosting, original: ORIGINAL_SELF_HOSTING },
    ]
}

/// `bench` of each program in `benches/firth/`.
pub fn firth_programs() -> [Count; 3] {
    FIRTH_PROGRAMS.map(|Program { file, answer, original }| {
        let input = program("firth", file) + "bench\n";
        let lines = type_at(&Folder::new(), &["firth"], &input, &format!("> bench\n{answer} \n"));
        Count { work: file, ours: *lines.last().unwrap(), original }
    })
}

/// Drops the lines that are comments, and the comments that end other lines after two spaces.
fn without_comments(source: &str) -> String {
    let is_comment = |line: &str| matches!(line.split_whitespace().next(), Some("\\" | "\\G"));
    let lines = source.lines().filter(|line| !line.is_empty() && !is_comment(line));
    lines.flat_map(|line| [line.split_once("  \\ ").map_or(line, |(code, _)| code), "\n"]).collect()
}

const KERNEL: [&str; 3] = ["kernel80.bin", "--card", "."];
const FORTH: [&str; 3] = ["forth80.bin", "--card", "."];

fn card_with_forth() -> Folder {
    let card = Folder::new();
    card.run(&["build", "forth"]).success();
    card
}

fn program(folder: &str, file: &str) -> String {
    fs::read_to_string(project_path("benches").join(folder).join(file)).unwrap()
}

/// Types `input` at a Forth that must print `expected`. Gives the T-states of each line.
fn type_at(folder: &Folder, forth: &[&str], input: &str, expected: &str) -> Vec<u64> {
    let arguments = [&["run", "--stats"], forth].concat();
    let run = folder.run_with_input(&arguments, input).success().prints(expected);
    let count = |line: &str| line.split_once(" T-states")?.0.parse().ok();
    let counts: Vec<u64> = run.stderr.lines().filter_map(count).collect();
    assert!(counts.len() == input.lines().count() && !counts.contains(&0), "{}", run.stderr);
    counts
}
