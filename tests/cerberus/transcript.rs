//! The transcript that is derived from writes to the screen.

use forthsmith::machine::{Card, Driver, Machine, Status};
use proptest::prelude::*;
use proptest::test_runner::{Config, TestRunner};

use super::{Options, Style, console, machine};

/// Checks each line's reply in every style, at the top of the screen and where it scrolls.
fn check(cases: &[(&str, &str)]) {
    for (scroll, clear) in [(0, 0), (1, 1), (2, 0)] {
        let style = Style { scroll, clear, wait: 0 };
        let program = style.program();
        for rows_down in [0, 26, 27, 40] {
            for (line, expected) in cases {
                let mut driver = console(&program);
                driver.type_line(&"/".repeat(rows_down)).unwrap();
                let text = driver.type_line(line).unwrap().text;
                assert_eq!(text, *expected, "{style:?}, {rows_down} rows down");
            }
        }
    }
}

#[test]
fn a_line_has_its_echo_and_no_cursor_or_trailing_space() {
    check(&[("abc", "abc abcOK\n"), ("", " OK\n"), ("a /b", "a /b a\nbOK\n")]);
}

#[test]
fn blank_lines_are_kept_even_if_the_whole_screen_is_blank() {
    let many = "/".repeat(35);
    check(&[
        ("a///b", "a///b a\n\n\nbOK\n"),
        (&format!("{many}b"), &format!("{many}b{}bOK\n", "\n".repeat(35))),
    ]);
}

#[test]
fn wrapped_rows_are_joined() {
    let (forty, stars) = ("x".repeat(40), "*".repeat(6000));
    check(&[
        ("*****/a", &format!("*****/a {}\naOK\n", &stars[..50])),
        (&forty, &format!("{forty} {forty}OK\n")),
        (&stars[..600], &format!("{} {stars}OK\n", &stars[..600])),
    ]);
}

#[test]
fn a_reply_that_fills_its_row_is_not_joined_to_the_next_prompt() {
    let line = "x".repeat(18);
    check(&[(&format!("{line}\nb"), &format!("{line} {line}OK\nb bOK\n"))]);
}

#[test]
fn erased_characters_are_gone_even_across_rows() {
    let kept = "x".repeat(38);
    check(&[
        ("abx\x7F\x7Fc", "ac acOK\n"),
        ("ab<c", "ab<c acOK\n"),
        (&format!("{kept}yyyy\x7F\x7F\x7F\x7F"), &format!("{kept} {kept}OK\n")),
    ]);
}

#[test]
fn a_clear_starts_a_line_and_loses_nothing() {
    check(&[("a^b", "a^b a\nbOK\n"), ("^^^b", "^^^b\nbOK\n"), ("^//b", "^//b\n\n\nbOK\n")]);
}

#[test]
fn placed_text_starts_a_line_at_its_column() {
    check(&[("^@55a@95b@23c", "^@55a@95b@23c\n     a   b\n  cOK\n")]);
}

#[test]
fn a_control_code_is_shown_as_a_graphic() {
    check(&[("#[2J", "#[2J #[2JOK\n")]);
}

#[test]
fn output_taken_in_the_middle_of_a_scroll_is_the_same() {
    let program = Style::default().program();
    let output = |slice| {
        let mut machine = machine(&program, Card::default(), Options::default());
        let mut output = Vec::new();
        for code in "/".repeat(28).bytes().chain(*b"\r*****/ab\r\0") {
            while machine.run(slice).unwrap() == Status::Running {
                output.extend(machine.take_output());
            }
            machine.press(code);
        }
        (output.into_iter().chain(machine.take_output()).collect::<Vec<u8>>(), machine.cycles())
    };
    assert_eq!(output(1), output(u64::MAX));
}

fn runner(cases: u32) -> TestRunner {
    TestRunner::new(Config { cases, ..crate::common::repeatable(2100) })
}

#[test]
fn random_text_comes_back_as_it_was_printed() {
    let program = Style::default().program();
    let lines = prop::collection::vec("[abc  /]{0,100}", 1..30);
    let outcome = runner(24).run(&lines, |lines| {
        let mut driver = console(&program);
        for line in lines {
            let printed = format!("{line} {}OK ", line.replace('/', "\n"));
            let rows: Vec<&str> = printed.split('\n').collect();
            let fills_a_row = |row: &&str| !row.is_empty() && row.len().is_multiple_of(40);
            let expected: String = rows.iter().map(|row| format!("{}\n", row.trim_end())).collect();
            let text = driver.type_line(&line).unwrap().text;
            // A new line after a full row writes the same as a wrap.
            if !rows[..rows.len() - 1].iter().any(fills_a_row) {
                prop_assert_eq!(text, expected);
            }
        }
        Ok(())
    });
    outcome.unwrap();
}

#[test]
fn any_program_gives_a_printable_transcript_and_screen() {
    let programs = prop::collection::vec(any::<u8>(), 1..300);
    let outcome = runner(200).run(&programs, |bytes| {
        // LD HL,$F800  LD DE,$FC80: the random code is likely to write on the screen.
        let program = [&[0x21, 0x00, 0xF8, 0x11, 0x80, 0xFC], &bytes[..]].concat();
        let options = Options { look_ahead: false, ..Options::default() };
        let mut driver = Driver::new(machine(&program, Card::default(), options), 300_000);
        let text = driver.type_line("a").map_or_else(|error| error.text, |reply| reply.text);
        let shown = text + &driver.machine().screen().unwrap().text();
        prop_assert!(shown.chars().all(|c| c == '\n' || !c.is_control()));
        Ok(())
    });
    outcome.unwrap();
}
