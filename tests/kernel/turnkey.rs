//! A saved system that starts in a word of the user's.

use forthsmith::image::Image;
use forthsmith::machine::cerberus::{Cerberus, Options};
use forthsmith::machine::{Card, Cpm, Driver, FileName, Machine};

use crate::session::Session;

/// What `machine` prints, up to its end.
fn output(machine: impl Machine) -> String {
    let reply = Driver::new(machine, 100_000_000).settle().unwrap();
    assert!(reply.exited, "{}", reply.text);
    reply.text.trim().to_owned()
}

fn on_cpm(main: &str, tail: &str) -> String {
    let mut session = Session::cpm(Card::default());
    session.ok(main).ok("' MAIN IS TURNKEY  SAVE-SYSTEM app.com");
    let saved = session.0.machine().card().read(&FileName::new("app.com").unwrap()).unwrap();
    output(Cpm::new(&Image::from_bytes(0x100, &saved).unwrap(), tail, Card::default()).unwrap())
}

#[test]
fn it_gets_the_command_tail_and_ends() {
    let main = ": MAIN S\" PAD 9 BSAVE x\" EVALUATE $80 COUNT TYPE ;";
    assert_eq!(on_cpm(main, "1 2 OOPS"), "1 2 OOPS");
}

#[test]
fn an_uncaught_throw_is_reported_and_ends_it() {
    assert_eq!(on_cpm(": MAIN 1 0 / ;", ""), "Error: Division by zero");
    assert_eq!(on_cpm(": MAIN 1 ABORT\" No good\" ;", ""), "Error: No good");
    assert_eq!(on_cpm(": MAIN BEGIN 1 AGAIN ;", ""), "Error: Stack overflow");
    assert_eq!(on_cpm(": MAIN 5 . ABORT 6 . ;", ""), "5");
}

#[test]
fn only_the_saved_copy_starts_in_it() {
    let mut session = Session::forth();
    session.ok(": MAIN .\" Hello\" ;  ' MAIN IS TURNKEY  SAVE-SYSTEM app.bin");
    let saved = Image::from_bytes(0x0205, &session.file("app.bin").unwrap()).unwrap();
    assert_eq!(output(Cerberus::new(&saved, Card::default(), Options::default())), "Hello");
    session.restart().expect(&[("FORGET MAIN  ACTION-OF TURNKEY ' NOOP = .", "-1 OK")]);
}
