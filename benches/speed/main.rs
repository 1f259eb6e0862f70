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
mod t_states;
mod table;
mod z80_core;

use std::process::ExitCode;

use common::Folder;
use process::{Job, Race, best_times};
use t_states::{Count, geometric_mean};
use table::{MEGABYTE, Table, grouped, memory, time, times, verdict};

const CROSS_COMPILE_TARGET: f64 = 3.0;
const HOST_FORTH_TARGET: f64 = 1.0;
const Z80_CORE_TARGET: f64 = 1.25;
const PIPELINE_MEMORY_LIMIT: u64 = 64 * MEGABYTE;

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

/// A table of work done by us and by another, with the least gain that we aim for.
struct Comparison(Table<7>);

impl Comparison {
    fn new(heading: &'static str, other: &'static str) -> Self {
        Self(Table::new(heading, ["Layer", "Work", "Ours", other, "Gain", "Target", "Met"]))
    }

    fn count(&mut self, layer: &str, count: &Count, target: Option<f64>) {
        let (ours, original) = (grouped(count.ours), grouped(count.original));
        self.add([layer, count.work, &ours, &original], count.gain(), target);
    }

    fn race(&mut self, layer: &str, race: &Race, target: Option<f64>) {
        let peer = format!("{}: {}", race.peer_name, time(race.peer));
        self.add([layer, race.work, &time(race.ours), &peer], race.gain(), target);
    }

    fn mean(&mut self, layer: &str, gains: &[f64], target: f64) {
        self.add([layer, "Geometric mean", "", ""], geometric_mean(gains), Some(target));
    }

    fn add(&mut self, [layer, work, ours, other]: [&str; 4], gain: f64, target: Option<f64>) {
        let is_met = target.map_or("", |target| verdict(gain >= target));
        let target = target.map_or(String::new(), |target| format!("{target}x"));
        self.0.add([layer, work, ours, other, &times(gain), &target, is_met]);
    }
}

fn on_the_z80() -> String {
    let mut table = Comparison::new("On the Z80, in T-states", "Original");
    let programs = t_states::cerberus_programs();
    for count in &programs {
        table.count("Generated code", count, Some(t_states::PROGRAM_TARGET));
    }
    let gains = programs.each_ref().map(Count::gain);
    table.mean("Generated code", &gains, t_states::MEAN_PROGRAM_TARGET);
    table.count("Compiler", &t_states::core_test(), Some(t_states::COMPILER_TARGET));
    for count in t_states::rebuilding() {
        table.count("Rebuilding", &count, None);
    }
    for count in t_states::firth_programs() {
        table.count("Firth", &count, Some(t_states::FIRTH_TARGET));
    }
    table.0.to_string()
}

fn on_the_host_forth() -> String {
    let mut table = Comparison::new("The host Forth", "Peer");
    table.race("Cross-compile", &host_forth::cross_compile(), Some(CROSS_COMPILE_TARGET));
    let benchmarks = host_forth::benchmarks();
    for race in &benchmarks {
        table.race("Host Forth", race, None);
    }
    table.mean("Host Forth", &benchmarks.each_ref().map(Race::gain), HOST_FORTH_TARGET);
    table.0.to_string()
}

fn zilog_assembler() -> String {
    let mut table = Comparison::new("The Zilog-syntax assembler", "Peer");
    for race in assembler::measure() {
        table.race("Zilog assembler", &race, None);
    }
    table.0.to_string()
}

fn emulator() -> String {
    let mut table = Comparison::new("The emulator", "Peer");
    for race in z80_core::measure() {
        table.race("Z80 core", &race, Some(Z80_CORE_TARGET));
    }
    table.race("Whole Cerberus", &z80_core::measure_machine(), None);
    table.0.to_string()
}

fn pipeline() -> String {
    let folder = Folder::new();
    let jobs = [Job::ours(&folder, &["build", "forth"]), Job::ours(&folder, &["test"])];
    let [build_time, test_time] = best_times(jobs.each_ref());
    let [build_peak, test_peak] = jobs.each_ref().map(Job::peak_memory);

    let columns = ["Work", "Time", "Peak memory", "Target", "Met"];
    let mut table = Table::new("The whole pipeline", columns);
    let target = format!("under {} MB", PIPELINE_MEMORY_LIMIT / MEGABYTE);
    for (work, duration, peak) in [
        ("build forth", build_time, build_peak),
        ("test", test_time, test_peak),
        ("Both", build_time + test_time, build_peak.max(test_peak)),
    ] {
        let is_met = verdict(peak < PIPELINE_MEMORY_LIMIT);
        table.add([work, &time(duration), &memory(peak), &target, is_met]);
    }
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
