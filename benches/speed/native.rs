//! `build app` beside SDCC and the threaded Forth, on the programs in `benches/native/`.

use std::fs;
use std::time::Duration;

use forthsmith::image::Image;
use forthsmith::machine::{Card, Cpm, Driver};

use crate::common::{Folder, project_path};
use crate::process::{Job, best_times};
use crate::sdcc;
use crate::t_states::geometric_mean;
use crate::table::{Table, grouped, time, times};

/// Ten times the longest run here.
pub const LIMIT_T_STATES: u64 = 500_000_000;

/// Small loops and interpreters. Each set has its own means.
const EIGHT: [&str; 8] = ["sieve", "fib", "sort", "crc", "strings", "vm", "bank", DIVISIONS];
/// Programs in many styles.
const TWELVE: [&str; 12] = [
    "queens", "sudoku", "life", "paint", "mandel", "quick", "doubles", "matrix", "tree", "tally",
    "vending", "recurse",
];

/// C has no 32-by-16 division, so SDCC is too easy to beat on this one. It is left out of the
/// mean of T-states.
const DIVISIONS: &str = "arith";

const HELLO: &str = ": MAIN .\" Hello, world!\" CR ;\n";

/// Together they are three quarters of the game, so that ten copies of them fit in memory.
const GROWTH_PROGRAMS: [&str; 4] = ["bank", "queens", "vending", "vm"];
const GROWTH_FACTOR: usize = 10;

/// What a standalone program printed and cost, from its entry to its exit.
pub struct Outcome {
    pub printed: String,
    pub t_states: u64,
    /// Of its file, so without uninitialised data.
    pub bytes: u64,
}

/// One program, three ways.
struct Contest {
    name: &'static str,
    threaded_t_states: u64,
    twin: Outcome,
    ours: Outcome,
}

impl Contest {
    fn hold(card: &Folder, name: &'static str) -> Self {
        let (twin, ours) = (sdcc::measure(card, name), native(card, name));
        assert!(twin.printed.contains(|c: char| c.is_ascii_digit()), "{name}.c prints no result");
        assert_eq!(ours.printed, twin.printed, "{name}: native code and C disagree");
        Self { name, threaded_t_states: threaded(card, name, &twin.printed), twin, ours }
    }

    fn gain(&self) -> f64 {
        self.twin.t_states as f64 / self.ours.t_states as f64
    }

    fn size(&self) -> f64 {
        self.ours.bytes as f64 / self.twin.bytes as f64
    }
}

/// Takes the measurements, and gives their tables.
pub fn tables() -> String {
    let card = card_with_programs();
    let eight = contests("Native code: eight kernels", &card, &EIGHT);
    let twelve = contests("Native code: twelve styles", &card, &TWELVE);
    format!("{eight}\n{twelve}\n{}", building(&card))
}

fn card_with_programs() -> Folder {
    let card = Folder::new().with_time_limit(Duration::from_secs(600));
    card.run(&["build", "card", "-o", "."]).success();
    for entry in fs::read_dir(project_path("benches/native")).unwrap().map(Result::unwrap) {
        card.write(entry.file_name().to_str().unwrap(), fs::read(entry.path()).unwrap());
    }
    card
}

fn contests(heading: &'static str, card: &Folder, names: &[&'static str]) -> Table<8> {
    let columns = ["Program", "Threaded", "SDCC", "Ours", "Gain", "SDCC's bytes", "Ours", "Size"];
    let mut table = Table::new(heading, columns);
    let contests: Vec<Contest> = names.iter().map(|name| Contest::hold(card, name)).collect();
    for contest @ Contest { name, threaded_t_states, twin, ours } in &contests {
        let [threaded, theirs, own, their_bytes, own_bytes] =
            [*threaded_t_states, twin.t_states, ours.t_states, twin.bytes, ours.bytes].map(grouped);
        let (gain, size) = (times(contest.gain()), times(contest.size()));
        table.add([name, &threaded, &theirs, &own, &gain, &their_bytes, &own_bytes, &size]);
    }
    let fair = contests.iter().filter(|contest| contest.name != DIVISIONS);
    let gain = geometric_mean(&fair.map(Contest::gain).collect::<Vec<_>>());
    let size = geometric_mean(&contests.iter().map(Contest::size).collect::<Vec<_>>());
    table.add(["Geometric mean", "", "", "", &times(gain), "", "", &times(size)]);
    table
}

/// Builds `NAME.4th` for CP/M, and runs it.
fn native(card: &Folder, name: &str) -> Outcome {
    let (source, output) = (format!("{name}.4th"), format!("{name}.com"));
    card.run(&["build", "app", &source, "--board", "cpm", "-o", &output]).success();
    let code = card.read(&output);
    let image = Image::from_bytes(Cpm::ORIGIN, &code).unwrap();
    let no_files: [(&str, &str); 0] = [];
    let machine = Cpm::new(&image, "", Card::in_memory(no_files)).unwrap();
    let reply = Driver::new(machine, LIMIT_T_STATES).settle().unwrap();
    assert!(reply.exited, "{output} waits for a key");
    Outcome { printed: reply.text, t_states: reply.cycles, bytes: code.len() as u64 }
}

/// The T-states of `MAIN` at the prompt of the CP/M Forth, where it must print `expected`.
fn threaded(card: &Folder, name: &str, expected: &str) -> u64 {
    let input = format!("INCLUDE {name}.4th\nMAIN\n");
    let run = card.run_with_input(&["run", "cpm", "--card", ".", "--stats"], input);
    let run = run.success().prints(&format!("\nMAIN {expected}OK"));
    let count = run.stderr.lines().find_map(|line| line.strip_suffix(" T-states: MAIN"));
    count.unwrap().parse().unwrap()
}

/// The sizes of a small program and of a game, and how long building takes.
fn building(card: &Folder) -> Table<2> {
    card.write("hello.4th", HELLO);
    card.write("once.4th", copies(card, 1));
    card.write("tenfold.4th", copies(card, GROWTH_FACTOR));
    let for_cpm = |file| Job::ours(card, &["build", "app", file, "--board", "cpm", "-o", "a.com"]);
    let [hello, once, tenfold] = ["hello.4th", "once.4th", "tenfold.4th"].map(for_cpm);
    let game = "build app restit.4th --entry RESTIT --optimise size -o restit.bin";
    let game = Job::ours(card, &game.split(' ').collect::<Vec<_>>());
    let [start_up, once, tenfold, game] = best_times([&hello, &once, &tenfold, &game]);
    let growth = tenfold.saturating_sub(start_up).div_duration_f64(once.saturating_sub(start_up));

    let mut table = Table::new("Building native code", ["Figure", "Ours"]);
    let hello = native(card, "hello");
    assert_eq!(hello.printed, "Hello, world!\n");
    table.add(["Bytes of hello, for CP/M", &grouped(hello.bytes)]);
    table.add(["Bytes of restit.4th, for size", &grouped(card.read("restit.bin").len() as u64)]);
    table.add(["Building restit.4th", &time(game)]);
    let grown = format!("{}, from {} to {}", times(growth), time(once), time(tenfold));
    table.add(["Building ten times the source", &grown]);
    table
}

/// A source with `count` copies of the [`GROWTH_PROGRAMS`], whose `MAIN` runs them all.
fn copies(card: &Folder, count: usize) -> String {
    let programs = GROWTH_PROGRAMS.map(|name| card.read_text(&format!("{name}.4th")));
    let chained: String = programs.map(|program| program + ": ALL ( -- ) ALL MAIN ;\n").concat();
    format!(": ALL ( -- ) ;\n{}: MAIN ( -- ) ALL ;\n", chained.repeat(count))
}
