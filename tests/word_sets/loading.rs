//! Each word set's own tests, and loading the sets together.

use crate::common::Folder;
use crate::machine::{BOTH, Machine, card};

fn passes(machine: Machine, file: &str, count: usize) {
    let run = Folder::new().run(&["test", file, "--on", machine.target()]).success();
    assert_eq!(run.stdout, format!("{count} passed, 0 failed\n"), "{file} on {machine:?}");
}

#[test]
fn each_set_passes_its_tests() {
    for machine in BOTH {
        passes(machine, "t-locals.4th", 52);
        passes(machine, "t-memory.4th", 26);
        passes(machine, "t-facil.4th", 11);
        passes(machine, "t-float.4th", 68);
    }
    passes(Machine::Cpm, "t-file.4th", 44);
}

/// It uses each of the words that more than one set redefines.
const PROGRAM: &str = "1 VALUE N  2. 2VALUE D  3E FVALUE R
: ALL { A F: X | B -- }  A TO N  70000. TO D  X 0.5E F+ TO R  7 TO B
  1E [ ' FDROP ] LITERAL CATCH .  ['] ABORT CATCH .  B . X F. ;
: SHOW N . D D. R F. S\" #LOCALS\" ENVIRONMENT? . . S\" FLOATING\" ENVIRONMENT? . . ;
5 2E ALL SHOW";

#[test]
fn sets_load_in_any_order_and_twice() {
    let orders = [
        ["locals", "fbasic", "double"],
        ["locals", "double", "fbasic"],
        ["fbasic", "locals", "double"],
        ["fbasic", "double", "locals"],
        ["double", "locals", "fbasic"],
        ["double", "fbasic", "locals"],
    ];
    let card = card().with("program.4th", PROGRAM);
    for order in orders {
        let loads: String = order.iter().map(|set| format!("INCLUDE {set}.4th\n")).collect();
        let again = "HERE INCLUDE locals.4th INCLUDE fbasic.4th HERE - .";
        let transcript =
            Machine::Cpm.transcript(&card, &format!("{loads}{again} INCLUDE program.4th\n"));
        let wanted = " 0 0 -1 7 2. 5 70000 2.5 -1 32 -1 -1 OK\n";
        assert!(transcript.ends_with(wanted), "{order:?}:\n{transcript}");
    }
}

#[test]
fn a_load_is_silent_and_keeps_the_base_and_the_search_order() {
    let sets = ["locals", "facility", "file", "float", "memory"];
    let loads: String = sets.iter().map(|set| format!("INCLUDE {set}.4th ")).collect();
    let twice = format!("HERE {loads} HERE - .");
    Machine::Cpm.expect(
        &card(),
        &[
            ("VOCABULARY MINE ALSO MINE DEFINITIONS HEX 7", "OK"),
            (&loads, "OK"),
            (&twice, "0 OK"),
            ("ORDER #255 . . DEPTH .", "MINE FORTH FORTH / MINE FF 7 0 OK"),
        ],
    );
}

#[test]
fn a_saved_system_keeps_its_sets() {
    let card = card();
    let lines = "INCLUDE locals.4th INCLUDE memory.4th INCLUDE fbasic.4th\nSAVE-SYSTEM mine.com\n";
    Machine::Cpm.transcript(&card, lines);
    let line = ": GO { N } N ALLOCATE THROW DUP 2.5E F! F@ F. ; 4 GO\n";
    card.run_with_input(&["run", "mine.com"], line).success().prints("4 GO 2.5 OK");
}
