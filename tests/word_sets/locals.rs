//! Locals at the prompt, where mistakes are not caught.

use crate::machine::{BOTH, Machine, card};

#[test]
fn a_mistake_is_named_and_leaves_no_local_behind() {
    let too_many: String = (0..33).map(|n| format!("V{n} ")).collect();
    let card = card().with("many.4th", format!("\n: MANY {{ {too_many} }} ;"));
    for machine in BOTH {
        machine.expect(
            &card,
            &[
                ("INCLUDE locals.4th", "OK"),
                (": BAD { SIDE } SIDE OOPS ;", "Error: Undefined word: OOPS"),
                (": NEXT-ONE SIDE ;", "Error: Undefined word: SIDE"),
                (": PLAIN 1 2 + ; PLAIN .", "3 OK"),
                ("{ A }", "Error: Only in a definition: {"),
                (": BAD { A B A B + ;", "Error: The list of locals has no end: ;"),
                (": BAD 9 0 DO I { A } LOOP ;", "Error: Put {: :} before the first IF or loop: {"),
                (": BAD { F: X } ;", "Error: F: needs float.4th: }"),
                ("INCLUDE many.4th", "Error in many.4th line 2: Too many locals: V32"),
                (": DIVIDE { A", ""),
                ("B } A B / ; 1 0 DIVIDE", "Error: Division by zero: DIVIDE"),
                ("12 4 DIVIDE .", "3 OK"),
            ],
        );
    }
}

#[test]
fn endless_recursion_is_stopped_whatever_the_size_of_a_frame() {
    for machine in BOTH {
        let mut input = "INCLUDE locals.4th\n".to_owned();
        for count in [1, 7, 16, 32] {
            let names: String = (0..count).map(|n| format!("V{n} ")).collect();
            input += &format!(": DEEP{count} {{ | {names} }} RECURSE ;\nDEEP{count}\n");
        }
        let transcript = machine.transcript(&card(), &(input + "6 7 * .\n"));
        assert_eq!(transcript.matches("Error: Nested too deep").count(), 4, "{transcript}");
        assert!(transcript.ends_with("42 OK\n"), "{transcript}");
    }
}

/// Other tools rely on these names and operands.
#[test]
fn locals_compile_to_four_words() {
    let thread = "(LOCALS) 3 2 0 (LOCAL!) 2 (LOCAL@) 0 (LOCAL!) 1 (UNLOCALS) EXIT";
    let cells = thread.split(' ').enumerate().map(|(index, cell)| {
        let is_operand = index != 3 && cell.parse::<u16>().is_ok();
        format!("{}{cell} SAME\n", if is_operand { "" } else { "' " })
    });
    let source = ": SAME ( addr x -- addr' ) OVER @ <> ABORT\" differs\" CELL+ ;\n\
        : SAMPLE {: A B | C :} A TO B ;  HERE ' SAMPLE >BODY\n";
    let card = card().with("thread.4th", source.to_owned() + &cells.collect::<String>());
    Machine::Cpm.expect(&card, &[("INCLUDE locals.4th INCLUDE thread.4th - .", "0 OK")]);
}

#[test]
fn locals_may_follow_a_cell_that_either_branch_has_parked() {
    for machine in BOTH {
        machine.expect(
            &card(),
            &[
                ("INCLUDE locals.4th", "OK"),
                (": X IF 1 >R ELSE 2 >R THEN {: A :} A . R> . ;", "OK"),
                (": Y 5 -1 X 6 0 X 9 . ; Y", "5 1 6 2 9 OK"),
            ],
        );
    }
}
