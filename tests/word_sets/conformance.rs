//! gforth as an oracle. It has no test file for these sets but `float.fs`, so it also runs ours.

use std::fs;

use crate::common::{Folder, gforth_file, project_path};
use crate::machine::{BOTH, card};

/// Our tester, taught to compare floats as well as cells.
const FLOAT_TESTER: &str = "INCLUDE float.4th
CREATE ACTUAL-FLOATS 32 FLOATS ALLOT  VARIABLE #ACTUAL  0E FVALUE TOLERANCE
: SET-NEAR -1E-6 TO TOLERANCE ;  : SET-EXACT 0E TO TOLERANCE ;
: -> FDEPTH DUP #ACTUAL ! 0 ?DO ACTUAL-FLOATS I FLOATS + F! LOOP -> ;
: AGREE? FOVER FOVER 0E F~ TOLERANCE F~ OR ;
: } FDEPTH #ACTUAL @ = FDEPTH 0 ?DO ACTUAL-FLOATS I FLOATS + F@ AGREE? AND LOOP
  IF } ELSE S\" the floats differ\" ERROR 0 IN-TEST ! THEN ;
";

#[test]
#[ignore = "needs gforth-common"]
fn gforths_float_tests_pass() {
    let file = gforth_file("test/float.fs");
    let folder = Folder::new().with("floats.4th", FLOAT_TESTER);
    let run = folder.run(&["test", "floats.4th", file.to_str().unwrap(), "--on", "cpm"]);
    assert_eq!(run.stdout.lines().last(), Some("49 passed, 0 failed"), "{}", run.stdout);
}

const PROGRAMS: &str = r#"
: ROOTS { F: A F: B F: C } B B F* 4E A F* C F* F- FSQRT { F: D }
  B FNEGATE D F+ A F2* F/ F.  B FNEGATE D F- A F2* F/ F. ;
: GCD { A B -- n } BEGIN B WHILE A B MOD B TO A TO B REPEAT A ;
: SWAPPED { D: X W: N } N . X D. ;
: OLD LOCALS| A B C | A . B . C . ;
: SHOW 6 SET-PRECISION FDUP F. FDUP FS. FE. CR ;
: COPY ALLOCATE THROW DUP 5 [CHAR] x FILL 900 RESIZE THROW DUP 5 TYPE FREE . ;
.( <) 1E -3E 2E ROOTS  84 36 GCD .  70000. 3 SWAPPED  1 2 3 OLD  10 COPY CR
1.5E SHOW  -0.015625E SHOW  123456E SHOW  1E9 SHOW  0E SHOW  2E FSQRT SHOW
1E FEXP SHOW  1E FATAN 4E F* SHOW  -7.5E FLOOR SHOW  2.5E FROUND SHOW
3.14159E 8 2 0 F.RDP  -0.5E 8 3 0 F.RDP .( >)
"#;

#[test]
#[ignore = "needs gforth"]
fn programs_print_what_they_do_on_gforth() {
    let between_marks = |text: &str| {
        let inside = &text[text.find('<').unwrap()..text.rfind('>').unwrap()];
        inside.split_whitespace().map(str::to_owned).collect::<Vec<_>>()
    };
    let card = card().with("programs.4th", PROGRAMS);
    let theirs = card.run_tool("gforth", &["programs.4th", "-e", "BYE"]).success().stdout;
    let input = "INCLUDE locals.4th INCLUDE float.4th INCLUDE memory.4th INCLUDE programs.4th\n";
    for machine in BOTH {
        assert_eq!(between_marks(&machine.transcript(&card, input)), between_marks(&theirs));
    }
}

#[test]
#[ignore = "needs gforth"]
fn gforth_agrees_with_our_tests_of_file_positions() {
    let tests = fs::read_to_string(project_path("forth-src/tests/t-file.4th")).unwrap();
    // The other parts test sizes and iors that are CP/M's own.
    let part = |from: &str, to: &str| &tests[tests.find(from).unwrap()..tests.find(to).unwrap()];
    let source = [part("0 VALUE FD", "TESTING Lines"), part("TESTING Positions", "T{ 9000000.")];
    // gforth leaves what is still in its buffer out of a size.
    let flushing = ": FILE-SIZE DUP FLUSH-FILE DROP FILE-SIZE ;\n";
    let tester = project_path("forth-src/tests/tester.4th");
    let arguments = [tester.to_str().unwrap(), "part.4th", "-e", ".TALLY BYE"];
    let folder = Folder::new().with("part.4th", flushing.to_owned() + &source.concat());
    folder.run_tool("gforth", &arguments).success().prints("TALLY 7 passed 0 failed");
}
