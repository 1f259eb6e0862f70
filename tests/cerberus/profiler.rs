//! `--profile` and `--trace`, on a Forth small enough to count by hand.

use super::{Folder, assemble};

fn report(option: &str) -> String {
    let folder = Folder::new().with("threads.bin", assemble("threads.asm", &[]));
    folder.run(&["run", "threads.bin", option]).success().stderr
}

/// The own T-states, the inclusive T-states and the calls of a word.
fn costs(profile: &str, word: &str) -> [u64; 3] {
    let mut rows = profile.lines().map(|line| line.split_whitespace().collect::<Vec<_>>());
    let row = rows.find(|row| row.last() == Some(&word)).expect(profile);
    [0, 2, 3].map(|column| row[column].parse().unwrap())
}

#[test]
fn a_profile_has_the_exact_cost_of_each_word() {
    let profile = report("--profile");
    let next = 38;
    let (dup, plus) = (11 + next, 10 + 11 + 4 + 4 + next);
    let nesting = (17 + 10 + 19 + 10 + 19 + 10 + next) + (19 + 10 + 19 + 10 + next);
    assert_eq!(costs(&profile, "DUP"), [2 * dup, 2 * dup, 2]);
    assert_eq!(costs(&profile, "+"), [4 * plus, 4 * plus, 4]);
    assert_eq!(costs(&profile, "TWICE"), [2 * nesting, 2 * (nesting + dup + plus), 2]);
    assert_eq!(costs(&profile, "LATE"), [nesting, nesting, 1], "a word defined during the run");

    let [own, inclusive, calls] = costs(&profile, "DOWN");
    assert_eq!([inclusive, calls], [own + 2 * plus, 3], "recursion is counted once");
    let all_own =
        ["OUTER", "TWICE", "DOWN", "DUP", "DROP", "+"].map(|word| costs(&profile, word)[0]);
    assert_eq!(costs(&profile, "OUTER")[1], all_own.iter().sum::<u64>());
}

#[test]
fn a_trace_has_each_word_with_its_depth_and_stack() {
    let expected = "\
OUTER ( )
  TWICE ( 3 )
    DUP ( 3 )
    + ( 3 3 )
  TWICE ( 6 )
    DUP ( 6 )
    + ( 6 6 )
  DOWN ( 12 2 )
    + ( 12 2 -1 )
    DOWN ( 12 1 )
      + ( 12 1 -1 )
      DOWN ( 12 0 )
  DROP ( 12 0 )
  DROP ( 12 )
LATE ( )
";
    assert_eq!(report("--trace"), expected);
}

#[test]
fn our_forth_shows_its_whole_stack_and_a_word_that_replaces_a_forgotten_one() {
    let input = ": ONE ;\n1 2 ONE\nFORGET ONE\n: TWO ;\n3 TWO\n";
    let run = Folder::new().run_with_input(&["run", "forth", "--trace"], input).success();
    let lines = run.stderr.lines().map(str::trim_start);
    let ours = lines.filter(|line| line.starts_with("ONE (") || line.starts_with("TWO ("));
    assert_eq!(Vec::from_iter(ours), ["ONE ( 1 2 )", "TWO ( 1 2 3 )"]);
}

#[test]
fn a_program_with_no_words_gets_a_warning() {
    let folder = Folder::new().with("x.com", [0xC9]);
    folder.run(&["run", "x.com", "--profile"]).success().says("no word of a Forth dictionary");
}
