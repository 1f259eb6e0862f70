//! The 6850 boards, tried with small ROMs that know nothing of our Firth.

use forthsmith::machine::Machine;
use forthsmith::machine::serial::{Board, SerialMachine};

use crate::common::{Folder, Run};
use crate::rig::{assembled, rom_in, send, settle, t_states};

const BUFFERED: &str = include_str!("roms/buffered.z80");

/// Subroutines for a polled console, to put after a program.
const CONSOLE: &str = "
send:   ld c, a
busy:   in a, (0x80)
        and 2
        jr z, busy
        ld a, c
        out (0x81), a
        ret
fetch:  in a, (0x80)
        rrca
        jr nc, fetch
        in a, (0x81)
        ret
";

/// A polled program, with its instructions parted by ` / `.
fn polled(program: &str) -> Folder {
    assembled(&format!(" org 0\n ld sp, 0\n {program}\n{CONSOLE}"))
}

fn run(folder: &Folder, options: &[&str], input: &str) -> Run {
    let command = ["run", "rom.hex", "--machine", "searle32", "--max-cycles", "200000000"];
    folder.run_with_input(&[&command, options].concat(), input)
}

fn boot(folder: &Folder) -> SerialMachine {
    SerialMachine::new(&Board::default(), &rom_in(folder)).unwrap()
}

#[test]
fn a_rom_like_the_originals_runs_from_hex_and_bin() {
    let folder = assembled(BUFFERED);
    for image in ["rom.hex", "rom.bin"] {
        let run = folder.run_with_input(&["run", image, "--machine", "searle56"], "one\r\ntwo\n");
        assert_eq!(run.success().stdout.trim_end(), ">one\n>two\n>");
    }
}

#[test]
fn a_rom_for_another_map_is_refused() {
    run(&assembled(BUFFERED), &[], "").exits(1).says("$2100").says("RAM is at $8000-$FFFF");
    run(&assembled(" org 0x100\n nop"), &[], "").exits(1).says("nothing at $0000");
}

#[test]
fn a_paste_obeys_rts_and_loses_nothing() {
    let mut machine = boot(&assembled(BUFFERED));
    let text = "The quick brown fox. ".repeat(1000);
    assert_eq!(send(&mut machine, &text), format!(">{text}"));
}

#[test]
fn a_sender_that_ignores_rts_loses_characters() {
    let mut machine = boot(&assembled(BUFFERED));
    settle(&mut machine);
    for _ in 0..1000 {
        machine.receive(b'x');
        machine.run(640).unwrap();
    }
    assert!((63..900).contains(&settle(&mut machine).len()));
}

#[test]
fn rom_is_protected_and_a_gap_floats() {
    let poke = |at| format!("ld a, 0x41 / ld ({at}), a / ld a, ({at}) / call send");
    let program = ["0", "0x1FFF", "0x2000", "0x7FFF", "0x8000"].map(poke).join(" / ");
    let run = run(&polled(&format!("{program} / halt")), &[], "").success();
    assert_eq!(run.stdout_bytes[..5], [0x31, 0xFF, 0xFF, 0xFF, 0x41]);
}

#[test]
fn ram_starts_dirty() {
    let machine = boot(&polled("halt"));
    let zeros = (0x2000..0x3000).filter(|&address| machine.peek(address) == 0).count();
    assert!(zeros < 100, "{zeros} bytes of 4096 are zero");
}

#[test]
fn the_ports_repeat_through_bf() {
    let folder = polled("in a, (0xBE) / add a, 0x30 / out (0xBF), a / out (0xC1), a / halt");
    assert_eq!(run(&folder, &[], "").success().stdout.trim_end(), "2");
}

#[test]
fn a_byte_takes_640_t_states_each_way_except_under_stats() {
    let folder = polled("top: call fetch / ld b, 100 / more: call send / djnz more / jr top");
    let mut machine = boot(&folder);
    machine.press(b'x');
    machine.run(640 + 50 * 640 - 100).unwrap();
    assert_eq!(machine.take_output().len(), 50);

    // 100 calls of `send` with DJNZ take 84 each; the rest is the way out of `fetch`.
    let stats = run(&folder, &["--stats"], "\n").success().stderr;
    let count = t_states(&stats)[0];
    assert!((8400..8500).contains(&count), "{stats}");
}

#[test]
fn a_guest_that_counts_while_it_waits_is_typed_into() {
    let folder = polled(
        "top: inc hl / in a, (0x80) / rrca / jr nc, top / in a, (0x81) / call send / jr top",
    );
    assert_eq!(run(&folder, &[], "ab\ncd\n").success().stdout.trim_end(), "ab\ncd");
}

#[test]
fn a_guest_that_sleeps_in_halt_is_woken() {
    let folder = assembled(
        " org 0\n ld sp, 0\n im 1\n ld a, 0x96\n out (0x80), a\n ei\nsleep: halt\n jr sleep
          org 0x38\n in a, (0x81)\n out (0x81), a\n ei\n ret",
    );
    assert_eq!(run(&folder, &[], "ab\ncd\n").success().stdout.trim_end(), "ab\ncd");
}

#[test]
fn a_hang_is_not_taken_for_a_wait() {
    run(&polled("ld a, 0x41 / call send / self: jr self"), &[], "").exits(1).says("$0008");
}
