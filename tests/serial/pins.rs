//! Bit-banged serial, tried with a monitor's kind of routines on a TEC-1G.

use forthsmith::machine::Machine;
use forthsmith::machine::serial::{Line, SerialMachine};

use crate::rig::{board, running, send, settle};

/// A bit takes about 16 T-states for each count. 48 suits 4800 baud at 4 MHz.
fn tec_program(count: u8, code: &str) -> SerialMachine {
    let source = format!(
        " org 0xC000 / jp start
delay:  ld d, {count}\nspin: dec d / jr nz, spin / ret
put:    ld c, a / ld b, 11 / or a
send:   sbc a, a / and 0x40 / out (1), a / call delay / scf / rr c / djnz send / ret
get:    in a, (3) / rla / jr c, get / ld d, {count}/2 / call spin / ld b, 8
take:   call delay / in a, (3) / rla / rr c / nop / nop / djnz take / call delay / ld a, c / ret
start:  ld sp, 0x4000 / ld a, 0x40 / out (1), a / call delay
lcd:    in a, (4) / rla / jr c, lcd\n{code}\n"
    );
    running(&source, &board("tec1g"))
}

const GREET: &str = " ld a, 72 / call put / ld a, 105 / call put / halt";
const ECHO: &str = "echo: call get / call put / jr echo";

#[test]
fn only_the_right_delay_gives_the_right_bytes() {
    for count in [47, 48, 49] {
        assert_eq!(settle(&mut tec_program(count, GREET)), "Hi");
    }
    for count in [22, 42, 54, 100] {
        let text = settle(&mut tec_program(count, GREET));
        assert!(!text.is_empty() && text != "Hi", "{count} gave {text:?}");
    }
}

#[test]
fn a_pulse_shorter_than_half_a_bit_is_noise() {
    let glitch = format!(" xor a / out (1), a / ld a, 0x40 / out (1), a / call delay\n{GREET}");
    assert_eq!(settle(&mut tec_program(48, &glitch)), "Hi");
}

#[test]
fn a_guest_that_echoes_at_once_needs_paced_typing() {
    let mut paced = tec_program(48, ECHO);
    settle(&mut paced);
    let mut wired = paced.clone();
    let text = "The quick brown fox. ".repeat(10);
    assert_eq!(send(&mut paced, &text), text);

    wired.set_line(Line::Wire);
    assert_eq!(send(&mut wired, "x"), "x");
    assert!(send(&mut wired, &text).len() < text.len() * 2 / 3);
}

#[test]
fn a_wire_keeps_the_baud_rate() {
    let mut machine = tec_program(48, "idle: jr idle");
    machine.set_line(Line::Wire);
    (0..1000).for_each(|_| machine.press(b'x'));
    machine.run(machine.clock_hz()).unwrap();
    assert_eq!(1000 - machine.unsent(), 4800 / 11);
}
