//! Where an image goes, and how it starts.

use crate::rig::assembled;

#[test]
fn a_program_in_ram_finds_the_port_and_the_stack_as_a_monitor_leaves_them() {
    let folder = assembled(" org 0x8000 / call put / halt\nput: ld a, 75 / out (0x81), a / ret");
    for board in ["rc2014", "rc2014-pro"] {
        let run = folder.run(&["run", "rom.hex", "--machine", board]).success();
        assert_eq!(run.stdout.trim_end(), "K");
    }
    folder.run(&["run", "rom.hex", "--machine", "tec1"]).exits(1).says("no memory");
}

#[test]
fn a_high_rom_runs_from_cpu_addresses_or_from_chip_offsets() {
    let folder = assembled(" org 0xC000 / jp away / org 0xD000\naway: halt");
    for image in ["rom.hex", "rom.bin"] {
        folder.run(&["run", image, "--machine", "tec1g", "--max-cycles", "100000"]).success();
    }
}
