//! The SIO/2, tried with small ROMs in the style of the stock ones.

use forthsmith::machine::Machine;
use forthsmith::machine::serial::{Board, Channel, Device, Line, SerialMachine};

use crate::rig::{assembled, board, running, send, settle, settled_bytes};

/// A program for the RC2014's port order, with channel A set up and `put` to send A.
fn program(code: &str) -> String {
    format!(
        " org 0 / ld sp, 0 / jp start\n org 0x100
put:    push af\nbusy: in a, (0x80) / and 4 / jr z, busy / pop af / out (0x81), a / ret
pause:  ld b, 0\nspin: ex (sp), hl / ex (sp), hl / djnz spin / ret
modes:  db 0x18, 4, 0xC4, 3, 0xE1, 5, 0xEA
start:  ld hl, modes / ld bc, 0x0780 / otir / {code}\n"
    )
}

fn write(port: u8, register: u8, value: u8) -> String {
    format!("ld a, {register} / out ({port}), a / ld a, {value} / out ({port}), a")
}

fn on_a_pro(code: &str) -> SerialMachine {
    running(&program(code), &board("rc2014-pro"))
}

const SLEEP: &str = "ei\nsleep: halt / jr sleep";

#[test]
fn a_polled_program_runs_in_each_port_order() {
    let source = program("ld a, 75 / call put / halt");
    assert_eq!(settle(&mut running(&source, &board("rc2014-pro"))), "K");
    let moved = |control: &str, data: &str| {
        source
            .replace("0x81", "DATA")
            .replace("0x80", control)
            .replace("DATA", data)
            .replace("0x0780", &format!("0x700+{control}"))
    };
    assert_eq!(settle(&mut running(&moved("2", "0"), &board("searle-cpm"))), "K");

    let mut on_b = board("rc2014-pro");
    on_b.device = Device::Sio { control: [0x81, 0x83], data: [0x80, 0x82], console: Channel::B };
    assert_eq!(settle(&mut running(&moved("0x83", "0x82"), &on_b)), "K");
    assert_eq!(settle(&mut running(&moved("0x81", "0x80"), &on_b)), "");
}

#[test]
fn mode_1_needs_reti_before_the_next_interrupt() {
    let echo = |ending| {
        let handler = format!("org 0x38 / in a, (0x81) / call put / ei / {ending}");
        on_a_pro(&format!("{} / im 1 / {SLEEP} / {handler}", write(0x80, 1, 0x18)))
    };
    assert_eq!(send(&mut echo("reti"), "abc"), "abc");
    assert_eq!(send(&mut echo("ret"), "abc"), "a");
    assert_eq!(
        send(&mut echo("push af / ld a, 0x38 / out (0x80), a / pop af / ret"), "abc"),
        "abc"
    );
}

#[test]
fn mode_2_takes_its_vector_from_channel_b_and_the_status_may_alter_it() {
    let answer = |b_register_1| {
        let setup = [write(0x80, 1, 0x18), write(0x82, 2, 0xE0), write(0x82, 1, b_register_1)];
        let code = format!(
            "{} / xor a / ld i, a / im 2 / {SLEEP}
plain: in a, (0x81) / call put / ei / reti
upper: in a, (0x81) / sub 32 / call put / ei / reti
 org 0xE0 / dw plain / org 0xEC / dw upper",
            setup.join(" / ")
        );
        send(&mut on_a_pro(&code), "abc")
    };
    assert_eq!(answer(0), "abc");
    assert_eq!(answer(4), "ABC");
}

#[test]
fn the_transmitter_interrupts_when_it_empties() {
    let code = format!(
        "{} / im 1 / ld c, 48 / ld a, c / out (0x81), a / {SLEEP} / org 0x38
 inc c / ld a, c / cp 53 / jr z, done / out (0x81), a / ei / reti
done: ld a, 0x28 / out (0x80), a / ei / reti",
        write(0x80, 1, 0x02)
    );
    assert_eq!(settle(&mut on_a_pro(&code)), "01234");
}

#[test]
fn the_fifo_holds_three_bytes_and_a_fourth_replaces_the_last() {
    let fetch =
        "ld a, 1 / out (0x80), a / in a, (0x80) / and 0x20 / call put / in a, (0x81) / call put";
    let code =
        format!("call pause / {} / in a, (0x80) / and 1 / call put / halt", [fetch; 3].join(" / "));
    for (sent, read) in [("abc", b"\0a\0b\0c\0"), ("abcde", b"\0a\0b\x20e\0")] {
        let mut machine = on_a_pro(&code);
        machine.set_line(Line::Wire);
        machine.run(500).unwrap();
        sent.bytes().for_each(|byte| machine.press(byte));
        assert_eq!(settled_bytes(&mut machine), read);
    }
}

#[test]
fn a_wire_loses_what_a_slow_guest_misses_and_paced_typing_does_not() {
    let slow =
        "top: in a, (0x80) / rrca / jr nc, top / in a, (0x81) / call put / call pause / jr top";
    let mut paced = on_a_pro(&format!("\n{slow}"));
    settle(&mut paced);
    let mut wired = paced.clone();
    wired.set_line(Line::Wire);
    assert_eq!(send(&mut paced, "abcdefghij"), "abcdefghij");
    assert_eq!(send(&mut wired, "abcdefghij"), "abcj");
}

#[test]
fn the_mode_sets_the_speed() {
    let mut machine = on_a_pro(&format!("{} / halt", write(0x80, 4, 0x44)));
    settle(&mut machine);
    assert_eq!((machine.baud(), Board::default().baud), (460_800, 115_200));
}

#[test]
fn a_program_for_another_board_gets_a_hint() {
    let folder = assembled(&program("ld a, 75 / call put / halt"));
    let run =
        |board| folder.run(&["run", "rom.hex", "--machine", board, "--max-cycles", "3000000"]);
    assert_eq!(run("rc2014-pro").success().stderr, "");
    run("searle-cpm").says("polls port $80, where this board has nothing").says("an SIO/2 at $02");
    run("rc2014").exits(1).says("this serial chip never gives").says("a 6850 at $80");

    let folder = assembled(" org 0\ntop: inc hl / in a, (0x10) / rrca / jr c, top");
    let run = folder.run(&["run", "rom.hex", "--machine", "sc114", "--max-cycles", "3000000"]);
    run.exits(1).says("polls port $10").says("bit-banged");
}
