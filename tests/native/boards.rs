//! Applications for the serial boards, in ROM and loaded by a monitor.

use forthsmith::build::app::{Board, Builder, Choices, Program};
use forthsmith::build::{BoardFile, Options};
use forthsmith::machine::Driver;
use forthsmith::machine::serial::SerialMachine;
use forthsmith::source::Diagnostic;

use crate::common::Folder;
use crate::rig::{MOST_CYCLES, SOURCES};

/// It changes data that starts with a value, data that starts as zero, and free memory.
const GREETER: &str = "CREATE COUNTS 10 , 20 ,  CREATE ZEROS 40 ALLOT  ZEROS 40 ERASE
CREATE NAME 12 ALLOT
: MAIN  .\" Name? \" NAME 12 ACCEPT  .\" Hello \" NAME OVER TYPE SPACE
  DUP 1 AND CELLS COUNTS + DUP 2 PICK SWAP +! ?  ZEROS + DUP ? ON  HERE 7 , ? ;";

fn transcript(name: &str, is_loaded: bool, source: &str) -> Result<String, Diagnostic> {
    let mut options = Options::default();
    options.board = BoardFile::named(name).unwrap();
    let board = options.board.describe(&SOURCES)?;
    options.load_at = board.loadable.as_ref().filter(|_| is_loaded).map(|area| *area.start());
    let program = Program::in_memory("test.4th", source.as_bytes());
    let application =
        Builder::new(&SOURCES, Board::Serial, &options).build(&program, &Choices::default())?;
    let mut driver = Driver::new(SerialMachine::new(&board, &application.image)?, MOST_CYCLES);
    Ok(driver.type_line("Ada").unwrap().text)
}

#[test]
fn every_board_runs_an_application_in_both_forms() {
    for name in BoardFile::NAMES {
        for is_loaded in [false, true] {
            let text = transcript(name, is_loaded, GREETER).unwrap();
            assert_eq!(
                text.trim_end(),
                "Name? Ada Hello Ada 23 0 7",
                "{name}, loaded: {is_loaded}"
            );
        }
    }
}

#[test]
fn machine_code_in_a_rom_keeps_its_own_variables_and_can_patch_itself() {
    let source = "CODE ECHO  LD A, C  LD HERE 4 + (), A  LD C, 0  NEXT END-CODE
        CODE TICK  PUSH BC  LD BC, TICKS ()  INC BC  LD TICKS (), BC  NEXT  LABEL TICKS 40 , END-CODE
        : MAIN  5 ECHO .  TICK .  TICK . ;";
    assert_eq!(transcript("rc2014", false, source).unwrap().trim_end(), "5 41 42");
}

#[test]
fn what_does_not_fit_is_told_the_sizes_and_the_form_that_would() {
    let table = ":NONAME 9000 0 DO I C, LOOP ; CONSTANT FILL-IT  CREATE TABLE FILL-IT EXECUTE
        : MAIN KEY 90 * TABLE + C@ . ;";
    let error = transcript("rc2014", false, table).unwrap_err().to_string();
    assert!(
        error.contains("bytes of ROM, and has 8088") && error.contains("--load-at 0x"),
        "{error}"
    );
    let error = transcript("tec1", false, "CREATE B 9000 ALLOT  : MAIN B 9000 ACCEPT . ;")
        .unwrap_err()
        .to_string();
    assert!(error.contains("needs 9") && error.contains("bytes of RAM"), "{error}");
    assert!(error.contains("its largest data is B: 9000 bytes"), "{error}");
}

#[test]
fn a_serial_board_has_no_bdos() {
    let error = transcript("rc2014", false, ": MAIN\n 65 2 BDOS DROP ;").unwrap_err().to_string();
    assert!(error.contains("needs CP/M") && error.contains("test.4th:2"), "{error}");
}

#[test]
fn the_command_line_builds_and_runs_both_forms() {
    let folder = Folder::new().with("hi.4th", GREETER);
    let forms: [(&[&str], &str); 2] = [(&[], "hi.bin"), (&["--load-at", "0x9000"], "hi.hex")];
    for (form, file) in forms {
        folder.run(&[&["build", "app", "hi.4th", "--board", "sc114"], form].concat()).success();
        folder
            .run_with_input(&["run", file, "--machine", "sc114"], "Bo\n")
            .success()
            .prints("Hello Bo 12 0 7");
    }
}

#[test]
fn a_threaded_application_starts_by_itself_on_a_serial_board() {
    let folder = Folder::new().with("calc.4th", ": MAIN  S\" 6 7 * .\" EVALUATE ;");
    folder.run(&["build", "app", "calc.4th", "--board", "rc2014-pro", "--threaded"]).success();
    folder.run(&["run", "calc.bin", "--machine", "rc2014-pro"]).success().prints("42");
}
