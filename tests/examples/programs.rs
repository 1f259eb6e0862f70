//! The examples that are not games, and what a newcomer without them is told.

use crate::common::{Folder, project_path};
use crate::forth_with;

#[test]
fn squares_prints_the_table_of_the_manual_and_loads_again() {
    let mut forth = forth_with(&[]);
    let room = forth.ok("FLOAD squares.4th").answer("UNUSED .");
    let table = forth.ok("OK").reply("20 SQUARES").text;
    assert!(table.starts_with("20 SQUARES\n    1          1\n    2          4\n"), "{table}");
    assert!(table.ends_with("\n   19        361\n   20        400OK\n"), "{table}");
    assert!(forth.answer("300 SQUARES").ends_with("  300      90000OK"));
    forth.ok("0 SQUARES").expect(&[("UNUSED .", &room)]);
}

#[test]
fn primes_agree_with_trial_division() {
    let primes: Vec<_> = (2..8000).filter(|&n| (2..n.min(90)).all(|d| n % d != 0)).collect();
    let listed: String = primes.iter().map(|prime| format!("{prime} ")).collect();
    forth_with(&[]).ok("FLOAD primes.4th").expect(&[
        ("8000 PRIMES", &format!("{listed}OK")),
        ("2 BENCHMARK", &format!("{} primes below 8000 OK", primes.len())),
        ("8001 PRIMES", "Error: The sieve is too small: PRIMES"),
    ]);
}

#[test]
fn the_code_words_do_what_they_say() {
    let mut forth = forth_with(&[]);
    assert!(forth.answer("FLOAD testcode.4th").ends_with("1071 462 GCD gives 21\nOK"));
    forth.expect(&[
        ("-7 10* . 258 FLIP . TICKET .", "-70 513 3 OK"),
        ("0 #BITS . -1 #BITS .", "0 16 OK"),
        ("S\" zzz\" CHECKSUM . 0 0 CHECKSUM .", "110 0 OK"),
        ("0 9 GCD . 9 0 GCD . 60000 36 GCD .", "9 9 12 OK"),
        (".S", "Empty OK"),
    ]);
}

fn instruction_test() -> String {
    std::fs::read_to_string(project_path("forth-src/examples/asmtst80.4th")).unwrap()
}

#[test]
fn the_instruction_test_passes_and_leaves_nothing_behind() {
    let cases = instruction_test().split_once(" ASSEMBLE\n").unwrap().1.matches(" -> ").count();
    let mut forth = forth_with(&[]);
    let state = forth.answer("UNUSED . .S ORDER");
    let verdict = format!("{cases} tried, 0 wrong\nOK");
    forth.expect(&[("FLOAD asmtst80.4th", &verdict), ("UNUSED . .S ORDER", &state)]);
}

#[test]
fn the_instruction_test_reports_wrong_bytes() {
    let spoilt = instruction_test().replace("LDIR -> EDB0", "LDDR -> EDB0");
    let line = spoilt.lines().position(|line| line.contains("LDDR -> EDB0")).unwrap() + 1;
    let answer = forth_with(&[("spoilt.4th", spoilt.as_bytes())]).answer("FLOAD spoilt.4th");
    assert!(answer.starts_with(&format!("Line {line} wants EDB0, not EDB8\n")), "{answer}");
    assert!(answer.ends_with(" 1 wrong\nOK"), "{answer}");
}

#[test]
fn a_source_of_ours_that_an_image_lacks_gets_one_hint() {
    let hint = "hint: `forthsmith build card` writes double.4th; then run with `--card card`\n";
    let input = "INCLUDE mine.4th\nINCLUDE Double.4th\nINCLUDE squares.4th\n";
    for target in ["kernel", "forth", "cpm"] {
        let folder = Folder::new();
        assert_eq!(folder.run_with_input(&["run", target], input).stderr, "", "{target}");
        folder.run(&["build", target, "-o", "image"]).success();
        assert_eq!(folder.run_with_input(&["run", "image"], input).stderr, hint, "{target}");
    }
}

#[test]
fn each_example_prints_the_same_as_an_application() {
    let examples = [
        ("squares", "300 SQUARES"),
        ("primes", "500 PRIMES 2 BENCHMARK"),
        ("testcode", "-7 10* . 258 FLIP . TICKET . -1 #BITS . S\" zzz\" CHECKSUM . 60000 36 GCD ."),
    ];
    for (name, phrase) in examples {
        let folder = Folder::new().with("main.4th", format!(": MAIN {phrase} ;"));
        let output = |form| {
            folder
                .run(&["build", "app", &format!("{name}.4th"), "main.4th", form, "-o", "a.bin"])
                .success();
            folder.run(&["run", "a.bin"]).success().stdout
        };
        let expected = output("--threaded");
        assert!(expected.split_whitespace().count() > 5, "{name}: {expected}");
        assert_eq!([output("--optimise=speed"), output("--optimize=size")], [expected.as_str(); 2]);
    }
}
