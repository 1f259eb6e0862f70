//! Page zero, the hardware, and the BDOS functions that touch no file.

use forthsmith::image::Image;
use forthsmith::machine::{Card, Cpm, DriveLetter, Driver, FileName, Machine, Status};
use proptest::prelude::*;

use crate::program::{DMA, FCB, Program, SCRATCH, program};

/// Starts a program with `card` as drive A, and an empty drive `letter`.
fn with_drive(program: &Program, letter: char, card: Card) -> Driver<Cpm> {
    let cpm = program.start("", card).into_machine();
    Driver::new(cpm.with_drive(DriveLetter::new(letter).unwrap(), Card::default()), 1_000_000)
}

#[test]
fn a_program_ends_by_ret_by_a_jump_to_0_or_by_function_0() {
    for ending in [program().code(&[0xC9]), program().code(&[0xC7]), program().call(0, 0)] {
        assert_eq!(ending.call(2, 65).run().text, "");
    }
}

#[test]
fn page_zero_leads_to_the_bios_and_the_bdos() {
    assert_eq!(program().run().memory(0, 8), [0xC3, 0x03, 0xFE, 0, 0, 0xC3, 0x06, 0xFA]);
}

#[test]
fn the_tail_is_in_upper_case_and_fills_the_default_fcbs() {
    for (tail, first, second) in [
        ("", "\0           ", "\0           "),
        ("in.txt b:out", "\0IN      TXT", "\x02OUT        "),
        ("a*.*  longername.text x", "\0A??????????", "\0LONGERNATEX"),
        ("new=old", "\0NEW        ", "\0           "),
    ] {
        let finished = program().finish(program().start(tail, Card::default()), b"");
        let text = if tail.is_empty() { "".into() } else { format!(" {}", tail.to_uppercase()) };
        let counted = [&[text.len() as u8], text.as_bytes(), &[0]].concat();
        assert_eq!(finished.memory(DMA, counted.len() as u16), counted);
        assert_eq!(
            finished.memory(FCB, 33),
            format!("{first}\0\0\0\0{second}\0\0\0\0\0").as_bytes()
        );
    }
}

#[test]
fn ports_read_back_and_system_calls_leave_them_alone() {
    // LD A,7  OUT (0),A ... IN A,(0) ... IN A,(1)
    let written = program().code(&[0x3E, 7, 0xD3, 0]).code(&[0xAF]).call(12, 0);
    assert_eq!(written.code(&[0xDB, 0]).keep_a().code(&[0xDB, 1]).keep_a().run().results, [7, 0]);
}

#[test]
fn each_halt_lasts_until_the_next_tick() {
    let cpm = program().code(&[0x76; 3]).run().cpm;
    assert_eq!(cpm.cycles() * 1000 / cpm.clock_hz(), 60);
}

#[test]
fn function_12_gives_the_version_in_hl_and_ba() {
    // LD B,$FF before the call, and LD A,B after it.
    let finished = program().code(&[0x06, 0xFF]).call(12, 0).keep_a().code(&[0x78]).keep_a();
    assert_eq!(finished.ask(12, 0).run().results, [0x22, 0, 0x22]);
}

#[test]
fn functions_14_24_and_25_track_drives() {
    let calls = program().ask(25, 0).ask(24, 0).call(14, 2).ask(25, 0).ask(24, 0);
    assert_eq!(
        calls.finish(with_drive(&calls, 'C', Card::default()), b"").results,
        [0, 0b1, 2, 0b101]
    );
}

#[test]
fn function_13_resets_the_drive_and_the_dma_address() {
    let reset = program().call(14, 1).call(26, SCRATCH).call(13, 0).ask(25, 0);
    let read = reset.name("A          ").call(20, FCB).keep(DMA).keep(SCRATCH);
    let driver = with_drive(&read, 'B', Card::in_memory([("a", "x")]));
    assert_eq!(read.finish(driver, b"").results, [0, 120, 0]);
}

#[test]
fn functions_27_and_31_describe_the_disk() {
    let finished = program().ask(27, 0).ask(31, 0).run_with(&[("a", &[0; 4097])]);
    assert_eq!(finished.memory(finished.results[0], 4), [0xFF, 0xFF, 0b1110_0000, 0]);
    assert_eq!(finished.memory(finished.results[1] + 2, 5), [4, 15, 0, 0xFF, 0x0F]);
}

#[test]
fn functions_28_29_and_37_protect_a_drive() {
    let protected = program().call(28, 0).name("A          ");
    let error = protected.clone().call(22, FCB).start("", Card::default()).settle().unwrap_err();
    assert!(error.to_string().contains("function 22 would change drive A:"), "{error}");
    assert_eq!(protected.ask(29, 0).call(37, 1).ask(29, 0).ask(22, FCB).run().results, [1, 0, 0]);
}

#[test]
fn function_32_keeps_the_user_number() {
    assert_eq!(program().ask(32, 0xFF).call(32, 5).ask(32, 0xFF).run().results, [0, 5]);
}

#[test]
fn a_missing_bios_call_is_reported_by_number() {
    let error = program().bios(13, 0).start("", Card::default()).settle().unwrap_err();
    assert_eq!(error.to_string(), "BIOS call 13 is not supported (the call returns to $010C)");
}

#[test]
fn a_missing_bdos_function_returns_with_one_warning() {
    let mut finished = program().ask(45, 0xFE).ask(45, 0xFE).call(2, 65).run();
    assert_eq!((&finished.results[..], finished.text.as_str()), (&[0, 0][..], "A"));
    let [warning] = &finished.cpm.take_warnings()[..] else { panic!("not one warning") };
    assert!(warning.message.contains("function 45"));
}

#[test]
fn drives_are_separate_and_a_missing_one_is_fatal() {
    let on_b = |program: Program| program.name("NOTE    TXT").store(FCB, &[2]);
    let read = program().name("NOTE    TXT").call(15, FCB).call(20, FCB);
    let copy = on_b(read).call(19, FCB).call(22, FCB).call(21, FCB).call(16, FCB);
    let (card, name) =
        (Card::in_memory([("note.txt", "precious")]), FileName::new("note.txt").unwrap());
    let cpm = copy.finish(with_drive(&copy, 'b', card.clone()), b"").cpm;
    assert_eq!(cpm.card().read(&name).unwrap(), b"precious");
    let drive_b = cpm.drive(DriveLetter::new('B').unwrap()).unwrap();
    assert!(drive_b.read(&name).unwrap().starts_with(b"precious\x1A"));
    for user in [copy, program().call(14, 1)] {
        let error = user.start("", card.clone()).settle().unwrap_err();
        assert!(error.to_string().contains("drive B:, which does not exist"), "{error}");
    }
}

#[test]
fn a_read_only_file_shows_its_attribute_and_a_change_to_it_is_fatal() {
    let card = Card::in_memory([("a", "kept")]).with_read_only(&FileName::new("a").unwrap());
    let opened = program().name("A          ").call(15, FCB);
    let looks = opened.clone().keep(FCB + 9).call(17, FCB).keep(DMA + 9);
    assert_eq!(looks.finish(looks.start("", card.clone()), b"").results, [0xA0, 0xA0]);
    let changes = [19, 21, 22, 23, 34].map(|function| opened.clone().call(function, FCB));
    for change in changes.into_iter().chain([program().name("???????????").call(19, FCB)]) {
        let error = change.start("", card.clone()).settle().unwrap_err();
        assert!(error.to_string().contains("A:A, which is write-protected"), "{error}");
    }
}

#[test]
fn a_full_disk_refuses_a_record() {
    let writes = program().name("A          ").call(22, FCB).ask(21, FCB).ask(21, FCB);
    let driver = writes.start("", Card::default().with_free_space(200));
    assert_eq!(writes.finish(driver, b"").results, [0, 2]);
}

#[test]
fn a_return_after_more_than_seven_cells_on_the_ccps_stack_is_warned_about() {
    let warnings = |cells: usize, ending: &[u8]| {
        let deep = program().code(&vec![0xE5; cells]).code(&vec![0xE1; cells]);
        deep.code(ending).run().cpm.take_warnings()
    };
    assert_eq!(warnings(7, &[0xC9]), []);
    assert_eq!(warnings(8, &[0xC3, 0, 0]), []);
    assert!(warnings(8, &[0xC9])[0].message.contains("it used 8 cells"));
}

#[test]
fn a_restart_keeps_memory_and_mends_page_zero() {
    let first = program().store(SCRATCH, &[1]).call(2, 65).store(5, &[0]);
    let mut driver = first.start("", Card::default());
    assert!(driver.settle().unwrap().exited);
    driver.machine_mut().restart();
    assert_eq!(driver.machine().peek(SCRATCH), 1);
    assert_eq!(driver.settle().unwrap().text, "A");
}

#[test]
fn a_copy_of_the_machine_saves_nothing_when_it_goes() {
    let folder = crate::common::Folder::new();
    let writer = program().name("A          ").call(22, FCB).call(21, FCB).code(&[0x18, 0xFE]);
    let mut cpm = writer.start("", Card::folder(folder.path()).unwrap()).into_machine();
    assert_eq!(cpm.run(10_000), Ok(Status::Running));
    drop(cpm.clone());
    assert_eq!(folder.read("a").len(), 0);
    drop(cpm);
    assert_eq!(folder.read("a").len(), 128);
}

#[test]
fn single_steps_take_the_same_time_as_one_run() {
    let calls = program().call(2, 65).code(&[0x76]).call(11, 0);
    let mut cpm = calls.start("", Card::default()).into_machine();
    while cpm.run(1) == Ok(Status::Running) {}
    assert_eq!(cpm.cycles(), calls.run().cpm.cycles());
}

proptest! {
    #![proptest_config(crate::common::repeatable(22))]

    #[test]
    fn no_sequence_of_calls_upsets_the_machine(
        fields in prop::collection::vec(any::<u8>(), 24),
        calls in prop::collection::vec((11..38_u8, prop_oneof![5 => Just(FCB), 1 => any::<u16>()]), 24),
    ) {
        let start = program().name("A          ").store(FCB + 12, &fields);
        let calls = calls.iter().fold(start, |program, &(function, de)| program.call(function, de));
        let mut driver = calls.start("", Card::in_memory([("a", [1; 300])]));
        driver.set_budget(100_000);
        let _ = driver.settle();
        prop_assert!(driver.machine().card().list().iter().all(|&(_, size)| size <= 8 << 20));
    }

    #[test]
    fn any_bytes_run_within_their_budget(code in prop::collection::vec(any::<u8>(), 1..200)) {
        let image = Image::from_bytes(Cpm::ORIGIN, &code).unwrap();
        let mut driver = Driver::new(Cpm::new(&image, "", Card::default()).unwrap(), 50_000);
        let _ = driver.type_codes(&code);
        prop_assert!(driver.machine().cycles() < 50_030);
    }
}
