//! Going back, and what a replay may not do.

use crate::common::Folder;
use crate::{MACHINES, SUMS, brief, debug, debug_source};

#[test]
fn steps_back_retrace_the_steps_forwards() {
    for machine in MACHINES {
        let commands =
            [&["break main", "run main"], &["step"; 40][..], &["reverse-step"; 40]].concat();
        let mut stops = debug_source(SUMS, machine, &commands).stops(1);
        let back = stops.split_off(41);
        stops.pop();
        stops.reverse();
        assert_eq!(back, stops, "{machine}");
    }
}

#[test]
fn no_interrupt_makes_a_breakpoint_count_twice_or_not_at_all() {
    let source =
        "variable n\n: tick 1 n +! ;\n: f 0 n ! 9000 0 do tick i 63 and 0= if 46 emit then loop ;";
    for machine in ["cerberus", "rc2014"] {
        let commands = ["break tick", "run f", "continue 8000", "print n", "rc 25", "print n"];
        debug_source(source, machine, &commands).says(3, "n = 8000\n").says(5, "n = 7975\n");
    }
}

#[test]
fn the_writer_of_a_byte_is_found_long_after_it_wrote() {
    let source = "create buf 4 allot  variable guard\n: wait 30000 0 do i drop loop ;\n\
        : scribble 20 0 do 255 buf i + c! loop ;\n: main 0 buf 2 + c! wait scribble wait wait ;";
    for machine in MACHINES {
        let session = debug_source(source, machine, &["run main", "watch buf+2", "rc", "bt"]);
        session
            .says(2, "to 255, at a.4th:3")
            .says(2, "I = 2 (limit 20)")
            .says(3, "#1  a.4th:4 in main");
        assert!(brief(&session.answers[2]).starts_with("3: c! ( 255 "));
    }
}

#[test]
fn keys_are_replayed_until_others_are_typed_in_the_past() {
    let source = "VARIABLE SUM\n: ADD BEGIN KEY DUP 'q' <> WHILE\n '0' - SUM +! REPEAT DROP ;";
    for machine in ["cerberus", "cpm"] {
        let commands =
            ["run ADD", "keys 1", "keys 2", "keys 4q", "b 3", "rc 2", "p sum", "d", "c", "p sum"];
        let otherwise = ["b 3", "rc 2", "d", "keys 9q", "p sum", "run", "p sum"];
        let session = debug_source(source, machine, &[&commands[..], &otherwise].concat());
        session.says(6, "= 1\n").says(9, "= 7\n").says(14, "= 12\n").says(16, "= 12\n");
    }
}

#[test]
fn a_replay_neither_writes_the_hosts_files_nor_sees_what_became_of_them() {
    let source = "CREATE B 128 ALLOT\n: F B C@ DROP ;\nB 128 BLOAD data.bin  F\n66 B C!  B 128 BSAVE data.bin\n";
    for machine in ["cerberus", "cpm"] {
        let folder = Folder::new().with("a.4th", source).with("data.bin", [65; 128]);
        // The host's file changes once the first run has written it.
        let script = format!(
            "(until head -c 1 data.bin | grep -q B; do sleep 0.05; done; echo edited > data.bin; \
            printf 'b F\\nrun\\nx B 1\\nd\\nc\\nrun\\n') | '{}' debug a.4th --machine {machine}",
            crate::FORTHSMITH
        );
        folder.run_tool("sh", &["-c", &script]).success().prints("  41  ");
        assert_eq!(folder.read_text("data.bin"), "edited\n");
    }
}

#[test]
fn what_the_guest_saves_and_deletes_for_the_first_time_reaches_the_host() {
    let folder = Folder::new().with("a.4th", "CREATE B 7 C,").with("old.bin", "x");
    debug(
        &folder,
        "a.4th",
        &["run B 1 BSAVE new.bin", "run DELETE old.bin", "rc", "run B 1 BSAVE two.bin"],
    );
    assert_eq!((folder.read("new.bin"), folder.read("two.bin")), (vec![7], vec![7]));
    assert!(!folder.has("old.bin"));
}

#[test]
fn the_other_ways_back() {
    let commands = ["break 5", "run main", "d", "n 2", "rn", "s 2", "reverse-finish", "rc", "rs"];
    let session = debug_source(SUMS, "cerberus", &commands);
    assert_eq!(brief(&session.answers[4]), "5: square ( 0 0 )  I = 0 (limit 4)");
    assert_eq!(session.answers[6], session.answers[4]);
    session.says(7, "the beginning").says(8, "the beginning");
}
