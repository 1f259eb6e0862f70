//! The full Forth on a serial board.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex, OnceLock};

use forthsmith::build::{BoardFile, Options, SourceTree, Target};
use forthsmith::image::Image;
use forthsmith::machine::Machine;
use forthsmith::machine::serial::{Line, SerialMachine};

use crate::common::Folder;
use crate::rig::{board, send, settle};

const ROM_BOARDS: [&str; 4] = ["rc2014-pro", "searle-cpm", "sc114", "tec1g"];

/// A board's name, and where the Forth is loaded if it is no ROM.
type Form = (String, Option<u16>);

/// At its prompt. Each form is built once.
fn forth(name: &str, load_at: Option<u16>) -> SerialMachine {
    static BUILT: Mutex<BTreeMap<Form, Arc<OnceLock<Image>>>> = Mutex::new(BTreeMap::new());
    let built = Arc::clone(BUILT.lock().unwrap().entry((name.into(), load_at)).or_default());
    let image = built.get_or_init(|| {
        let mut options = Options::default();
        (options.board, options.load_at) = (BoardFile::named(name).unwrap(), load_at);
        Target::SerialForth.build(&SourceTree::built_in(), &options).unwrap().image
    });
    let mut machine = SerialMachine::new(&board(name), image).unwrap();
    assert!(settle(&mut machine).starts_with("Z80 Forth"), "{name}");
    machine
}

fn reset(machine: &mut SerialMachine) {
    machine.restart();
    assert!(settle(machine).starts_with("Z80 Forth"));
}

#[test]
fn a_rom_has_all_the_ram_and_every_free_byte_can_be_used() {
    for name in ROM_BOARDS {
        let mut forth = forth(name, None);
        let answer = send(&mut forth, "ORIGIN U. HERE UNUSED + U.\r");
        let numbers: Vec<u16> = answer.split(' ').filter_map(|it| it.parse().ok()).collect();
        let top = *board(name).ram.unwrap().end();
        assert!(numbers[0] == 0 && top - numbers[1] < 3000, "{name}: {answer}");
        let answer = send(&mut forth, "PAD UNUSED 80 - 2DUP 7 FILL 7 SKIP . DROP\r");
        assert!(answer.contains("DROP 0 OK"), "{name}: {answer}");
    }
}

#[test]
fn one_reset_keeps_the_definitions_and_two_start_afresh() {
    for name in ROM_BOARDS {
        let mut forth = forth(name, None);
        send(&mut forth, ": KEPT 77 . ;\r");
        reset(&mut forth);
        assert!(send(&mut forth, "KEPT\r").contains("77 OK"), "{name}");
        reset(&mut forth);
        reset(&mut forth);
        assert!(send(&mut forth, "KEPT\r").contains("Undefined word"), "{name}");
    }
}

#[test]
fn ctrl_c_stops_a_runaway_word_on_a_chip_in_either_form() {
    for (name, load_at) in [("rc2014-pro", None), ("rc2014", Some(0x8000))] {
        let mut forth = forth(name, load_at);
        send(&mut forth, ": SPIN BEGIN AGAIN ;  : STUBBORN BEGIN ['] SPIN CATCH DROP AGAIN ;\r");
        "STUBBORN\r".bytes().for_each(|byte| forth.press(byte));
        forth.run(1_000_000).unwrap();
        assert!(send(&mut forth, "\x03").contains("Error: Interrupted"), "{name}");
        assert!(send(&mut forth, "6 7 * .\n").contains("42 OK"), "{name}");
    }
}

#[test]
fn a_typed_line_of_full_length_survives_full_speed() {
    let line = format!("0{} .", " 1 +".repeat(61));
    for (name, load_at) in [("rc2014-pro", None), ("rc2014", Some(0x8000)), ("tec1g", None)] {
        let mut forth = forth(name, load_at);
        forth.set_line(Line::Wire);
        assert!(send(&mut forth, format!("{line}\r")).starts_with(&format!("{line} 61 OK")));
    }
}

#[test]
fn a_line_that_the_wire_has_damaged_is_not_run() {
    for (check, expected) in [(']', "5 "), ('^', "\r\nError in a line 1: Damaged on the wire")] {
        let mut forth = forth("rc2014-pro", None);
        let request = send(&mut forth, "INCLUDE a\r");
        assert!(request.ends_with("Asking forthsmith term for a\x17"), "{request}");
        assert_eq!(send(&mut forth, "\x06"), "\x10\x021");
        // "5 ." adds up to 131, and 29 more makes a multiple of 32.
        assert!(send(&mut forth, format!("\x065 .{check}\r")).starts_with(expected));
    }
}

#[test]
fn a_plain_terminal_gets_its_prompt_back_from_include() {
    let mut forth = forth("sc114", None);
    send(&mut forth, "INCLUDE a\r");
    assert!(send(&mut forth, "\r").contains("File error"));
    assert!(send(&mut forth, "1 .\r").contains("1 OK"));
}

#[test]
fn run_serves_files_and_a_saved_system_is_a_rom() {
    let folder = Folder::new()
        .with("lib/a.4th", "require b.4th\nrequire b.4th ( a long\ncomment ) : hi .\" hello\" ;")
        .with("lib/b.4th", ".( in b) cr");
    let input = "include lib/a.4th\ninclude double.4th\n2. d2* d.\n' hi is turnkey\n\
                 save-system my.bin\nsave-system ../out.bin\n";
    let run = folder.run_with_input(&["run", "forth", "--machine", "rc2014-pro"], input);
    let run = run.success().prints("d. 4 OK").says("may not save ../out.bin");
    assert_eq!(run.stdout.matches("in b").count(), 1);
    folder.run(&["run", "my.bin", "--machine", "rc2014-pro"]).success().prints("hello");
}

#[test]
fn piped_keys_wait_for_a_file_whatever_the_length_of_its_lines() {
    let lines: String = (1..=250).map(|length| format!("{:>length$}\n", "")).collect();
    let folder = Folder::new().with("a.4th", lines.replace("     \n", "ALIGN\n"));
    for name in ["tec1g", "sc114", "rc2014-pro"] {
        let run =
            folder.run_with_input(&["run", "forth", "--machine", name], "include a.4th\n98 .");
        run.success().prints("a.4th OK\n98 . 98 OK");
    }
}

#[test]
fn a_16k_rom_loads_the_assembler_on_demand_and_can_forget_it() {
    let input = "marker bare\ncode\ninclude asmz80.4th\ncode up inc bc next end-code 4 up .\n\
                 bare : two 2 ; two .\n";
    let run = Folder::new().run_with_input(&["run", "forth", "--machine", "tec1g"], input);
    run.success().prints("INCLUDE asmz80.4th has").prints("up . 5 OK").prints("two . 2 OK");
}

#[test]
fn run_loads_it_into_ram_where_the_rom_is_too_small() {
    let run = Folder::new().run_with_input(&["run", "forth", "--machine", "rc2014"], "ORIGIN U.");
    run.success().prints("32768 OK");
}

#[test]
fn a_large_rom_with_no_paging_copies_itself_to_the_ram() {
    let folder = Folder::new().with("my.4th", "INCLUDE rc2014.4th $7FFF CONSTANT ROM-LAST");
    folder.run(&["build", "forth", "--board", "my.4th"]).success();
    let run = folder.run_with_input(&["run", "forth.bin", "--machine", "my.4th"], "ORIGIN U.\n");
    run.success().prints("32768 OK");
    folder.run(&["test", "--on", "forth.bin", "--board", "my.4th"]).success();
}

#[test]
fn what_does_not_fit_gets_the_sizes_and_the_form_that_would() {
    let folder = Folder::new().with("12k.4th", "INCLUDE sc114.4th $33FF CONSTANT ROM-LAST");
    let cases: [(&[&str], _, _); 5] = [
        (&["rc2014"], "there are 8192", "use --load-at 0x8000"),
        (&["12k.4th"], "there are 13312", "use --load-at 0x8000"),
        (&["tec1g", "--load-at", "0x4000"], "there are 16384", "leave out --load-at"),
        (&["rc2014", "--load-at", "0xF000"], "there are 3072", "use --load-at 0x8000"),
        (&["tec1f"], "there are 8192", "`build firth`"),
    ];
    for (board, room, form) in cases {
        let run = folder.run(&[&["build", "forth", "--board"], board].concat());
        run.exits(1).says("it needs").says(room).says(form);
    }
    folder.run(&["build", "forth", "--load-at", "0x8000"]).exits(2).says("--board");
    assert!(!folder.has("forth.bin") && !folder.has("forth.hex"));
}
