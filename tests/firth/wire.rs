//! Firth at the end of a real wire, which waits for nobody.

use forthsmith::build::{BoardFile, Options, SourceTree, Target};
use forthsmith::machine::Machine;
use forthsmith::machine::serial::{Line, SerialMachine};

use crate::console::{PASTE_SUM, PROMPT, long_paste};
use crate::rig::{await_prompt, board, send, settle};
use crate::{firth_loaded_on, firth_on};

fn wired(mut firth: SerialMachine, line: Line) -> SerialMachine {
    settle(&mut firth);
    firth.set_line(line);
    firth
}

/// Sends each line at full speed, the moment that the last prompt is seen.
fn assert_takes_lines(firth: &mut SerialMachine, text: &str, context: &str) {
    for line in text.lines() {
        format!("{line}\r\n").bytes().for_each(|byte| firth.press(byte));
        let answer = if line == "." { format!("{PASTE_SUM} ") } else { String::new() };
        assert_eq!(
            await_prompt(firth, PROMPT),
            format!("{line}\r\r\n{answer}{PROMPT}"),
            "{context}"
        );
    }
}

#[test]
fn twenty_kilobytes_arrive_whole_a_line_at_a_time() {
    for name in BoardFile::NAMES {
        assert_takes_lines(&mut wired(firth_on(name), Line::Wire), &long_paste(), name);
    }
    for name in ["rc2014", "searle-cpm", "tec1f"] {
        assert_takes_lines(&mut wired(firth_loaded_on(name), Line::Wire), &long_paste(), name);
    }
}

#[test]
fn a_paste_needs_rts() {
    let paste = long_paste();
    for name in ["rc2014", "rc2014-pro", "sc114"] {
        let output = send(&mut wired(firth_on(name), Line::WireWithRts), &paste);
        let echo = paste.lines().map(|line| format!("{line}\r\r\n")).collect::<Vec<_>>();
        assert!(output == format!("{}{PASTE_SUM} {PROMPT}", echo.join(PROMPT)), "{name}");

        let mut firth = wired(firth_on(name), Line::Wire);
        paste.bytes().take(8000).for_each(|byte| firth.press(byte));
        let whole_lines = settle(&mut firth).matches("jumps over it\r").count();
        assert!(whole_lines < paste[..8000].lines().count() - 10, "{name}");
    }
}

#[test]
fn a_bit_banged_echo_comes_within_25_ms() {
    for name in ["sc114", "tec1f"] {
        let mut firth = wired(firth_on(name), Line::Wire);
        let start = firth.cycles();
        firth.press(b'x');
        await_prompt(&mut firth, "x");
        assert!((firth.cycles() - start) * 1000 / firth.clock_hz() < 25, "{name}");
    }
}

#[test]
fn the_bit_banged_driver_suits_any_speed_and_bears_3_percent_of_error() {
    for baud in [300, 1200, 9600, 12_000] {
        let text = format!("INCLUDE tec1f.4th {baud} CONSTANT BAUD 1 CONSTANT STOP-BITS");
        let (sources, mut options) = (SourceTree::built_in(), Options::default());
        options.board = BoardFile::new("my.4th", text.as_bytes());
        let rom = Target::Firth.build(&sources, &options).unwrap().image;
        for percent in [97, 100, 103] {
            let mut board = board("tec1f");
            (board.baud, board.stop_bits) = (baud * percent / 100, 1);
            let mut firth = wired(SerialMachine::new(&board, &rom).unwrap(), Line::Wire);
            assert_takes_lines(
                &mut firth,
                "\\ UUU ~~~ @@@ the quick brown fox",
                &format!("{baud} {percent}"),
            );
        }
    }
}
