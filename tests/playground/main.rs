//! The library's side of the playground. `web/tests` drives the page itself.

use std::time::Duration;

use forthsmith::build::BoardFile;
use forthsmith::playground::{
    Activity, Build, Cost, Dialect, Files, MachineName, Product, Program, Session,
};

fn load_into(dialect: Dialect, machine: &str, text: &str) -> Session {
    let machine = MachineName::parse(machine).unwrap();
    let build = Build { machine, product: Product::System(dialect), load_at: None };
    let (forth, _) = build.image_that_fits().unwrap();
    let program =
        Program { name: "a long name.4th".into(), text: text.into(), entry: "MAIN".into() };
    Session::of_forth(&build.machine, &forth, dialect, &Files::new(), Some(&program)).unwrap()
}

fn load(machine: &str, text: &str) -> Session {
    load_into(Dialect::Forth, machine, text)
}

/// What the guest prints before it next waits, and the figures then.
fn settle(session: &mut Session) -> (String, Cost) {
    let update = session.run(Duration::from_secs(20));
    assert_eq!((update.activity, update.diagnostics), (Activity::Waiting, vec![]));
    (update.log + &update.open_line, update.cost)
}

#[test]
fn every_machine_runs_the_entry_word_and_counts_its_bytes() {
    let forths =
        ["cerberus", "cerberus2080", "cpm", "rc2014", "sc114"].map(|it| (Dialect::Forth, it));
    for (dialect, machine) in BoardFile::NAMES.iter().map(|&it| (Dialect::Firth, it)).chain(forths)
    {
        let (text, cost) =
            settle(&mut load_into(dialect, machine, "create gap 1000 allot\n: main 7 dup * . ;"));
        assert!(text.contains("49"), "{machine}: {text}");
        assert!(matches!(cost.bytes, Some(1010..1060)), "{machine}: {cost:?}");
    }
}

#[test]
fn the_entry_word_runs_once_whether_or_not_the_source_runs_it() {
    for ending in ["", "main", "\nmain \\ go\n", "main ( go )", "\\ main"] {
        let (text, _) = settle(&mut load("cpm", &format!(": main ( -- ) 7 dup * . ; {ending}")));
        assert_eq!(text.matches("49").count(), 1, "{text}");
    }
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
