//! What an uncaught error says, and where it points.

use forthsmith::source::Diagnostic;

use crate::{error, run_with};

/// The file, the line number and the underlined text.
fn place(diagnostic: &Diagnostic) -> (&str, usize, &str) {
    let location = diagnostic.location.as_ref().expect("the error has a place");
    (&location.file, location.line, &location.text[location.span.clone()])
}

#[test]
fn a_misspelt_word_has_a_caret_a_suggestion_and_its_includes() {
    let files = [("a.4th", "\nINCLUDE b.4th"), ("b.4th", "\\ two\n\n: X 1 2 swpa ;")];
    let error = run_with(&files, "INCLUDE a.4th").unwrap_err();
    assert_eq!(error.message, "undefined word: swpa");
    assert_eq!(place(&error), ("b.4th", 3, "swpa"));
    assert_eq!(error.hint.as_deref(), Some("did you mean SWAP?"));
    assert_eq!(error.notes, ["loaded from a.4th:2", "loaded from main.4th:1"]);
}

#[test]
fn an_error_in_an_evaluated_string_points_at_the_word_that_ran() {
    let error = error(": GO S\" 1 0 /\" EVALUATE ;\n  GO");
    assert_eq!(error.message, "division by zero");
    assert_eq!(place(&error), ("main.4th", 2, "GO"));
    assert_eq!(error.notes, ["while evaluating: 1 0 /"]);
}

#[test]
fn a_private_outer_loop_reports_the_name_it_parsed_last() {
    let outer = ": OUTER BEGIN BL WORD C@ 3 = ABORT\" odd\" REFILL 0= UNTIL ; OUTER\nab\n  abc\nd";
    let error = error(outer);
    assert_eq!((error.message.as_str(), place(&error)), ("odd", ("main.4th", 3, "abc")));
}

#[test]
fn fail_takes_a_hint_and_notes() {
    let error = error(r#"S\" too far -- use JP -- now\nfirst\nsecond" FAIL"#);
    assert_eq!((error.message.as_str(), error.hint.as_deref()), ("too far", Some("use JP -- now")));
    assert_eq!(error.notes, ["first", "second"]);
}

#[test]
fn blame_points_into_a_file_that_has_ended() {
    let files = [("a.4th", ": NOTE PARSE-NAME 2DROP SOURCE-MARK ;\nNOTE here")];
    let error = run_with(&files, "INCLUDE a.4th\nBLAME 1 2 + ABORT").unwrap_err();
    assert_eq!(place(&error), ("a.4th", 2, "here"));
    assert_eq!(error.notes, ["loaded from main.4th:1"]);
}

#[test]
fn blame_survives_a_rethrow_but_not_a_recovery() {
    let setup = "SOURCE-MARK CONSTANT HERE0 : BAD HERE0 BLAME S\" bad\" FAIL ;\n";
    let rethrown = error(&format!("{setup}: GO ['] BAD CATCH THROW ; GO"));
    assert_eq!((rethrown.message.as_str(), place(&rethrown).1), ("bad", 1));
    let recovered = error(&format!("{setup}' BAD CATCH DROP 0 @"));
    assert_eq!(place(&recovered), ("main.4th", 2, "@"));
    assert_eq!(place(&error("12345678901234 BLAME ABORT")).2, "ABORT");
}

#[test]
fn a_mismatched_structure_says_what_is_open() {
    for (source, word, hint) in [
        (": X IF ;", ";", "an IF"),
        (": X BEGIN THEN ;", "THEN", "a BEGIN"),
        (": X DO UNTIL ;", "UNTIL", "a DO"),
        (": X THEN ;", "THEN", "nothing"),
        (": X [ 1 ] ;", ";", "left on the stack"),
    ] {
        let error = error(source);
        assert_eq!(place(&error).2, word);
        assert!(error.hint.unwrap().contains(hint), "{source}");
    }
}

#[test]
fn an_unclosed_conditional_points_at_its_start() {
    assert_eq!(place(&error("\n0 [IF] a\nb\nc")), ("main.4th", 2, "[IF]"));
}

#[test]
fn the_step_budget_ends_every_kind_of_loop() {
    for source in [
        ": GO BEGIN AGAIN ;\nGO",
        ": SPIN BEGIN AGAIN ; : GO BEGIN ['] SPIN CATCH DROP AGAIN ;\nGO",
        ": HERE> R@ ; : GO HERE> DUP >R ;\nGO",
        ": GO BEGIN HERE 9000000 ERASE AGAIN ;\nGO",
        "DEFER GO ' GO IS GO\nGO",
    ] {
        let error = error(source);
        assert_eq!(error.message, "the step budget ran out", "{source}");
        assert_eq!(place(&error), ("main.4th", 2, "GO"));
    }
}
