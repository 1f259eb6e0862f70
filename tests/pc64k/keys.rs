//! Typed codes as held keys, and telling when a program only waits for one.

use forthsmith::machine::{Driver, Machine, Status};

use crate::{BUDGET, bytes, image, load, vector};

/// Scans all the keys, and prints each once it is let go.
pub const ECHO: &str = "
    [scan] add $0 1 keygo $0 held goto scan
    [held] keygo $0 held print sys $0 goto scan";

/// Looks at `a` and `q` once a frame, at ten frames a second.
const GAME: &str = "
    [frame] set $1 1 timset delay $1 timjoin delay
    keygo 'q' quit keygo 'a' move goto frame
    [move] print sys '<' goto frame
    [quit] goto quit";

fn typed_into(program: &[u8], text: &'static str) -> (Status, String) {
    let mut machine = load(program);
    machine.type_on_demand(text.bytes());
    (machine.run(BUDGET).unwrap(), machine.screen_text())
}

#[test]
fn a_key_reaches_a_program_that_looks_only_once() {
    let (status, screen) = typed_into(&bytes(&vector("devices.hex")), "k");
    assert_eq!((status, screen.lines().last()), (Status::Exited, Some("F0!")));
}

#[test]
fn the_high_digit_of_a_register_key_test_is_ignored() {
    let program =
        image(r#"set $2 'k' db h"25f20010" [no] goto no [yes:0x10] print sys '!' goto no"#);
    assert_eq!(typed_into(&program, "k").1, "!\n");
}

#[test]
fn a_scanning_program_gets_each_key_once() {
    let (status, screen) = typed_into(&image(ECHO), "Hello,  aardvark!");
    assert!(matches!(status, Status::Polling { .. }));
    assert_eq!(screen, "Hello,  aardvark!\n");
}

#[test]
fn a_slow_program_misses_no_key_and_others_do_not_block_it() {
    assert_eq!(typed_into(&image(GAME), "aaxyzaqa"), (Status::Exited, "<<<\n".into()));
}

#[test]
fn a_driver_types_when_the_program_polls() {
    let mut driver = Driver::new(load(&image(ECHO)), BUDGET);
    assert!(!driver.type_codes(b"ll").unwrap().exited);
    assert_eq!(driver.machine().screen_text(), "ll\n");
}

#[test]
fn a_paste_is_kept_whole_but_auto_repeat_holds_one_key_down() {
    let echoed = |cycles_apart| {
        let mut machine = load(&image(ECHO));
        for _ in 0..10 {
            machine.press(b'a');
            machine.run(cycles_apart).unwrap();
        }
        machine.run(BUDGET).unwrap();
        machine.screen_text().trim_end().len()
    };
    assert_eq!([0, 3_300, 10_000].map(echoed), [10, 1, 10]);
}

#[test]
fn a_loop_that_will_end_by_itself_is_not_taken_for_a_wait() {
    let countdowns = [
        "set $1 20 timset delay $1 [more] keygo 'k' more timget delay $0 neqgo $0 0 more",
        "[more] keygo 'k' more add $0 1 add $1 $f neqgo $1 200 more",
        "[more] set $0 0 keygo 'k' more set $0 *0x8000 add $0 1 set *0x8000 $0 neqgo $0 0 more",
        "[more] set $0 0 keygo 'k' more set $0 ^0 add $0 1 set ^0 $0 neqgo $0 0 more",
    ];
    for source in countdowns {
        assert_eq!(typed_into(&image(&format!("{source} [end] goto end")), "").0, Status::Exited);
    }
}

#[test]
fn a_loop_that_only_a_key_can_end_is_a_wait() {
    for source in [ECHO, GAME] {
        assert!(matches!(typed_into(&image(source), "").0, Status::Polling { .. }));
    }
}
