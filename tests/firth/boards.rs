//! Board files, and the ROMs and machines that come from them.

use std::fs;

use forthsmith::build::BoardFile;
use forthsmith::machine::Machine;
use forthsmith::machine::serial::SerialMachine;

use crate::common::{Folder, project_path};
use crate::firth_loaded_on;
use crate::rig::send;

/// Prints where the dictionary starts, and how many bytes it can take.
const SURVEY: &str = "hex here @ 8 rshift . : fill begin 0 c, again ; fill\nhere @ u.\n";

fn board_text(name: &str) -> String {
    fs::read_to_string(project_path(&format!("forth-src/boards/{name}.4th"))).unwrap()
}

#[test]
fn each_rom_fits_8k_and_uses_its_own_ram() {
    let maps = [
        (8, "25", "FFFF"),
        (8, "85", "FFFF"),
        (8, "85", "FFFF"),
        (8, "25", "3FFF"),
        (32, "85", "FFFF"),
        (16, "45", "FFFF"),
        (32, "85", "FFFF"),
        (8, "25", "3FFF"),
        (16, "D", "7FFF"),
    ];
    assert_eq!(maps.len(), BoardFile::NAMES.len());
    let folder = Folder::new();
    for (board, (kilobytes, page, last)) in BoardFile::NAMES.iter().zip(maps) {
        let run = folder.run(&["build", "firth", "--board", board]).success();
        let rom = folder.read("firth.bin");
        assert_eq!(rom[0x66..0x68], [0xED, 0x45], "an NMI must meet RETN");
        let size = rom.len();
        assert!(size <= 8192, "{size} bytes for {board}");
        run.says(&format!("{size} bytes used, {} free", kilobytes * 1024 - size));
        let run = folder.run_with_input(&["run", "firth.bin", "--machine", board], SURVEY);
        let full = format!("\n{page} Error: dictionary full");
        run.success().prints(&full).prints(&format!("\n{last} \n"));
    }
}

#[test]
fn a_loaded_firth_keeps_off_its_monitor() {
    for (name, first, last) in [("sc114", 0x8000, 0xFBFF), ("searle-cpm", 0x5000, 0xFBFF)] {
        let mut firth = firth_loaded_on(name);
        let outside = |firth: &SerialMachine| -> Vec<u8> {
            (0..first).chain(last + 1..=u16::MAX).map(|address| firth.peek(address)).collect()
        };
        let before = outside(&firth);
        assert!(send(&mut firth, ": fill begin 0 c, again ; fill\r").contains("dictionary full"));
        assert!(outside(&firth) == before && !firth.z80().unwrap().iff1, "{name}");
    }
    let folder = Folder::new();
    folder
        .run(&["build", "firth", "--board", "tec1g", "--load-at", "0x4000"])
        .says("enter at $4000");
    assert_eq!(&folder.read_text("firth.hex")[3..7], "4000");
}

#[test]
fn a_long_job_is_waited_for_though_it_polls_for_ctrl_c() {
    let folder = Folder::new();
    folder.run(&["build", "firth", "--board", "rc2014", "--load-at", "0x8000"]).success();
    let command = ["run", "firth.hex", "--machine", "rc2014", "--max-cycles", "30000000"];
    folder.run_with_input(&command, ": t 0 0 do loop 77 . ; t\n").success().prints("\n77 ");
    folder.run_with_input(&command, ": t begin again ; t\n").exits(1).says("still running");
}

#[test]
fn what_does_not_fit_gets_the_sizes_and_the_form_that_would() {
    let folder = Folder::new().with("2k.4th", "INCLUDE rc2014.4th $07FF CONSTANT ROM-LAST");
    let build =
        |board, form: &[&str]| folder.run(&[&["build", "firth", "--board", board], form].concat());
    build("2k.4th", &[]).exits(1).says("it needs 40").says("are 2048").says("--load-at 0x8000");
    build("rc2014", &["--load-at", "0xF800"]).exits(1).says("are 1024").says("--load-at 0x8000");
    build("tec1g", &["--load-at", "0x8000"]).exits(1).says("$4000-$7FFF").says("--load-at 0x4000");
    folder.write("4k.4th", "INCLUDE rc2014.4th $8FFF CONSTANT RAM-LAST");
    build("4k.4th", &["--load-at", "0x8000"]).exits(1).says("are 3072").says("as a ROM");
    assert!(!folder.has("firth.bin") && !folder.has("firth.hex"));
    folder.run(&["build", "kernel", "--load-at", "0x8000"]).exits(2).says("--load-at is only");
}

#[test]
fn each_fault_in_a_newer_board_is_shown() {
    let faults = [
        ("rc2014pr", "$83", "$81", "SIO-B-DATA must differ from SIO-A-DATA"),
        ("rc2014pr", "64 C", "8 C", "1, 16, 32 or 64"),
        ("rc2014pr", "SIO-HZ", "SIO-HX", "did you mean SIO-HZ?"),
        ("sc114", "RAM-HALF-PORT", "ROM-OFF-PORT", "second way to page"),
        ("sc114", "9600", "115200", "BAUD must be from 50 to 24576"),
        ("sc114", "7 CONSTANT", "8 CONSTANT", "RX-BIT must be from $0 to $7"),
        ("tec1g", "$FF CONSTANT ROM-LATCH-PORT", "", "ROM-FIRST must be 0"),
        ("tec1g", "$4000", "$9000", "LOAD-FIRST must be from $800 to $7FFF"),
    ];
    let folder = Folder::new();
    for (file, right, wrong, message) in faults {
        folder.write("my.4th", board_text(file).replacen(right, wrong, 1));
        folder.run(&["build", "firth", "--board", "my.4th"]).exits(1).says("my.4th:").says(message);
    }
}

#[test]
fn the_documented_port_gives_a_rom_and_its_machine() {
    let page = fs::read_to_string(project_path("docs/boards.md")).unwrap();
    let (_, rest) = page.split_once("```forth file=myboard.4th\n").unwrap();
    let folder = Folder::new().with("myboard.4th", rest.split_once("```").unwrap().0);
    folder.run(&["build", "firth", "--board", "myboard.4th", "-o", "my.hex"]).success();
    for program in ["my.hex", "firth"] {
        let run = folder.run_with_input(&["run", program, "--machine", "myboard.4th"], SURVEY);
        run.success().prints("\n45 Error").prints("\n5FFF \n");
    }
    let elsewhere = ["run", "my.hex", "--machine", "tec1", "--max-cycles", "1000000"];
    assert_eq!(folder.run(&elsewhere).exits(1).stdout, "");
}

#[test]
fn a_board_is_forth_however_it_was_saved() {
    let text = "\u{FEFF}include SEARLE56.4TH\r\nhex\t2123 dup constant ram-first\r\n\
                1000 + constant ram-last\x1A";
    let folder = Folder::new().with("my boards/Odd One.4th", text);
    let command = ["run", "firth", "--machine", "my boards/odd one.4th"];
    folder.run_with_input(&command, SURVEY).success().prints("\n27 Error").prints("\n3123 \n");
}

#[test]
fn an_emu_file_gets_a_rom_to_suit() {
    let text = "cpu Z80\nmemory.rom.from 0\nmemory.rom.to 0x3fff\nmemory.ram.from 0x9000
        memory.ram.to 0x9fff\nserial 6850\nserial.control 0x10\nserial.data 0x11\n";
    let folder = Folder::new().with("my.emu", text);
    let command = ["run", "firth", "--machine", "my.emu"];
    folder.run(&command).exits(1).says("interrupting 6850");
    folder.write("my.emu", format!("{text}serial.interrupt 1"));
    folder.run_with_input(&command, SURVEY).success().prints("\n95 Error").prints("\n9FFF \n");
}

#[test]
fn each_fault_in_a_board_is_shown_and_the_old_rom_stays() {
    let faults = [
        ("$8000", "$1000", "my.4th:4:1", "RAM-FIRST must be from $2000 to $FFFF"),
        ("$FFFF", "$10000", "my.4th:5:1", "RAM-LAST must be from $8000 to $FFFF"),
        ("$81", "$82", "my.4th:8:1", "must differ from ACIA-CONTROL"),
        ("$80 C", "-1 C", "my.4th:7:1", "from $0 to $FF"),
        ("64 C", "32 C", "my.4th:13:1", "1, 16 or 64"),
        ("7372800 CONSTANT CPU", "0 CONSTANT CPU", "my.4th:11:1", "CPU-HZ must be from 1000"),
        ("RAM-LAST", "RAM-LSAT", "my.4th:5:1", "did you mean RAM-LAST?"),
        ("$FFFF CONSTANT RAM-LAST", "", "my.4th does not define", "RAM-LAST"),
        ("$FFFF CONSTANT", "$FFFF CONSTNT", "my.4th:5:7", "CONSTNT"),
        ("$FFFF", ": X BEGIN AGAIN ; X", "my.4th:5:", "endless loop"),
        ("$1FFF", "$07FF", "my.4th gives 2048 bytes of ROM", "outgrown its room"),
        ("$FFFF", "$83FF", "and 1024 of RAM", "too little RAM"),
    ];
    let folder = Folder::new().with("firth.bin", "old");
    for (right, wrong, place, message) in faults {
        folder.write("my.4th", board_text("searle32").replacen(right, wrong, 1));
        folder.run(&["build", "firth", "--board", "my.4th"]).exits(1).says(place).says(message);
    }
    assert_eq!(folder.read_text("firth.bin"), "old");
}

#[test]
fn a_misspelt_board_gets_a_suggestion() {
    let folder = Folder::new();
    folder.run(&["build", "firth", "--board", "rc2041"]).exits(2).says("did you mean `rc2014`?");
    folder.run(&["run", "firth", "--machine", "serle32"]).exits(2).says("`searle32`?");
    folder.run(&["run", "kernel", "--machine", "cerberos"]).exits(2).says("`cerberus`?");
    folder.run(&["build", "firth", "--board", "no.4th"]).exits(2).says("cannot read no.4th");
    folder.run(&["build", "kernel", "--board", "tec1"]).exits(2).says("only for firth");
}
