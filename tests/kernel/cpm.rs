//! The same Forth on CP/M.

use forthsmith::image::Image;
use forthsmith::machine::{Card, FileName, Machine};

use crate::files::{GOING_BACK, ways_of_saving};
use crate::session::{Session, card, sources};

#[test]
fn it_has_the_assembler_the_ports_and_all_the_memory() {
    let mut session = Session::cpm(Card::default());
    session.expect(&[
        ("CODE BUMP INC BC NEXT END-CODE  4 BUMP .", "5 OK"),
        ("$5A 7 P!  7 P@ .", "90 OK"),
        ("0 12 BDOS .", "34 OK"),
        ("6 @ ROOF @ - 8000 U< .", "-1 OK"),
        ("HERE UNUSED 255 FILL  UNUSED 100 - ALLOT  : X 1 . ; X", "1 OK"),
        ("200 ALLOT", "Error: Dictionary full: ALLOT"),
    ]);
    assert!(session.reply("BYE").exited);
}

#[test]
fn a_file_loads_however_it_was_saved() {
    for text in ways_of_saving() {
        let answer = "3 2 \nError in x.4th line 4: Undefined word: oops";
        Session::cpm(card(&[("X.4TH", &text)])).expect(&[("FLOAD x.4th", answer)]);
    }
}

#[test]
fn files_nest_and_may_be_larger_than_memory() {
    let lines = (0..600).map(|line| format!("{:>1$}\r\n", "1+", 2 + line % 254));
    let big: String = lines.collect();
    assert!(big.len() > 0x1_0000);
    let endless = "1 DROP ".repeat(200);
    let files = [
        ("big.4th", big.as_bytes()),
        ("outer.4th", b"0 INCLUDE big.4th .\n0 FLOAD a:big.4th . LOADLINE @ ."),
        ("self.4th", b"INCLUDE self.4th"),
        ("line.4th", endless.as_bytes()),
        ("none.4th", b""),
    ];
    let mut session = Session::cpm(card(&files));
    session.expect(&[
        ("INCLUDE outer.4th  INCLUDE none.4th", "600 600 2 OK"),
        ("INCLUDE z:big.4th", "Error: No such file: z:big.4th"),
        ("INCLUDE absent.4th", "Error: No such file: absent.4th"),
        ("DELETE *.4th", "Error: No such file: *.4th"),
        ("INCLUDE ninechars.4th", "Error: Name too long: ninechars.4th"),
    ]);
    let answer = session.answer("INCLUDE self.4th");
    assert!(answer.starts_with("Error in self.4th line 1: Nested too deep"), "{answer}");
    let answer = session.answer("INCLUDE line.4th");
    assert!(answer.starts_with("Error in line.4th line 1: Text too long"), "{answer}");
}

#[test]
fn a_saved_system_runs_and_replaces_the_old_one() {
    let mut session = Session::cpm(card(&[("app.com", b"old")]));
    session.ok(": KEPT 42 . ;").ok("SAVE-SYSTEM app.com");
    session.expect(&[("PAD 1 BLOAD app.com  PAD C@ .", "195 OK")]);
    let drive = session.0.machine().card();
    assert_eq!(drive.list().len(), 1);
    let saved = drive.read(&FileName::new("app.com").unwrap()).unwrap();
    Session::cpm_program(&Image::from_bytes(0x100, &saved).unwrap(), Card::default())
        .expect(&[("KEPT", "42 OK")]);
}

#[test]
fn it_compiles_the_cerberus_kernel_too() {
    let mut session = Session::cpm(Card::in_memory(sources(&["meta", "kernel", "boards"])));
    session.ok("FLOAD metaz80.4th").ok("FLOAD kernl80a.4th").ok("FLOAD kernl80b.4th");
    let answer = session.answer("FLOAD kernl80c.4th");
    session.ok(answer.lines().next().unwrap());
    let saved = session.0.machine().card().read(&FileName::new("kernel80.bin").unwrap()).unwrap();
    assert!(saved.starts_with(&crate::session::KERNEL.to_bytes(0)));
}

#[test]
fn the_cursor_moves_by_ansi_codes_in_any_base() {
    let mut session = Session::cpm(Card::default());
    let machine = session.0.machine_mut();
    b"HEX PAGE 14 A AT-XY\r".iter().for_each(|&key| machine.press(key));
    machine.run(1_000_000).unwrap();
    assert!(machine.take_output().ends_with(b" \x1B[2J\x1B[1;1H\x1B[11;21HOK\r\n"));
}

#[test]
fn restore_input_fails_for_a_line_that_may_be_gone() {
    Session::cpm(card(&[("x.4th", GOING_BACK)])).expect(&[("FLOAD x.4th", "3 -1 OK")]);
}

#[test]
fn a_jump_to_the_start_keeps_the_definitions() {
    let mut session = Session::cpm(card(&[("x.4th", b": KEPT 42 . ;")]));
    let banner = session.ok("INCLUDE x.4th").answer("HEX 1 2 100 EXECUTE");
    assert_eq!(banner, "Z80 Forth for CP/M (forthsmith)");
    session.expect(&[("KEPT DEPTH .", "42 0 OK"), ("INCLUDE x.4th", "Redefining: KEPT OK")]);
}

#[test]
fn ms_counts_by_the_clock_that_it_is_told() {
    let mut session = Session::cpm(Card::default());
    for kilohertz in [4000, 7373] {
        let cycles = session.ok(&format!("{kilohertz} CPU-KHZ !")).reply("2000 MS").cycles;
        assert!(cycles.abs_diff(2000 * kilohertz) < 40 * kilohertz, "{cycles} at {kilohertz}");
    }
    session.expect(&[("0 MS  $5A 7 PC!  7 PC@ .", "90 OK")]);
}

#[test]
fn the_up_arrow_recalls_the_last_line_and_other_arrows_do_nothing() {
    let mut session = Session::cpm(Card::default());
    session.expect(&[("6 7 * .", "42 OK")]);
    let text = session.0.type_codes(b"oops\x1B[A\x1B[1;5D 1 .\r").unwrap().text;
    assert!(text.trim_end().ends_with("6 7 * . 1 . 42 1 OK"), "{text}");
}
