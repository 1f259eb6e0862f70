//! Programs with symbols and no dictionary: plain machine code, with calls and returns.

use crate::common::Folder;
use crate::costs;

const PROGRAM: &str = "
        org 100h
main:   call outer
        ld a,3
        call down
        ld b,4
        call even
        call inline
        db 7
        ld hl,token
        call execute
        call catch
        ret
outer:  call leaf
        jp leaf
leaf:   inc c
        ret
down:   dec a
        call nz,down
        ret
even:   dec b
        ret z
        jp odd
odd:    dec b
        ret z
        jp even
inline: pop hl
        call leaf
        inc hl
        jp (hl)
execute: jp (hl)
token:  ld a,(table)
        ret
catch:  ld (frame),sp
        call deep
        halt
deep:   call throw
        halt
throw:  ld sp,(frame)
        ret
frame:  dw 0
table:  db 1,2,3,4
";

fn assembled(source: &str) -> Folder {
    let folder = Folder::new().with("app.asm", source);
    folder.run(&["asm", "app.asm", "-o", "app.elf"]).success();
    folder
}

#[test]
fn inspect_names_the_words_and_tells_code_from_data() {
    let folder = assembled(PROGRAM);
    let table = folder.run(&["inspect", "app.elf"]).success();
    let table = table.prints("  6  code      outer\n").prints("  4  code      token\n");
    assert_eq!(table.prints("  4  data      table\n").stderr, "");
    folder.run(&["inspect", "app.elf", "outer"]).success().prints("CALL leaf").prints("JP leaf");
    folder.run(&["inspect", "app.elf", "token"]).success().prints("LD A, table ()");
}

#[test]
fn diff_reports_the_words_that_changed_and_not_those_that_moved() {
    let folder = assembled(PROGRAM);
    folder
        .write("app.asm", PROGRAM.replace("inc c\n", "inc c\n inc c\n").replace("1,2,3", "1,2,9"));
    folder.run(&["asm", "app.asm", "-o", "new.elf"]).success();
    let report = folder.run(&["diff", "app.elf", "new.elf"]).exits(1);
    report
        .prints(": 1 changed, 1 with another value, 10 moved\nchanged: leaf\n")
        .prints("+INC C\n")
        .prints("value: table");
}

#[test]
fn a_profile_has_the_exact_cost_of_each_word() {
    let profile = assembled(PROGRAM).run(&["run", "app.elf", "--profile"]).success().stderr;
    let row = |word| {
        let cost = costs(&profile, word);
        [cost.own, cost.inclusive, cost.calls]
    };
    let leaf = 4 + 10;
    assert_eq!(row("leaf"), [3 * leaf, 3 * leaf, 3]);
    assert_eq!(row("outer"), [17 + 10, 17 + 10 + 2 * leaf, 1], "a tail jump is a call");
    let down = 3 * (4 + 10) + 2 * 17 + 10;
    assert_eq!(row("down"), [down, down, 3], "recursion is counted once");
    let (round, last) = (4 + 5 + 10, 4 + 11);
    assert_eq!(row("even"), [2 * round, 3 * round + last, 2]);
    assert_eq!(row("odd"), [round + last, 2 * round + last, 2]);
    assert_eq!(row("inline"), [10 + 17 + 6 + 4, 10 + 17 + 6 + 4 + leaf, 1]);
    assert_eq!(row("execute"), [4, 4 + 13 + 10, 1]);
    assert_eq!(row("catch"), [20 + 17, 20 + 17 + 17 + 20 + 10, 1], "a throw ends three words");
    assert_eq!(row("main")[2], 1);
}

#[test]
fn a_trace_shows_the_nesting_and_the_registers() {
    let trace = assembled(PROGRAM)
        .run(&["run", "app.elf", "--trace"])
        .success()
        .says("    down ( A=02 ")
        .stderr;
    let names = Vec::from_iter(trace.lines().map(|line| line.split(" (").next().unwrap()));
    assert_eq!(
        names[..7],
        ["main", "  outer", "    leaf", "    leaf", "  down", "    down", "      down"]
    );
    assert_eq!(names[names.len() - 3..], ["  catch", "    deep", "      throw"]);
}

#[test]
fn an_interrupt_is_a_call() {
    let source = " org 205h\nmain: ld sp,0\n ld hl,tick\n ld (67h),hl\n ld a,0C3h\n ld (66h),a\n\
                  spin: inc de\n jr spin\ntick: inc bc\n retn\n";
    let run = assembled(source).run(&["run", "app.elf", "--profile", "--max-cycles", "900000"]);
    let [tick, spin] = ["tick", "spin"].map(|word| costs(&run.stderr, word));
    assert!(tick.calls > 1 && spin.calls == 1, "{}", run.stderr);
    assert_eq!([tick.each(), spin.inclusive], [6 + 14, spin.own + tick.own]);
}

#[test]
fn a_linked_list_of_names_does_not_hide_the_symbols() {
    let entries = (1..6).map(|it| format!("item{it}: dw item{}\n db 4,'cmd{it}'\n ret\n", it - 1));
    let folder = assembled(&format!("{PROGRAM}item0 equ 0\n{}", String::from_iter(entries)));
    folder.run(&["inspect", "app.elf"]).success().prints("  6  code      outer\n");
    assert_eq!(
        costs(&folder.run(&["run", "app.elf", "--profile"]).success().stderr, "leaf").calls,
        3
    );
}
