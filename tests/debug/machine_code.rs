//! `CODE` words, assembler sources, native applications and bare images.

use crate::common::{Folder, project_path};
use crate::{brief, debug, debug_source};

const STARS: &str = "\
        org $100
        include \"put.asm\"
start:  ld b,3          ; three
again:  call star
        djnz again
        ret
star:   push bc
        put '*'
        ld hl,count
        inc (hl)
        pop bc
        ret
count:  db 0
";
const PUT: &str = "put macro c1\n ld e,c1\n ld c,2\n call 5\n endm\n";

#[test]
fn a_code_word_goes_an_instruction_of_its_source_at_a_time() {
    let source = "CODE TWICE  LD H, B  LD L, C\n  ADD HL, HL  LD B, H  LD C, L  NEXT END-CODE\n: F TWICE 1+ ;";
    for machine in ["cerberus", "cpm"] {
        let commands =
            ["break f", "run 21 F", "s", "s 2", "s", "print hl", "bt", "finish", "rs", "rn 6"];
        let session = debug_source(source, machine, &commands);
        let stops = [2, 3, 4, 7, 8, 9].map(|index| brief(&session.answers[index]));
        let expected = ["1: LD H, B ( 21 )", "2: ADD HL, HL ( 21 )", "2: LD B, H ( 21 )"];
        assert_eq!(stops[..3], expected);
        assert_eq!(stops[3..], ["3: 1+ ( 42 )", "2: NEXT ( 42 )", "3: TWICE ( 21 )"]);
        session.says(4, "HL=002A").says(5, "hl = 42").says(6, "in TWICE\n#1  a.4th:3 in F");
    }
}

#[test]
fn a_zilog_source_is_debugged_by_its_lines() {
    let folder = Folder::new().with("a.asm", STARS).with("put.asm", PUT);
    let commands = [
        "n",
        "n",
        "s",
        "s",
        "n",
        "n",
        "bt",
        "watch count",
        "c",
        "rc",
        "rc",
        "d",
        "b a.asm:6",
        "c",
        "c",
    ];
    let session = debug(&folder, "a.asm", &commands);
    assert_eq!(brief(&session.start), "3: ld b,3");
    let stops = [0, 1, 3, 4, 5, 9, 13].map(|index| brief(&session.answers[index]));
    let expected = ["4: call star", "5: djnz again", "7: push bc", "8: put '*'", "9: ld hl,count"];
    assert_eq!(stops[..5], expected);
    assert_eq!(stops[5..], ["10: inc (hl)", "6: ret"]);
    assert_eq!(session.answers[6], "#0  a.asm:9 in star\n#1  a.asm:4 in again\n");
    session
        .says(8, "count changes from 1 to 2, at a.asm:10")
        .says(10, "from 0 to 1")
        .says(14, "ended");
}

#[test]
fn a_prefix_source_is_too() {
    let source = "$100 ORG\nLD B, 3  CALL SHOW  RET\nLABEL SHOW\n  INC B  RET\n";
    let folder = Folder::new().with("a.4th", source);
    let session =
        debug(&folder, "a.4th --syntax prefix --machine cpm", &["break show", "c", "finish"]);
    assert_eq!(session.stops(1), ["4: INC B", "2: RET"]);
    session.says(2, "BC=0400");
}

#[test]
fn a_step_passes_over_an_interrupt_and_a_breakpoint_stops_in_it() {
    let source =
        " org 0\n ld sp,0\n im 1\n ld a,$96\n out ($80),a\n ei\nidle: halt\n inc b\n jr idle\n\
        org $38\nserve: in a,($81)\n ei\n reti\n"
            .replace("\norg", "\n org");
    let folder = Folder::new().with("a.asm", source);
    let commands = ["b 8", "keys x", "print a", "b serve", "keys y", "bt", "d", "rs", "rs"];
    let session = debug(&folder, "a.asm --machine rc2014", &commands);
    session.says(1, "a.asm:8").says(2, "a = 120").says(5, "in serve\n#1  a.asm:8");
    assert_eq!(session.stops(7), ["7: halt", "9: jr idle"]);
}

#[test]
fn a_native_application_is_debugged_by_its_forth_source() {
    let source = "VARIABLE SUM\n: ADD ( n -- )\n  SUM +! ;\n: SHOW SUM @ . ;\n\
        : MAIN BEGIN KEY DUP 'q' <> WHILE\n  '0' - ADD SHOW\n  REPEAT DROP SHOW ;";
    let folder = Folder::new().with("a.4th", source);
    for machine in ["cerberus", "cpm", "rc2014"] {
        let commands = [
            "break add",
            "keys 3",
            "delete",
            "watch sum",
            "c",
            "keys 4",
            "print sum",
            "rc",
            "rc",
            "d",
            "c",
        ];
        let session = debug(&folder, &format!("a.4th --app --machine {machine}"), &commands);
        session.says(1, "a.4th:3 in ADD").says(4, "SUM changes from 0 to 3, at a.4th:3");
        session.says(6, "sum = 7").says(8, "from 0 to 3").says(10, "3 7");
    }
}

#[test]
fn any_image_goes_by_instruction_with_the_names_that_inspect_finds() {
    let forth = std::fs::read(project_path("target-images/forth80.bin")).unwrap();
    let folder = Folder::new().with("f.bin", forth).with("a.asm", STARS).with("put.asm", PUT);
    let commands = [
        "run : CUBE DUP DUP * * ;",
        "break cube",
        "run 7 CUBE",
        "stepi",
        "rsi",
        "watch base",
        "run HEX",
    ];
    let session = debug(&folder, "f.bin", &commands);
    session.says(2, "; CUBE\n").says(2, "BC=0007").says(6, "BASE changes from 10 to 16");
    assert!(session.answers[2].ends_with(session.answers[4].trim_start_matches("Breakpoint 1\n")));

    folder.run(&["asm", "a.asm", "-o", "a.elf"]).success();
    let session =
        debug(&folder, "a.elf", &["next", "next", "break $0108", "c", "bt", "finish", "list"]);
    session
        .says(0, "CALL star")
        .says(1, "*\n0105")
        .says(4, "#0  $0108 in star\n#1  $0102 in again");
    session.says(5, "DJNZ again").says(6, "; star+1");
}
