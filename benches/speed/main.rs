//! Measures each layer beside its peer, and prints the results of `docs/performance.md`.
//!
//! `cargo bench --bench speed -- NAME...` measures only the [`TABLES`] that are named.

#[path = "../../tests/common/mod.rs"]
mod common;
#[path = "../../tests/common/crates.rs"]
mod crates;

mod assembler;
mod growth;
mod host_forth;
mod native;
mod process;
mod sdcc;
// The tests share it, and hold its targets.
#[allow(dead_code)]
mod t_states;
mod table;
mod z80_core;

use std::process::ExitCode;

use common::Folder;
use process::{Job, Race, best_times};
use t_states::{Count, geometric_mean};
use table::{Table, grouped, memory, time, times};

/// Takes one table's measurements, and gives its text.
type Measure = fn() -> String;

const TABLES: [(&str, Measure); 7] = [
    ("native", native::tables),
    ("z80", on_the_z80),
    ("host", on_the_host_forth),
    ("assembler", zilog_assembler),
    ("emulator", emulator),
    ("pipeline", pipeline),
    ("growth", growth),
];

fn main() -> ExitCode {
    // Cargo adds `--bench`.
    let wanted: Vec<String> = std::env::args().skip(1).filter(|a| !a.starts_with('-')).collect();
    let names = TABLES.map(|(name, _)| name);
    if let Some(unknown) = wanted.iter().find(|name| !names.contains(&name.as_str())) {
        eprintln!("error: there is no table `{unknown}`; choose from {}", names.join(", "));
        return ExitCode::FAILURE;
    }
    println!("Hardware: {}.", hardware());
    let is_wanted = |name: &str| wanted.is_empty() || wanted.iter().any(|wanted| wanted == name);
    let mut status = ExitCode::SUCCESS;
    for (_, measure) in TABLES.into_iter().filter(|(name, _)| is_wanted(name)) {
        // A missing tool or a wrong result costs only its own table.
        match std::panic::catch_unwind(measure) {
            Ok(table) => print!("\n{table}"),
            Err(_) => status = ExitCode::FAILURE,
        }
    }
    status
}

fn hardware() -> String {
    let about = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let field = |name| about.lines().find(|line| line.starts_with(name))?.split(": ").nth(1);
    let model = field("model name").unwrap_or("an unknown processor");
    let clock = field("cpu MHz").and_then(|megahertz| megahertz.parse::<f64>().ok());
    let clock = clock.map_or(String::new(), |megahertz| format!(" at {megahertz:.0} MHz"));
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    format!("{model}{clock}, {cores} cores, {} {}", std::env::consts::ARCH, std::env::consts::OS)
}

/// A table of work done by us and by another.
struct Comparison(Table<5>);

impl Comparison {
    fn new(heading: &'static str, other: &'static str) -> Self {
        Self(Table::new(heading, ["Layer", "Work", "Ours", other, "Gain"]))
    }

    fn count(&mut self, layer: &str, count: &Count) {
        let (ours, original) = (grouped(count.ours), grouped(count.original));
        self.0.add([layer, count.work, &ours, &original, &times(count.gain())]);
    }

    fn race(&mut self, layer: &str, race: &Race) {
        let peer = format!("{}: {}", race.peer_name, time(race.peer));
        self.0.add([layer, race.work, &time(race.ours), &peer, &times(race.gain())]);
    }

    fn summary(&mut self, layer: &str, kind: &str, gain: f64) {
        self.0.add([layer, kind, "", "", &times(gain)]);
    }
}

fn on_the_z80() -> String {
    let mut table = Comparison::new("Threaded code, in T-states", "Original");
    let programs = t_states::cerberus_programs();
    programs.iter().for_each(|count| table.count("Generated code", count));
    let mut gains = programs.each_ref().map(Count::gain);
    gains.sort_by(f64::total_cmp);
    let middle = gains.len() / 2;
    table.summary("Generated code", "Median", geometric_mean(&gains[middle - 1..=middle]));
    table.summary("Generated code", "Geometric mean", geometric_mean(&gains));
    table.count("Compiler", &t_states::core_test());
    t_states::rebuilding().iter().for_each(|count| table.count("Rebuilding", count));
    t_states::firth_programs().iter().for_each(|count| table.count("Firth", count));
    format!("{}\n{}", table.0, on_a_real_card())
}

/// The Z80's own time, and what the BIOS would add to it.
fn on_a_real_card() -> Table<3> {
    const CERBERUS_HZ: f64 = 8e6;
    let mut table = Table::new("On a real Cerberus 2080", ["Command", "Z80 at 8 MHz", "Card"]);
    let folder = Folder::new();
    folder.run(&["build", "card"]).success();
    for command in ["FLOAD squares.4th", "FLOAD restit.4th", "SAVE-SYSTEM mine.bin"] {
        let run = folder
            .run_with_input(
                &["run", "--machine", "cerberus2080", "--card", "card", "--stats"],
                format!("{command}\n"),
            )
            .success();
        let figure = |unit: &str| -> f64 {
            let ending = format!("{unit}: {command}");
            run.stderr.lines().find_map(|line| line.strip_suffix(&ending)?.parse().ok()).unwrap()
        };
        let seconds = [figure(" T-states") / CERBERUS_HZ, figure(" s on a real card")];
        let [own, card] = seconds.map(|seconds| format!("{seconds:.2} s"));
        table.add([command, &own, &card]);
    }
    table
}

fn on_the_host_forth() -> String {
    let mut table = Comparison::new("The host Forth", "Peer");
    table.race("Cross-compile", &host_forth::cross_compile());
    let benchmarks = host_forth::benchmarks();
    benchmarks.iter().for_each(|race| table.race("Host Forth", race));
    table.summary(
        "Host Forth",
        "Geometric mean",
        geometric_mean(&benchmarks.each_ref().map(Race::gain)),
    );
    table.0.to_string()
}

fn zilog_assembler() -> String {
    let mut table = Comparison::new("The Zilog-syntax assembler", "Peer");
    assembler::measure().iter().for_each(|race| table.race("Zilog assembler", race));
    table.0.to_string()
}

fn emulator() -> String {
    let mut table = Comparison::new("The emulator", "Peer");
    z80_core::measure().iter().for_each(|race| table.race("Z80 core", race));
    table.race("Whole Cerberus", &z80_core::measure_machine());
    table.0.to_string()
}

fn pipeline() -> String {
    let folder = Folder::new();
    let jobs = [Job::ours(&folder, &["build", "forth"]), Job::ours(&folder, &["test"])];
    let [build_time, test_time] = best_times(jobs.each_ref());
    let [build_peak, test_peak] = jobs.each_ref().map(Job::peak_memory);

    let mut table = Table::new("The whole pipeline", ["Work", "Time", "Peak memory"]);
    table.add(["build forth", &time(build_time), &memory(build_peak)]);
    table.add(["test", &time(test_time), &memory(test_peak)]);
    table.to_string()
}

fn growth() -> String {
    let columns =
        ["Layer", "Lines", "Empty", "Usual", "Ten times", "Growth of time", "Growth of memory"];
    let mut table = Table::new("Ten times the source", columns);
    for growth in growth::measure() {
        let [empty, usual, big] = [growth.empty, growth.usual, growth.big]
            .map(|cost| format!("{}, {}", time(cost.time), memory(cost.peak_bytes)));
        let lines = grouped(growth.usual_lines as u64);
        let (of_time, of_memory) = (times(growth.of_time()), times(growth.of_memory()));
        table.add([growth.name, &lines, &empty, &usual, &big, &of_time, &of_memory]);
    }
    table.to_string()
}
