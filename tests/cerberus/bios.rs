//! Each BIOS call, on both boards.

use forthsmith::machine::cerberus::{BiosTiming, Cerberus, Model, Options};
use forthsmith::machine::{Card, FileName, Machine, Status};

use super::{Folder, machine};

const BLOCK: u16 = 0x4000;
const MAILBOX: u16 = 0x0202;
const TICK: u64 = 160_000;

const SOUND: u8 = 1;
const LOAD: u8 = 2;
const SAVE: u8 = 3;
const DELETE: u8 = 4;
const OPEN_CATALOGUE: u8 = 5;
const NEXT_ENTRY: u8 = 6;

/// A machine that counts in HL for ever, so that a test can make calls for it.
fn counter(options: Options) -> Cerberus {
    counter_with(Card::in_memory([("hello.txt", "Hello"), ("a", "1")]), options)
}

fn counter_with(card: Card, options: Options) -> Cerberus {
    machine(&[0x21, 0, 0, 0x23, 0x18, 0xFD], card, Options { ram_fill: Some(0xEE), ..options })
}

fn request(machine: &mut Cerberus, number: u8, block: &[u8]) {
    let [low, high] = BLOCK.to_le_bytes();
    for (start, bytes) in [(BLOCK, block), (MAILBOX, &[number, low, high])] {
        (start..).zip(bytes).for_each(|(address, &byte)| machine.poke(address, byte));
    }
}

fn call(machine: &mut Cerberus, number: u8, block: &[u8]) -> u8 {
    request(machine, number, block);
    machine.run_for(1);
    machine.peek(MAILBOX)
}

fn file_block(address: u16, length: u16, name: &str) -> Vec<u8> {
    [&address.to_le_bytes(), &length.to_le_bytes(), name.as_bytes(), &[0]].concat()
}

#[test]
fn a_load_ignores_its_length_and_only_the_2100_reports_one() {
    for (model, length) in [(Model::Cerberus2080, 2), (Model::Cerberus2100, 5)] {
        let mut machine = counter(Options { model, ..Options::default() });
        assert_eq!(call(&mut machine, LOAD, &file_block(0x8000, 2, "Hello.TXT")), 0);
        assert_eq!(&machine.memory()[0x8000..0x8006], b"Hello\xEE");
        assert_eq!(machine.peek(BLOCK + 2), length);
    }
}

#[test]
fn a_load_stops_at_the_top_of_memory() {
    let mut machine = counter(Options::default());
    assert_eq!(call(&mut machine, LOAD, &file_block(0xFFFE, 0, "hello.txt")), 0);
    assert_eq!((&machine.memory()[0xFFFE..], machine.peek(0)), (&b"He"[..], 0xC3));
    assert_eq!(machine.peek(BLOCK + 2), 2);
}

#[test]
fn a_saved_file_can_be_deleted() {
    let (mut machine, name) = (counter(Options::default()), FileName::new("new.bin").unwrap());
    assert_eq!(call(&mut machine, SAVE, &file_block(0xFFFC, 3, "new.bin")), 0);
    assert_eq!(machine.card().read(&name).unwrap(), [0xEE; 3]);
    assert_eq!(call(&mut machine, DELETE, b"NEW.BIN\0"), 0);
    assert!(!machine.card().contains(&name));
}

#[test]
fn each_refusal_has_its_status() {
    let mut machine = counter(Options::default());
    for (number, block, status) in [
        (LOAD, file_block(0x8000, 0, "missing"), 0x84),
        (LOAD, file_block(0x8000, 0, "../a"), 0x84),
        (LOAD, file_block(0x8000, 0, ""), 0x86),
        (SAVE, file_block(0x8000, 1, "/tmp/x"), 0x85),
        (SAVE, file_block(0x8000, 1, ""), 0x86),
        (SAVE, file_block(0x8000, 1, "HELLO.txt"), 0x88),
        (SAVE, file_block(0x8000, 0, "x"), 0x89),
        (SAVE, file_block(0xFFFF, 2, "x"), 0x89),
        (DELETE, b"missing\0".to_vec(), 0x84),
        (DELETE, vec![0], 0x86),
        (NEXT_ENTRY, vec![], 0x8B),
    ] {
        assert_eq!(call(&mut machine, number, &block), status, "call {number} with {block:?}");
    }
    assert_eq!(machine.card().list().len(), 2);
}

#[test]
fn the_catalogue_gives_sizes_and_upper_case_names() {
    let mut machine = counter(Options::default());
    assert_eq!(call(&mut machine, OPEN_CATALOGUE, &[]), 0);
    for entry in [&b"\x01\0\0\0A\0"[..], b"\x05\0\0\0HELLO.TXT\0"] {
        assert_eq!(call(&mut machine, NEXT_ENTRY, &[]), 0);
        assert!(machine.memory()[BLOCK.into()..].starts_with(entry));
    }
    assert_eq!(call(&mut machine, NEXT_ENTRY, &[]), 0x8B);
}

#[test]
fn an_unknown_call_gives_status_0_and_a_warning() {
    let mut newer = counter(Options::default());
    assert_eq!(call(&mut newer, 0x7E, &[0; 4]), 0);
    assert_eq!(newer.take_warnings(), []);
    let mut older = counter(Options { model: Model::Cerberus2080, ..Options::default() });
    assert_eq!(call(&mut older, 0x7E, &[0; 4]), 0);
    assert_eq!(older.take_warnings()[0].message, "the BIOS has no call $7E");
}

#[test]
fn a_real_bios_answers_at_the_tick_and_holds_the_z80_for_a_sound() {
    let mut machine = counter(Options { bios_timing: BiosTiming::NextTick, ..Options::default() });
    request(&mut machine, SOUND, &[0xB8, 0x01, 2, 0]);
    machine.run_for(TICK - 100);
    assert_eq!(machine.peek(MAILBOX), SOUND);
    machine.run_for(200);
    assert_eq!(machine.peek(MAILBOX), 0);
    let count = machine.z80().unwrap().hl;
    machine.run_for(5 * TICK - 1000);
    assert_eq!(machine.z80().unwrap().hl, count);
    machine.run_for(2000);
    assert_ne!(machine.z80().unwrap().hl, count);
}

#[test]
fn a_reset_ends_the_program_until_it_is_restarted() {
    let mut machine = counter(Options::default());
    request(&mut machine, 0x7F, &[]);
    assert_eq!(machine.run(100).unwrap(), Status::Exited);
    machine.restart();
    assert_eq!(machine.run(100).unwrap(), Status::Running);
    assert!(machine.take_warnings()[0].message.contains("memory may not survive"));
}

#[test]
fn a_failed_load_leaves_the_last_count_on_a_2100() {
    let mut machine = counter(Options::default());
    call(&mut machine, LOAD, &file_block(0x8000, 0, "hello.txt"));
    assert_eq!(call(&mut machine, LOAD, &file_block(0x8000, 0, "missing")), 0x84);
    assert_eq!(machine.peek(BLOCK + 2), 5);
}

#[test]
fn a_path_has_up_to_37_characters_and_stays_on_the_card() {
    let deep = "aaaaaaaa/bbbbbbbb/cccccccc";
    let folder = Folder::new().with(&format!("sd/{deep}/old"), "x").with("outside/secret", "y");
    #[cfg(unix)]
    std::os::unix::fs::symlink("../outside", folder.path().join("sd/link")).unwrap();
    let on_disk = Card::folder(&folder.path().join("sd")).unwrap();
    for card in [on_disk, Card::in_memory([(format!("{deep}/old"), "x")])] {
        let mut machine = counter_with(card, Options::default());
        let mut status = |number, path: &str| call(&mut machine, number, &file_block(9, 1, path));
        assert_eq!(status(LOAD, &format!("/{deep}/OLD")), 0);
        assert_eq!(status(SAVE, &format!("{deep}/123456.txt")), 0);
        assert_eq!(status(LOAD, &format!("{deep}/123456.txt")), 0);
        assert_eq!(status(SAVE, &format!("{deep}/1234567.txt")), 0x85);
        assert_eq!(status(SAVE, "aaaaaaaa"), 0x88);
        for path in ["link/secret", "../outside/secret", "aaaaaaaa/../x", "nowhere/x"] {
            assert_eq!([status(LOAD, path), status(SAVE, path)], [0x84, 0x85], "{path}");
        }
    }
    assert!(folder.has(&format!("sd/{deep}/123456.txt")));
}

#[test]
fn the_sd_library_refuses_some_characters() {
    let mut machine = counter(Options::default());
    for character in " \u{7f}\u{e9}|<>^+=?[];,*\"\\".chars() {
        let block = file_block(0x8000, 1, &format!("a{character}b"));
        assert_eq!(call(&mut machine, SAVE, &block), 0x85, "{character}");
    }
}

#[test]
fn the_catalogue_has_folders_and_ends_at_an_accent() {
    let folder = Folder::new().with("b/in", "").with("caf\u{e9}", "").with("later", "1");
    let mut machine = counter_with(Card::folder(folder.path()).unwrap(), Options::default());
    call(&mut machine, OPEN_CATALOGUE, &[]);
    assert_eq!(call(&mut machine, NEXT_ENTRY, &[]), 0);
    assert!(machine.memory()[BLOCK.into()..].starts_with(b"\0\0\0\0B\0"));
    assert_eq!(call(&mut machine, NEXT_ENTRY, &[]), 0x8B);
    assert_eq!(call(&mut machine, LOAD, &file_block(0x8000, 0, "later")), 0);
}

#[test]
fn a_save_up_to_the_top_of_memory_hangs_even_over_a_restart() {
    for (address, length) in [(0xFFFD, 3), (0, 0)] {
        let mut machine = counter(Options::default());
        request(&mut machine, SAVE, &file_block(address, length, "top"));
        assert!(machine.run(100).unwrap_err().message.contains("the BIOS hangs"));
        machine.restart();
        assert!(machine.run(100).is_err());
    }
}

#[test]
fn a_full_card_gives_status_0_and_a_short_file() {
    let card = Card::in_memory([("a", "123")]).with_free_space(2);
    let mut machine = counter_with(card, Options::default());
    assert_eq!(call(&mut machine, SAVE, &file_block(0x8000, 9, "b")), 0);
    assert_eq!(call(&mut machine, SAVE, &file_block(0x8000, 9, "c")), 0);
    assert_eq!(call(&mut machine, DELETE, b"a\0"), 0);
    assert_eq!(call(&mut machine, SAVE, &file_block(0x8000, 9, "d")), 0);
    assert_eq!(Vec::from_iter(machine.card().list().iter().map(|file| file.1)), [2, 0, 3]);
}

#[test]
fn a_delete_gives_0_for_a_read_only_file_which_stays() {
    let name = FileName::new("a").unwrap();
    let card = Card::in_memory([("a", "1")]).with_read_only(&name);
    let mut machine = counter_with(card, Options::default());
    assert_eq!(call(&mut machine, DELETE, b"a\0"), 0);
    assert!(machine.card().contains(&name));
    assert!(machine.take_warnings()[0].message.contains("write-protected"));
}

#[test]
fn the_card_takes_the_time_that_each_firmware_does() {
    for (model, files, rate) in
        [(Model::Cerberus2080, 116, 2_500.0), (Model::Cerberus2100, 174, 14_500.0)]
    {
        let card = Card::in_memory((0..files).map(|n| (n.to_string(), vec![0; 25_000])));
        let mut machine = counter_with(card, Options { model, ..Options::default() });
        call(&mut machine, OPEN_CATALOGUE, &[]);
        while call(&mut machine, NEXT_ENTRY, &[]) == 0 {}
        let listing = machine.card_time().as_secs_f64();
        assert!((listing / f64::from(files) - 0.026).abs() < 0.001, "{listing}");
        call(&mut machine, LOAD, &file_block(0x8000, 0, "1"));
        let loading = machine.card_time().as_secs_f64() - listing;
        assert!((0.0..0.05).contains(&(loading - 25_000.0 / rate)), "{loading}");
    }
}

#[test]
fn a_real_bios_holds_the_z80_for_a_load() {
    let options = Options { bios_timing: BiosTiming::NextTick, ..Options::default() };
    let mut machine = counter_with(Card::in_memory([("second", [0; 14_500])]), options);
    request(&mut machine, LOAD, &file_block(0x8000, 0, "second"));
    machine.run_for(TICK + 100);
    let count = machine.z80().unwrap().hl;
    machine.run_for(49 * TICK);
    assert_eq!(machine.z80().unwrap().hl, count);
    machine.run_for(2 * TICK);
    assert_ne!(machine.z80().unwrap().hl, count);
}
