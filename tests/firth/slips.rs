//! What saves a user's work: a reset that keeps it, Ctrl-C, and the Up key.

use forthsmith::build::{BoardFile, Options, SourceTree, Target};
use forthsmith::image::Image;
use forthsmith::machine::Machine;
use forthsmith::machine::serial::SerialMachine;

use crate::console::PROMPT;
use crate::rig::{board, send, settle};
use crate::{firth_loaded_on, firth_on};

const FRESH: &str = "Firth Z80\r\n\r\n> ";
const UP: &str = "\x1B[A";

fn restarted(firth: &mut SerialMachine) -> String {
    firth.restart();
    settle(firth)
}

#[test]
fn a_reset_keeps_the_definitions_and_nothing_else() {
    for name in BoardFile::NAMES {
        for mut firth in [firth_on(name), firth_loaded_on(name)] {
            assert_eq!(settle(&mut firth), FRESH);
            assert_eq!(restarted(&mut firth), FRESH);
            send(&mut firth, ": old 7 ; hex 1 2 3 : unfinished 4 5\r");
            assert!(restarted(&mut firth).contains("definitions are kept"), "{name}");
            let answer = send(&mut firth, ".s 10 1- . old . unfinished\r");
            assert!(answer.contains("\n9 7 Error: unknown word: unfinished"), "{name}: {answer}");
        }
    }
}

#[test]
fn a_4k_rom_keeps_them_too() {
    let (sources, mut options) = (SourceTree::built_in(), Options::default());
    for name in ["searle56", "searlecp"] {
        let text = format!("INCLUDE {name}.4th $0FFF CONSTANT ROM-LAST");
        options.board = BoardFile::new("small.4th", text.as_bytes());
        let rom = Target::Firth.build(&sources, &options).unwrap().image;
        let mut firth =
            SerialMachine::new(&options.board.describe(&sources).unwrap(), &rom).unwrap();
        send(&mut firth, ": t 3 0 do i . loop 2 begin dup . 1- dup 0= until drop ;\r");
        assert_eq!(restarted(&mut firth), FRESH);
        assert!(send(&mut firth, "t drop\r").contains("0 1 2 2 1 Error: stack underflow"));
    }
}

#[test]
fn a_wrecked_dictionary_is_not_kept() {
    for wreck in ["latest @ dup !", "0 latest @ !", "-1 latest @ !", "0 here !"] {
        let mut firth = firth_on("rc2014");
        send(&mut firth, format!(": a ; : wreck {wreck} begin key? until ; wreck\r"));
        assert_eq!(restarted(&mut firth), FRESH, "{wreck}");
    }
}

/// Even RAM that has faded in just one byte of the seal is not believed.
#[test]
fn ram_is_believed_only_with_its_seal() {
    let mut firth = firth_on("searle56");
    let answer = send(&mut firth, ": old ; latest 2+ u.\r");
    let seal: usize = answer.split_whitespace().rev().nth(1).unwrap().parse().unwrap();
    let memory: Vec<u8> = (0..=u16::MAX).map(|address| firth.peek(address)).collect();
    let banner = |memory: &[u8]| {
        let image = Image::from_bytes(0, memory).unwrap();
        settle(&mut SerialMachine::new(&board("searle56"), &image).unwrap())
    };
    assert!(banner(&memory).contains("kept"));
    let mut faded = memory.clone();
    faded[seal] ^= 1;
    assert_eq!(banner(&faded), FRESH);
    for fill in [0x00, 0x55, 0xFF] {
        faded[0x2000..].fill(fill);
        assert_eq!(banner(&faded), FRESH);
    }
}

#[test]
fn ctrl_c_stops_a_runaway_word_on_either_chip() {
    for name in ["rc2014", "rc2014-pro"] {
        for mut firth in [firth_on(name), firth_loaded_on(name)] {
            settle(&mut firth);
            for body in ["begin again", "begin 1 . 0 until", "0 0 do 0 0 do loop loop"] {
                format!(": t {body} ; t 5 .\r").bytes().for_each(|byte| firth.press(byte));
                firth.run(1_000_000).unwrap();
                assert!(send(&mut firth, "\x03").ends_with("\r\nError: interrupted\r\n> "));
                assert_eq!(send(&mut firth, "' t 0= .\r"), format!("' t 0= .\r\r\n0 {PROMPT}"));
            }
        }
    }
}

#[test]
fn up_brings_back_the_last_line() {
    for name in ["rc2014", "tec1g"] {
        let mut firth = firth_on(name);
        settle(&mut firth);
        assert_eq!(send(&mut firth, UP), "");
        send(&mut firth, "6 7 * oops\r\r");
        assert_eq!(send(&mut firth, format!("x\x1B[1;5C{UP}")), "x\x08 \x086 7 * oops");
        assert!(send(&mut firth, "\x08\x08\x08\x08.\r").ends_with("\n42 \r\n> "));
        send(&mut firth, "half a line");
        send(&mut firth, "\x03");
        assert_eq!(send(&mut firth, "\x1BOA\r"), format!("6 7 * .\r\r\n42 {PROMPT}"));
        assert!(send(&mut firth, ": k key . ; k \x1B\r").contains("\n27 "));
    }
}
