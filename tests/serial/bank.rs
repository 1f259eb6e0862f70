//! `run --bank`.

use crate::rig::assembled;

#[test]
fn one_bank_of_a_chip_runs_though_the_chip_is_larger_than_memory() {
    let folder = assembled(" ld a, 0x16 / out (0x80), a / ld a, (0x100) / out (0x81), a / halt");
    let bank = |letter| {
        let mut bytes = folder.read("rom.bin");
        bytes.resize(0x2000, letter);
        bytes
    };
    folder.write("chip.bin", (b'A'..=b'P').flat_map(bank).collect::<Vec<_>>());
    for (number, letter) in [("0", "A"), ("3", "D"), ("15", "P")] {
        let run = folder.run(&["run", "chip.bin", "--machine", "rc2014", "--bank", number]);
        assert_eq!(run.success().stdout.trim_end(), letter);
    }
    folder.run(&["run", "chip.bin", "--bank", "16"]).exits(1).says("no bank 16");
    folder.run(&["run", "cpm", "--bank", "0"]).exits(2).says("serial board");
}
