//! Sources that are wrong, huge or endless get an error, never a panic or a hang.

use std::process::Command;

use forthsmith::asm::Dialect::{Asm80, Pasmo};
use proptest::prelude::*;

use crate::cases;
use crate::common::{FORTHSMITH, Folder};
use crate::zilog::{DIALECTS, bytes_of, try_assemble};

const MEMORY_CAP_KB: usize = 600_000;

#[track_caller]
fn is_refused(name: &str, source: &str, reason: &str) {
    let options = if name.ends_with(".tasm") { "--syntax tasm" } else { "" };
    let folder = Folder::new().with(name, source);
    let script = format!("ulimit -v {MEMORY_CAP_KB} && exec \"$0\" asm {name} {options}");
    let run = folder.run_command(Command::new("sh").args(["-c", &script, FORTHSMITH]), "");
    run.exits(1).says(reason).says(&format!("--> {name}:"));
}

#[test]
fn endless_nesting_is_refused() {
    is_refused("a.z80", ".macro m\nm\nm\n.endm\nm", "500 nested includes, macro calls");
    is_refused("a.z80", ".include a.z80", "500 nested includes");
    is_refused("a.asm", "include a.asm", "500 nested includes");
    is_refused("a.asm", &"proc\n".repeat(1000), "500 nested scopes");
    is_refused("a.asm", &"if 1\n".repeat(1000), "500 nested conditionals");
    is_refused("a.asm", &format!("db {}", "(".repeat(60_000)), "100 levels");
    is_refused("a.z80", &format!("db {}", "-".repeat(60_000)), "100 levels");
}

#[test]
fn endless_growth_is_refused() {
    is_refused("a.asm", "q macro x\nq x x\nendm\nq 1", "65536 bytes in a line");
    is_refused("a.z80", ".rept 99999\n.endm", "0 to 65536 turns");
    is_refused("a.z80", "db \"ab\"*99999", "a repeated string");
    is_refused("a.asm", "rept 9999\norg 0\nds 60000\nendm", "bytes assembled");
    let wide = format!("rept 60000\n;{}\nendm", " ".repeat(60_000));
    is_refused("a.asm", &wide, "bytes of text");
    let forward = format!("rept 60000\norg 0\ndb x{}\nendm", "+x".repeat(1000));
    is_refused("a.asm", &forward, "symbols and forward references");
}

#[test]
fn endless_defines_are_refused() {
    let chain = |body: fn(usize) -> String, links: usize| {
        let defines: String =
            (1..=links).map(|n| format!("#define d{n} {}\n", body(n - 1))).collect();
        format!("#define d0\n{defines} d{links}")
    };
    is_refused("a.tasm", &chain(|n| format!("d{n}"), 200), "100 nested uses of #define");
    is_refused("a.tasm", &chain(|n| format!("d{n} d{n}"), 40), "65536 bytes in a line");
    is_refused(
        "a.tasm",
        &format!("#define a\n{}", "#defcont 123456789\n".repeat(7000)),
        "65536 bytes",
    );
    let (open, close) = ("f(".repeat(9000), ")".repeat(9000));
    is_refused("a.tasm", &format!("#define f(x) x\n {open}1{close}"), "100 nested uses");
    let joins = "s .set \"ab\"\n.rept 40\ns .set s||s\n.endm";
    is_refused("a.z80", joins, "a joined string");
}

#[test]
fn endless_loops_are_refused() {
    is_refused("a.z80", ".rept 65536\n.rept 65536\n.endm\n.endm", "4000000 lines");
}

#[test]
fn errors_and_warnings_are_capped() {
    let errors = try_assemble(Pasmo, " ld q\n".repeat(500)).unwrap_err();
    assert_eq!((errors.len(), &*errors[50].message), (51, "stopped after 50 errors"));
    let warnings = try_assemble(Pasmo, " db 256\n".repeat(500)).unwrap().warnings;
    assert_eq!((warnings.len(), &*warnings[50].message), (51, "450 more warnings are not shown"));
}

#[test]
fn a_chain_of_forward_definitions_may_be_very_long() {
    let chain: String = (0..50_000).map(|link| format!("n{link} equ n{}+1\n", link + 1)).collect();
    assert_eq!(bytes_of(Asm80, format!("dw n0\n{chain}n50000 equ 0")), 50_000u16.to_le_bytes());
}

/// The lines of the test cases, cut short and spliced: near misses of all that is understood.
fn spliced_lines() -> impl Strategy<Value = Vec<u8>> {
    let sources = DIALECTS.into_iter().flat_map(cases::of).map(|case| case.source);
    let lines: Vec<String> = sources.collect::<String>().lines().map(str::to_owned).collect();
    let line = proptest::sample::select(lines);
    let spliced =
        (line.clone(), 0..40usize, line, 0..40usize).prop_map(|(head, cut, tail, skip)| {
            let tail = tail.as_bytes().get(skip..).unwrap_or_default();
            [&head.as_bytes()[..cut.min(head.len())], tail, b"\n"].concat()
        });
    proptest::collection::vec(spliced, 1..12).prop_map(|lines| lines.concat())
}

fn assembles_or_points_at_a_line(text: &[u8]) {
    for dialect in DIALECTS {
        let diagnostics = try_assemble(dialect, text).map_or_else(|all| all, |done| done.warnings);
        if let Some(first) = diagnostics.first() {
            assert!(first.to_string().contains("--> test:"), "{first}");
        }
    }
}

proptest! {
    #![proptest_config(crate::common::repeatable(80))]

    #[test]
    fn arbitrary_bytes_never_panic(text in proptest::collection::vec(any::<u8>(), 0..200)) {
        assembles_or_points_at_a_line(&text);
    }

    #[test]
    fn near_misses_never_panic(text in spliced_lines()) {
        assembles_or_points_at_a_line(&text);
    }
}
