//! The stops that the debugger makes by itself.

use crate::common::Folder;
use crate::{MACHINES, brief, debug, debug_source};

#[test]
fn an_uncaught_error_stops_before_the_word_that_fails() {
    let source = ": RATIO 100 SWAP / ;\n: SAFE 0 ['] RATIO CATCH 2DROP ;\n\
        : ALL SAFE  9  1 -2 DO I RATIO DROP LOOP ;\n: CHECK 0< ABORT\" too: small\" ;";
    for machine in ["cerberus", "cpm"] {
        let session = debug_source(source, machine, &["run ALL", "bt", "run 1 -1 CHECK", "c"]);
        session.says(0, "error: Division by zero\n").says(1, "#1  a.4th:3 in ALL  I = 0");
        assert_eq!(brief(&session.answers[0]), "1: / ( 9 100 0 )");
        assert_eq!(brief(&session.answers[2]), "4: ABORT\" too: small\" ( 1 -1 )");
        session.says(2, "error: too: small\n").says(3, "waits for a key\n( )");
    }
}

#[test]
fn an_underflow_stops_at_the_word_that_takes_too_much_and_only_once() {
    for machine in MACHINES {
        let session = debug_source(": f 1 drop\n drop\n drop ;", machine, &["run f", "c"]);
        assert_eq!(brief(&session.answers[0]), "2: drop ( )", "{machine}");
        session.says(0, "error: Stack underflow").says(1, "waits for a key");
    }
}

#[test]
fn overflows_of_both_stacks_stop_with_the_stacks_still_there() {
    let source = ": heap begin 7 again ;\n: deep recurse ;\n: odd 5 >r ;";
    for machine in ["cerberus", "cpm", "rc2014"] {
        let session = debug_source(source, machine, &["run heap", "run deep", "bt", "run odd"]);
        session.says(0, "tack overflow\na.4th:1 in heap").says(0, "( ... 7 7 7");
        session.says(1, "a.4th:2 in deep").says(2, " more\n").says(2, "typed-2:1");
        session.says(3, "unbalanced\na.4th:3 in odd").says(3, "R = 5");
    }
}

#[test]
fn a_fault_in_the_file_ends_its_loading_and_leaves_what_came_before() {
    for machine in MACHINES {
        let source = ": good 42 ;\n: bad goood ;\n: later ;";
        let session = debug_source(source, machine, &["run good", "break later"]);
        assert!(session.start.contains("did you mean good?\na.4th:2"), "{}", session.start);
        assert!(brief(&session.start).starts_with("2: goood"));
        session.says(0, "( 42 )").says(1, "nothing named later");
    }
}

#[test]
fn a_file_that_never_ends_still_gives_a_prompt() {
    let folder = Folder::new().with("a.4th", "VARIABLE N\n: SPIN BEGIN 1 N +! AGAIN ;\nSPIN");
    let session = debug(&folder, "a.4th --max-cycles 9000000", &["break spin", "rc", "print n"]);
    assert!(session.start.contains("still running\na.4th:2 in SPIN"), "{}", session.start);
    session.says(2, "n = 0\n");
}

#[test]
fn a_program_that_has_ended_can_still_be_run_backwards() {
    let session = debug_source(": F 1 2 BYE ;", "cpm", &["run F", "step", "rs"]);
    session.says(0, "has ended").says(1, "has ended");
    assert_eq!(session.stops(2), ["1: BYE ( 1 2 )"]);
}
