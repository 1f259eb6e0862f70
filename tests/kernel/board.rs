//! What a real Cerberus does to a program: dirty RAM, an NMI anywhere, either BIOS, F12.

use forthsmith::image::Image;
use forthsmith::machine::Card;
use forthsmith::machine::cerberus::{BiosTiming, Model, Options};

use crate::session::{FORTH, KERNEL, Session, card, sources};

#[test]
fn the_kernel_boots_and_compiles() {
    Session::on(&KERNEL, Card::default(), Options::default()).expect(&[
        ("12 23 * .", "276 OK"),
        (": SHOW-NUMBERS 5 0 DO I . LOOP ;", "OK"),
        ("SHOW-NUMBERS", "0 1 2 3 4 OK"),
        (": SIGN. DUP 0< IF", ""),
        (".\" minus \" THEN ABS . ; -3 SIGN.", "minus 3 OK"),
        (": ARRAY CREATE CELLS ALLOT DOES> SWAP CELLS + ;", "OK"),
        ("3 ARRAY A  7 2 A !  2 A @ .", "7 OK"),
    ]);
}

fn extended(options: Options) -> Vec<u8> {
    let mut session = Session::on(&KERNEL, Card::in_memory(sources(&["extend", "meta"])), options);
    session.ok("FLOAD extend80.4th").ok("FLOAD editor.4th").ok("FLOAD asmz80.4th");
    session.ok("SAVE-SYSTEM forth80.bin").file("forth80.bin").unwrap()
}

#[test]
fn the_extension_stage_gives_the_same_bytes_on_any_board() {
    let usual = Options::default();
    let boards = [
        Options { ram_fill: Some(0x00), ..usual },
        Options { ram_fill: Some(0xFF), model: Model::Cerberus2080, ..usual },
        Options { model: Model::Cerberus2080, bios_timing: BiosTiming::NextTick, ..usual },
    ];
    for options in boards {
        assert!(extended(options) == FORTH.to_bytes(0), "{options:?}");
    }
}

#[test]
fn an_nmi_after_every_instruction_changes_nothing() {
    // The NMI and its RETN take 25 T-states, so this leaves time for one short instruction.
    let options = Options { tick_cycles: 29, ..Options::default() };
    let mut session = Session::on(&FORTH, Card::in_memory(sources(&["tests"])), options);
    session.ok("FLOAD tester.4th");
    session.reply("FLOAD core.4th");
    session.reply("a line for ACCEPT");
    let tally = session.answer("INCLUDE t-ext.4th .TALLY");
    assert!(tally.contains(" passed 0 failed") && !tally.contains("TALLY 0 passed"), "{tally}");
}

#[test]
fn the_optional_files_load_in_either_order() {
    let card = Card::in_memory(sources(&["extend", "meta"]));
    let mut session = Session::on(&KERNEL, card, Options::default());
    session.ok("FLOAD extend80.4th").ok("FLOAD asmz80.4th").ok("FLOAD editor.4th");
    assert_eq!(session.answer("HERE ."), Session::forth().answer("HERE ."));
}

#[test]
fn the_memory_map_is_the_manuals() {
    Session::forth().expect(&[
        ("HEX TIB . R0 @ . FILESTART U. LINEBUF U.", "80 200 8000 FCB0 OK"),
        ("SOURCE DROP .", "80 OK"),
        ("S\" x\" DROP FD30 FE30 WITHIN .  SP@ FE30 U> .", "-1 -1 OK"),
        ("206 @ ' COLD = .  209 @ ' WARM = .", "-1 -1 OK"),
    ]);
}

#[test]
fn a_restart_keeps_the_dictionary_and_the_open_file() {
    let mut session = Session::with_files(&[("one.4th", b"1 .\n")]);
    session.ok(": KEPT 42 . ;  : SPIN BEGIN AGAIN ;  OPEN one.4th");
    session.0.set_budget(5_000_000);
    assert!(session.0.type_line("HEX 1 2 SPIN").is_err());
    session.restart().expect(&[("KEPT DEPTH . OK", "42 0 1 OK"), (": HALF 1", "")]);
    session.restart().expect(&[("HALF", "Error: Undefined word: HALF"), ("KEPT", "42 OK")]);
}

#[test]
fn a_saved_system_has_its_words_and_no_open_file() {
    let mut session = Session::with_files(&[("one.4th", b": KEPT 42 . ;\n")]);
    session.ok("FLOAD one.4th").ok("SAVE-SYSTEM app.bin").ok("SAVE-SYSTEM app.bin");
    session.restart().expect(&[("FILEEND @ FILESTART - .", "14 OK")]);
    let saved = Image::from_bytes(0x0205, &session.file("app.bin").unwrap()).unwrap();
    Session::on(&saved, card(&[]), Options::default())
        .expect(&[("KEPT FILEEND @ FILESTART - .", "42 0 OK")]);
}

#[test]
fn the_port_words_leave_the_stack_right_with_nothing_on_the_bus() {
    Session::forth().expect(&[("9 $5A 7 PC!  7 PC@ . .", "255 9 OK")]);
}
