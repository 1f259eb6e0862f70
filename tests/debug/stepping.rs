//! Breakpoints, steps and what a stop shows.

use crate::common::Folder;
use crate::{MACHINES, SUMS, brief, debug, debug_source};

#[test]
fn a_step_is_one_source_word_although_the_compiler_would_fuse_them() {
    for machine in MACHINES {
        let commands = [&["break a.4th:5", "run main"], &["step"; 12][..]].concat();
        let stops = debug_source(SUMS, machine, &commands).stops(1);
        let stops = Vec::from_iter(stops.iter().map(|it| it.replace("  I = 0 (limit 4)", "")));
        let expected = [
            "5: i ( 0 )",
            "5: square ( 0 0 )",
            "2: dup ( 0 0 )",
            "2: * ( 0 0 0 )",
            "2: ; ( 0 0 )",
            "5: + ( 0 0 )",
            "5: dup ( 0 )",
            "5: 3 ( 0 0 )",
            "5: < ( 0 0 3 )",
            if machine.starts_with('c') || machine.ends_with("full") {
                "5: if ( 0 -1 )"
            } else {
                "5: if ( 0 1 )"
            },
            "5: 1 ( 0 )",
            "5: total ( 0 1 )",
        ];
        assert_eq!(stops[..12], expected, "{machine}");
    }
}

#[test]
fn a_file_that_turns_fusing_on_is_still_stepped_as_written() {
    let session = debug_source("FUSING ON\n: F 1 + ;", "cpm", &["break F", "run 5 F", "s", "s"]);
    assert_eq!(session.stops(1), ["2: 1 ( 5 )", "2: + ( 5 1 )", "2: ; ( 6 )"]);
}

#[test]
fn next_goes_over_a_call_and_finish_out_of_a_loop() {
    for machine in MACHINES {
        let commands = ["break sum", "run main", "next 5", "next", "s 12", "finish"];
        let stops = debug_source(SUMS, machine, &commands).stops(1);
        assert_eq!(stops[0], "4: 0 ( 4 )");
        assert_eq!(stops[1], "5: square ( 0 0 )  I = 0 (limit 4)");
        assert_eq!(stops[2], "5: + ( 0 0 )  I = 0 (limit 4)");
        assert_eq!(stops[3], "2: * ( 0 1 1 )");
        assert_eq!(stops[4], "5: + ( 0 1 )  I = 1 (limit 4)");
        let stops = debug_source(SUMS, machine, &["b 5", "run main", "d", "fin"]).answers;
        assert_eq!(brief(&stops[3]), "7: . ( 14 )");
    }
}

#[test]
fn next_and_finish_keep_to_their_own_level_of_a_recursion() {
    let source = ": fac dup 1 > if\n dup 1- recurse\n * then ;";
    for machine in MACHINES {
        let commands = ["b fac", "run 5 fac", "c 2", "bt", "d", "n 6", "n", "fin"];
        let session = debug_source(source, machine, &commands);
        let callers = "#1  a.4th:2 in fac\n#2  a.4th:2 in fac\n#3  typed-1:1\n";
        assert_eq!(session.answers[3], format!("#0  a.4th:1 in fac\n{callers}"));
        assert_eq!(
            session.stops(5),
            ["2: recurse ( 5 4 3 2 )", "3: * ( 5 4 3 2 )", "3: * ( 5 4 6 )"]
        );
    }
}

#[test]
fn a_backtrace_has_each_file_with_its_loops_and_locals() {
    let library = "INCLUDE locals.4th\n: INNER { a D: d\n | c -- }  a 1+ TO c  9 >R\n\
        3 1 DO  8 6 DO  I 7 = IF LEAVE THEN\n  c DROP  LOOP LOOP  R> DROP ;\n";
    let main =
        "INCLUDE lib/long-name.4th\n: OUTER 2 0 DO  5 70000. ['] INNER CATCH DROP  LOOP ;\nOUTER\n";
    let folder = Folder::new().with("lib/long-name.4th", library).with("a.4th", main);
    for machine in ["cerberus", "cpm"] {
        let commands = ["break long-name.4th:5", "run", "bt", "print c", "print J", "locals"];
        let session = debug(&folder, &format!("a.4th --machine {machine}"), &commands);
        let expected = "#0  lib/long-name.4th:5 in INNER  I = 6 (limit 8)  J = 1 (limit 3)  R = 9  \
            a = 5  d = 70000.  c = 6\n#1  a.4th:2 in OUTER  I = 0 (limit 2)\n#2  a.4th:3\n";
        assert_eq!(session.answers[2], expected);
        session.says(3, "c = 6").says(4, "J = 1").says(5, "d = 70000.\n");
    }
}

#[test]
fn the_words_of_the_file_itself_can_be_stepped_through_as_it_loads() {
    for machine in MACHINES {
        let source = ": f 1+ ;\n\\ no code\n( none ) 3 f\ndrop\n";
        let session = debug_source(source, machine, &["start", "n", "n", "s", "fin"]);
        assert_eq!(
            session.stops(0),
            ["1: : ( )", "3: 3 ( )", "3: f ( 3 )", "1: 1+ ( 3 )", "4: drop ( 4 )"]
        );
        let session = debug_source(source, machine, &["break a.4th:2", "run"]);
        session.says(0, "a.4th:3");
        assert_eq!(session.stops(1), ["3: 3 ( )"]);
    }
}

#[test]
fn a_word_that_starts_with_a_loop_breaks_once_for_each_call() {
    let source = ": down begin 1- dup 0= until ;\n: f 0 if 1\n else 2 then ;";
    for machine in MACHINES {
        let session =
            debug_source(source, machine, &["b down", "b 3", "run 3 down 9 down f", "c", "c"]);
        assert_eq!(session.stops(2), ["1: 1- ( 3 )", "1: 1- ( 0 9 )", "3: 2 ( 0 0 )"]);
    }
}

#[test]
fn a_word_with_no_source_breaks_where_the_program_uses_it() {
    let session = debug_source(SUMS, "cerberus", &["break .", "run main 5 .", "c"]);
    assert_eq!(session.stops(1), ["7: . ( 14 )", "1: . ( 5 )"]);
}

#[test]
fn a_watchpoint_names_the_line_that_wrote_a_whole_cell() {
    for machine in MACHINES {
        let source = "variable v\n: f 258 v !\n 1 drop ;";
        let session = debug_source(source, machine, &["watch v", "run f", "print v", "c"]);
        session.says(1, "v changes from 0 to 258, at a.4th:2\na.4th:3 in f");
        session.says(2, "v = 258").says(3, "waits for a key");
    }
}

#[test]
fn each_kind_of_word_is_printed_and_watched_in_its_own_way() {
    let source = "5 VALUE V  $9000 CONSTANT PORT  CREATE B 1 C, 2 C, 3 C,  DEFER ACT\n\
        : F 6 TO V  7 PORT C!  B 1+ 2 0 FILL ;  ' F IS ACT  0 PORT C!";
    let commands =
        ["p v", "p b", "p act", "x b+1 2", "watch v", "watch port", "watch b", "run f", "c", "c"];
    let session = debug_source(source, "cpm", &commands);
    session.says(0, "= 5\n").says(1, ": 01 02 03\n").says(2, "= F\n").says(3, "  02 03  ");
    session.says(7, "V changes from 5 to 6").says(8, "port changes from 0 to 7");
    session.says(9, "B+1 changes from 2 to 0");
}

#[test]
fn a_game_is_given_keys_and_its_screen_is_seen() {
    let source = ": DRAW ( x -- ) PAGE 3 AT-XY .\" @\" ;\n\
        : GAME 5 BEGIN DUP DRAW\n BEGIN KEY? UNTIL KEY DUP 'd' = IF\n SWAP 1+ SWAP THEN 'q' = UNTIL ;\nGAME";
    for machine in ["cerberus", "cpm"] {
        let session =
            debug_source(source, machine, &["keys dd", "screen", "b 4", "keys xd", "rc", "screen"]);
        assert!(session.start.contains("waits for a key\na.4th:3 in GAME"), "{}", session.start);
        session.says(1, "\n\n\n       @").says(5, "\n\n\n      @");
        assert_eq!(brief(&session.answers[3]), "4: SWAP ( 7 100 )");
    }
}

#[test]
fn a_definition_that_is_typed_can_be_debugged_too() {
    let session = debug(&Folder::new(), "", &["run : F 2 * ;", "break f", "run 4 F", "n 2"]);
    assert_eq!(session.stops(2), ["1: 2 ( 4 )", "1: ; ( 8 )"]);
}

#[test]
fn a_serial_boards_full_forth_loads_word_sets_wherever_it_runs() {
    let source = "INCLUDE locals.4th\n  ( n -- ) : F { n } n DUP DUP + ;";
    for machine in ["sc114 --full", "rc2014 --full --load-at 0x8200"] {
        let session = debug_source(source, machine, &["break f", "run 4 F", "n 3", "print base"]);
        session.says(2, "|                            ^^^\n( 4 4 )  n = 4").says(3, "base = 10");
    }
}

#[test]
fn fusing_is_on_again_once_a_definition_has_ended() {
    debug_source(": F 1 + ;", "cerberus", &["print fusing"]).says(0, "fusing = -1");
}
