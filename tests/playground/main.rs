//! The library's side of the playground. `web/tests` drives the page itself.

use std::time::Duration;

use forthsmith::build::BoardFile;
use forthsmith::playground::{
    Activity, Build, Cost, Files, MachineName, Product, Program, Session,
};

fn load(machine: &str, text: &str) -> Session {
    let machine = MachineName::parse(machine).unwrap();
    let product =
        if matches!(machine, MachineName::Board(_)) { Product::Firth } else { Product::Forth };
    let build = Build { machine, product, load_at: None };
    let program =
        Program { name: "a long name.4th".into(), text: text.into(), entry: "MAIN".into() };
    Session::of_forth(&build.machine, &build.image().unwrap(), &Files::new(), Some(&program))
        .unwrap()
}

/// What the guest prints before it next waits, and the figures then.
fn settle(session: &mut Session) -> (String, Cost) {
    let update = session.run(Duration::from_secs(20));
    assert_eq!((update.activity, update.diagnostics), (Activity::Waiting, vec![]));
    (update.log + &update.open_line, update.cost)
}

#[test]
fn every_machine_runs_the_entry_word_and_counts_its_bytes() {
    for machine in ["cerberus", "cerberus2080", "cpm"].iter().chain(BoardFile::NAMES) {
        let (text, cost) = settle(&mut load(machine, "create gap 1000 allot\n: main 7 dup * . ;"));
        assert!(text.contains("49"), "{machine}: {text}");
        assert!(matches!(cost.bytes, Some(1010..1060)), "{machine}: {cost:?}");
    }
}

#[test]
fn a_source_that_runs_its_entry_word_is_not_run_twice() {
    let (text, _) = settle(&mut load("cpm", ": main 7 dup * . ;\nmain \\ go\n"));
    assert_eq!(text.matches("49").count(), 1, "{text}");
}

#[test]
fn a_source_that_asks_for_a_key_gets_the_users() {
    let mut session = load("cerberus", ": main ; key 1000 + .");
    settle(&mut session);
    session.type_text(b"\x1B[A");
    assert!(settle(&mut session).0.contains("1011"));
}

#[test]
fn the_t_states_are_the_entry_words_without_the_loading() {
    let t_states = |text: &str| settle(&mut load("cpm", text)).1.t_states.unwrap();
    let spin = ": spin 10000 0 do loop ;";
    let plain = t_states(&format!("{spin} : main spin ;"));
    assert!(plain.abs_diff(t_states(&format!("{spin} spin spin : main spin ;"))) < plain / 50);
    assert!(t_states(&format!("{spin} : main spin spin ;")) > plain * 3 / 2);
}
