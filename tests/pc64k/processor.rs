//! What each instruction does to the registers, RAM, the stack and the disk.

use forthsmith::machine::{Machine, Status};
use proptest::prelude::*;

use crate::{BUDGET, bytes, image, load, result, result_and_flag, run, seeded, vector};

const EDGES: [i64; 11] = [0, 1, 2, 7, 8, 32, 127, 128, 182, 254, 255];

fn edge_pairs() -> impl Iterator<Item = (i64, i64)> {
    EDGES.into_iter().flat_map(|x| EDGES.map(|value| (x, value)))
}

#[test]
fn the_vectors_leave_the_original_emulators_screens() {
    let alu = "2C1 FF1 010 041 5A0 180 A50 100 080\nFF0 000 FF1 FF0 430 020 450 1E0 800\n\
               001 001 000 000 040\n";
    let devices = format!("@@Ag\n    C\n{:38}DE\nF0\n", "");
    let screens =
        [("moves", "MOVE102\n"), ("flow", "abcde\n"), ("alu", alu), ("devices", &devices)];
    for (name, screen) in screens {
        let mut machine = load(&bytes(&vector(&format!("{name}.hex"))));
        assert_eq!(machine.run(BUDGET), Ok(Status::Exited), "{name}");
        assert_eq!(machine.screen_text(), screen, "{name}");
    }
}

#[test]
fn arithmetic_agrees_with_whole_numbers_in_both_forms() {
    const UNTOUCHED: u8 = 77;
    for (x, value) in edge_pairs() {
        let carrying =
            [("add", x + value), ("sub", x - value), ("subi", value - x), ("mul", x * value)];
        let logical = [("or", x | value), ("and", x & value), ("xor", x ^ value)];
        let shifts = [("rshift", x >> value.min(8)), ("lshift", x << value.min(8))];
        for (index, (mnemonic, exact)) in
            [&carrying[..], &logical, &shifts].concat().iter().enumerate()
        {
            let flag =
                if index < carrying.len() { !(0..256).contains(exact) as u8 } else { UNTOUCHED };
            for operand in [&value.to_string(), "$7"] {
                let source =
                    format!("set $f {UNTOUCHED} set $0 {x} set $7 {value} {mnemonic} $0 {operand}");
                assert_eq!(
                    result_and_flag(&source),
                    (exact.rem_euclid(256) as u8, flag),
                    "{source}"
                );
            }
        }
    }
}

#[test]
fn the_flag_is_read_before_it_is_written_and_a_result_replaces_it() {
    assert_eq!(result_and_flag("set $0 200 set $f 100 add $0 $f"), (44, 1));
    assert_eq!(result_and_flag("set $f 200 add $f $f").1, 144);
}

#[test]
fn comparisons_are_unsigned_in_both_forms_and_leave_the_flag() {
    for (x, value) in edge_pairs() {
        let comparisons = [
            ("eqgo", x == value),
            ("neqgo", x != value),
            ("morego", x > value),
            ("lessgo", x < value),
            ("moreeqgo", x >= value),
            ("lesseqgo", x <= value),
        ];
        for (mnemonic, holds) in comparisons {
            for operand in [&value.to_string(), "$7"] {
                let setup = format!("set $f 9 set $0 1 set $3 {x} set $7 {value}");
                let source = format!("{setup} {mnemonic} $3 {operand} taken set $0 0 [taken]");
                assert_eq!(result_and_flag(&source), (holds.into(), 9), "{source}");
            }
        }
    }
}

#[test]
fn pointers_start_at_zero_and_wrap_with_a_carry() {
    assert_eq!(result("clear set $0 *$i"), 0x21);
    assert_eq!(result("set $1 5 set ^$j $1 set $0 ^0"), 5);
    for (pointer, memory) in [("$i", "*"), ("$j", "^")] {
        let moves = [
            ("0x80ff", "add", "0x8102", 0),
            ("0xfffe", "add", "0x0001", 1),
            ("0x8102", "sub", "0x80ff", 0),
            ("0x0001", "sub", "0xfffe", 1),
        ];
        for (start, mnemonic, end, flag) in moves {
            for step in ["3", "$1"] {
                let setup = format!("set $1 3 set $2 42 set $f 9 set {memory}{end} $2");
                let source = format!(
                    "{setup} set {pointer} {start} {mnemonic} {pointer} {step} set $0 {memory}{pointer}"
                );
                assert_eq!(result_and_flag(&source), (42, flag), "{source}");
            }
        }
    }
}

#[test]
fn words_and_copies_wrap_round_ram() {
    let top = "set $1 7 set *0xffff $1";
    let machine = run(&format!("{top} push 0xffff pop 0x8000"));
    assert_eq!([machine.peek(0x8000), machine.peek(0x8001)], [7, 0x06]);
    let machine = run("push 0 pop 0xffff");
    assert_eq!([machine.peek(0xFFFF), machine.peek(0)], [0x13, 0]);
    let machine = run("disksize 0xfffe");
    assert_eq!([0xFFFE, 0xFFFF, 0].map(|address| machine.peek(address)), [1, 0, 0]);
    let machine = run(&format!("{top} set $2 2 copy *0xffff ^9 $2"));
    assert_eq!(machine.into_disk().bytes()[8..12], [0, 7, 0x06, 0]);
    assert_eq!(result("set $1 5 set ^1 $1 set $2 2 copy ^0 *0xffff $2 set $0 *0"), 5);
}

#[test]
fn a_copy_may_be_empty_and_does_not_wrap_round_the_disk() {
    assert!(run("copy *0 ^0 $0").into_disk().bytes().iter().all(|&byte| byte == 0));
    let disk = run("set $1 3 copy *0 ^0xffff $1").into_disk();
    assert_eq!((disk.bytes()[0xFFFF], disk.bytes()[0]), (0x06, 0));
}

#[test]
fn calls_and_pushes_share_one_stack() {
    assert_eq!(result("call sub [sub] pop 0x8000 set $0 *0x8001"), 3);
    assert_eq!(result(r#"push word ret [word] db h"0010" [there:0x10] set $0 1"#), 1);
}

#[test]
fn the_stack_holds_128_entries_and_its_ends_are_errors() {
    assert_eq!(result("[more] push 0 add $0 1 lessgo $0 128 more"), 128);
    let faults = [
        ("[more] push 0 add $0 1 lessgo $0 129 more", "stack overflow at PC $0000"),
        ("clear [deeper] call deeper", "stack overflow at PC $0001"),
        ("clear clear ret", "stack underflow at PC $0002"),
        ("pop 0", "stack underflow at PC $0000"),
    ];
    for (source, message) in faults {
        assert_eq!(load(&image(source)).run(BUDGET).unwrap_err().message, message);
    }
}

#[test]
fn any_jump_to_itself_ends_the_program() {
    for source in ["", "goto *9", "goto $0 $0", "clear [here] eqgo $0 0 here"] {
        assert_eq!(load(&image(source)).run(3), Ok(Status::Exited), "{source}");
    }
}

#[test]
fn running_off_the_end_restarts_with_the_state_intact() {
    let mut machine = load(&image("add $0 1 [here] eqgo $0 3 here print sys '.'"));
    assert_eq!(machine.run(BUDGET), Ok(Status::Exited));
    assert_eq!(machine.screen_text(), "..\n");
}

#[test]
fn unassigned_encodings_do_nothing() {
    let no_ops =
        ["2d", "ff", "04900004", "06a0ff", "1a06050000", "1b42", "1b70", "230000900002", "2c40"];
    for code in no_ops {
        let machine = run(&format!("set $0 5 db h\"{code}\" set *0x9001 $0"));
        assert_eq!(
            (machine.cycles(), machine.peek(0x9000), machine.peek(0x9001)),
            (4, 0, 5),
            "{code}"
        );
    }
}

#[test]
fn a_high_digit_above_one_counts_as_one() {
    assert_eq!(run(r#"set $0 'a' db h"24f0""#).screen_text(), "@\n");
    assert_eq!(result(r#"set $1 4 set ^4 $1 db h"2a212af12b71" set $0 ^$j"#), 4);
}

#[test]
fn a_restart_reloads_the_program_and_keeps_the_disk() {
    let mut machine = run("set $0 ^0 add $0 1 set ^0 $0 add $0 '0' print sys $0 set *0 $1");
    machine.restart();
    assert_eq!(machine.run(BUDGET), Ok(Status::Exited));
    assert_eq!(machine.screen_text(), "2\n");
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn arbitrary_bytes_run_alike_however_time_is_sliced(
        program in prop::collection::vec(prop_oneof![0x13..0x2D_u8, 0..0x2D_u8, any::<u8>()], 0..400),
        typed: Vec<u8>,
    ) {
        let outcome_in_slices_of = |slice| {
            let mut machine = load(&program);
            machine.type_on_demand(typed.clone().into_iter());
            let mut status = Ok(Status::Running);
            while status == Ok(Status::Running) && machine.cycles() < 3000 {
                status = machine.run(slice);
            }
            (status, machine.cycles(), machine.program_counter(), machine.screen())
        };
        prop_assert_eq!(outcome_in_slices_of(1), outcome_in_slices_of(3000));
    }
}
