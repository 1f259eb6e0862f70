//! ASM80's machine files.

use forthsmith::machine::serial::{Board, Device, Space};
use proptest::prelude::*;

use crate::common::Folder;
use crate::rig::assembled;

const FIRTH: &str = "\
; The machine of Firth
cpu Z80

memory.ram.from 0x2000
memory.ram.to 65535
memory.rom.from 0x0000
memory.rom.to 0x1fff
serial 6850
serial.data 0x81
serial.control 0x80
serial.interrupt 1
terminal.caps 0
";

fn parse(contents: impl AsRef<[u8]>) -> Board {
    Board::from_emu("my.emu", contents.as_ref()).unwrap().0
}

#[test]
fn a_file_reads_alike_however_it_was_saved() {
    let utf16 = format!("\u{FEFF}{FIRTH}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let variants: [Vec<u8>; 8] = [
        FIRTH.into(),
        FIRTH.replace('\n', "\r\n").into(),
        FIRTH.replace('\n', "\r").into(),
        FIRTH.replace(' ', " \t").trim_end().into(),
        format!("\u{FEFF}{FIRTH}").into(),
        format!("{FIRTH}\x1A\x1A\0\0").into(),
        [b"; caf\xE9\n", FIRTH.as_bytes()].concat(),
        utf16,
    ];
    for contents in variants {
        assert_eq!(parse(contents), Board::default());
    }
}

#[test]
fn the_ports_and_their_space_follow_the_file() {
    let board = parse(FIRTH.replace("0x8", "0xA00") + "serial.map 1");
    assert_eq!(board.device, Device::Acia { control: 0xA000, data: 0xA001 });
    assert_eq!(board.space, Space::Memory);
}

#[test]
fn each_fault_is_shown_at_its_line() {
    let faults = [
        ("cpu Z80", "cpu C6502", "my.emu:2:5", "only `Z80`"),
        ("0x2000", "2000h", "my.emu:4:17", "needs a number"),
        ("65535", "65536", "my.emu:5:15", "from 0 to 65535"),
        ("65535", "0x1000", "my.emu:5:15", "is below"),
        ("memory.rom.to 0x1fff", "", "my.emu:6:1", "needs a `memory.rom.to` line"),
        ("serial 6850", "serial 8251", "my.emu:8:8", "unknown serial device"),
        ("serial.data", "serial.dta", "my.emu:9:1", "did you mean `serial.data`?"),
        ("0x81", "0x181", "my.emu:9:13", "from 0 to 255"),
        ("0x81", "0x80", "my.emu:9:13", "same address"),
        ("interrupt 1", "interrupt", "my.emu:11:", "from 0 to 1"),
        ("cpu Z80", "", "my.emu has no `cpu` line", "cpu Z80"),
    ];
    let folder = Folder::new().with("rom.bin", [0x76]);
    for (right, wrong, place, message) in faults {
        folder.write("my.emu", FIRTH.replace(right, wrong));
        folder.run(&["run", "rom.bin", "--machine", "my.emu"]).exits(1).says(place).says(message);
    }
    folder.run(&["run", "rom.bin", "--machine", "none.emu"]).exits(2).says("cannot read none.emu");
}

#[test]
fn the_interrupt_is_wired_only_if_the_file_says_so() {
    let folder = assembled(include_str!("roms/buffered.z80"));
    let command = ["run", "rom.hex", "--machine", "my board.emu", "--max-cycles", "1000000"];
    folder.write("My Board.EMU", FIRTH.replace("caps 0", "caps 1") + "7seg 6\n");
    folder.run_with_input(&command, "hi\n").success().prints(">HI").says("`7seg` is not emulated");
    folder.write("My Board.EMU", FIRTH.replace("interrupt 1", "interrupt 0"));
    folder.run_with_input(&command, "hi\n").exits(1).says("still running");
}

#[test]
fn the_simple_device_works_in_memory() {
    let folder = assembled(
        " org 0\nwait: ld a, (0xF002)\n cp 0x28\n jr nz, wait
          ld a, (0xF000)\n ld (0xF001), a\n ld (0xF001), a\n jr wait",
    );
    let file = "cpu Z80\nmemory.ram.from 0\nmemory.ram.to 0xffff\nserial simple\nserial.map 1
        serial.in 0xF000\nserial.out 0xF001\nserial.status 0xF002
        serial.status.available 0x20\nserial.status.ready 8";
    folder.write("my.emu", file);
    let run = folder.run_with_input(&["run", "rom.hex", "--machine", "my.emu"], "abc\n");
    assert_eq!(run.success().stdout.trim_end(), "aabbcc");
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 256, ..crate::common::repeatable(6850) })]

    #[test]
    fn a_damaged_file_gives_a_board_or_an_error_that_names_it(
        at in 0..FIRTH.len(),
        damage in proptest::collection::vec(any::<u8>(), 0..12),
    ) {
        let mut contents = FIRTH.as_bytes().to_vec();
        contents.splice(at..(at + 3).min(FIRTH.len()), damage);
        match Board::from_emu("my.emu", &contents) {
            Ok((board, _)) => prop_assert!(board.rom.is_some() || board.ram.is_some()),
            Err(error) => prop_assert!(error.to_string().contains("my.emu")),
        }
    }
}
