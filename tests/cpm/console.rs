//! BDOS functions 1 to 11, the BIOS, and the waits for a key.

use forthsmith::machine::{Card, Machine, Status};

use crate::program::{SCRATCH, program};

/// Reads a line of at most `capacity` characters, and returns it with its echo.
fn read_line(capacity: u8, keys: &[u8]) -> (String, String) {
    let finished = program().store(SCRATCH, &[capacity]).call(10, SCRATCH).run_typing(keys);
    let line = finished.memory(SCRATCH + 2, finished.cpm.peek(SCRATCH + 1).into());
    (String::from_utf8(line).unwrap(), finished.text)
}

#[test]
fn function_1_echoes_all_but_control_codes() {
    let finished = program().ask(1, 0).ask(1, 0).run_typing(b"a\x01");
    assert_eq!((finished.results, finished.text.as_str()), (vec![97, 1], "a"));
}

#[test]
fn function_2_sends_any_byte_unchanged() {
    let codes = [0, b'$', b'\t', 0xFF];
    let printer = codes.iter().fold(program(), |program, &code| program.call(2, code.into()));
    let mut cpm = printer.start("", Card::default()).into_machine();
    assert_eq!(cpm.run(1000), Ok(Status::Exited));
    assert_eq!(cpm.take_output(), codes);
}

#[test]
fn function_3_reads_an_empty_tape() {
    assert_eq!(program().ask(3, 0).bios(7, 0).run().results, [0x1A, 0x1A]);
}

#[test]
fn functions_4_and_5_warn_once_each() {
    let mut finished = program().call(4, 65).call(5, 65).call(5, 66).bios(5, 67).run();
    let warnings = finished.cpm.take_warnings();
    let calls = Vec::from_iter(warnings.iter().map(|warning| warning.message.split(" has").next()));
    assert_eq!(calls, ["BDOS function 4", "BDOS function 5", "BIOS call 5"].map(Some));
    assert_eq!(finished.text, "");
}

#[test]
fn function_6_neither_waits_nor_echoes() {
    let direct = program().ask(6, 0xFF).ask(6, 0xFF).call(6, 66);
    let mut driver = direct.start("", Card::default());
    driver.machine_mut().press(b'k');
    let finished = direct.finish(driver, b"");
    assert_eq!((finished.results, finished.text.as_str()), (vec![107, 0], "B"));
}

#[test]
fn functions_7_and_8_keep_the_io_byte_in_page_zero() {
    assert_eq!(program().call(8, 0x95).ask(7, 0).keep(3).run().results, [0x95, 0x95]);
}

#[test]
fn function_9_prints_up_to_a_dollar() {
    assert_eq!(program().store(SCRATCH, b"one\r\ntwo$x").call(9, SCRATCH).run().text, "one\ntwo");
}

#[test]
fn function_9_ends_even_with_no_dollar_in_memory() {
    assert!(program().call(9, SCRATCH).run().text.len() > 60_000);
}

#[test]
fn function_10_edits_a_line() {
    for (keys, line, echo) in [
        (&b"plain\r"[..], "plain", "plain"),
        (b"lf\n", "lf", "lf"),
        (b"\r", "", ""),
        (b"\x08abc\x08\x7Fd\r", "ad", "ad"),
        (b"gone\x18a\x15kept\r", "kept", "kept"),
        (b"a\x07\x03\r", "a\x07\x03", "a^G^C"),
        (b"a\x07\x08\tb\r", "a\tb", "a b"),
        (b"a\x05b\x12c\r", "abc", "a\nb#\nabc"),
        (b"12345678", "12345678", "12345678"),
    ] {
        assert_eq!(read_line(8, keys), (line.into(), echo.into()));
    }
}

#[test]
fn function_10_ends_the_program_on_ctrl_c() {
    let finished = program().store(SCRATCH, &[9]).call(10, SCRATCH).call(2, 65).run_typing(b"\x03");
    assert_eq!(finished.text, "^C\n");
}

#[test]
fn function_11_and_the_bios_see_a_key_without_taking_it() {
    let status = program().ask(11, 0).bios(2, 0).bios(3, 0).ask(11, 0).bios(2, 0);
    let mut driver = status.start("", Card::default());
    driver.machine_mut().press(b'k');
    assert_eq!(status.finish(driver, b"").results, [0xFF, 0xFF, 107, 0, 0]);
}

#[test]
fn the_bios_reads_without_echo_prints_and_boots() {
    for boot in [0, 1] {
        let calls = program().bios(3, 0).bios(4, b'!').bios(15, 0).bios(boot, 0).bios(4, b'?');
        let finished = calls.run_typing(b"k");
        assert_eq!((finished.results[0], finished.results[2]), (107, 0xFF));
        assert_eq!(finished.text, "!");
    }
}

#[test]
fn a_loop_that_polls_gets_its_key() {
    let (nothing, count, halt) = (&[0, 0], &[0xDD, 0x23], &[0x76, 0]);
    for (body, is_still) in [(nothing, true), (count, false), (halt, true)] {
        // Until function 6 gives a key: OR A  JR Z,start
        let poller = program().code(body).call(6, 0xFF).code(&[0xB7, 0x28, 0xF3]).keep_a();
        let status = poller.start("", Card::default()).machine_mut().run(100_000_000).unwrap();
        assert_eq!(matches!(status, Status::Waiting { .. }), is_still);
        assert_eq!(poller.run_typing(b"k").results, [107]);
    }
}

#[test]
fn work_that_looks_for_ctrl_c_is_not_taken_for_a_wait() {
    // 65,536 rounds of: a delay, function 11, DEC IX, and back unless IX is 0.
    let round = program().code(&[0x06, 60, 0x10, 0xFE]).call(11, 0);
    let worker = round.code(&[0xDD, 0x2B, 0xDD, 0x7C, 0xDD, 0xB5, 0x20, 0xEC]).ask(1, 0);
    let mut driver = worker.start("", Card::default());
    driver.settle().unwrap();
    assert!(driver.machine().cycles() > 65_536 * 800);
}

#[test]
fn function_6_gives_the_status_for_fe() {
    let status = program().ask(6, 0xFE).ask(6, 0xFF).ask(6, 0xFE);
    let mut driver = status.start("", Card::default());
    driver.machine_mut().press(b'k');
    let finished = status.finish(driver, b"");
    assert_eq!((finished.results, finished.text.as_str()), (vec![0xFF, 107, 0], ""));
}

#[test]
fn a_slow_loop_that_stirs_a_seed_gets_its_keys_promptly() {
    for delay in [1, 100, 255] {
        // For ever: a delay, INC IX, function 11, and function 1 if a key waits.
        let round = program().code(&[0x06, delay, 0x10, 0xFE, 0xDD, 0x23]).call(11, 0);
        let echo = round.code(&[0xB7, 0x28, 0xEF]).call(1, 0).code(&[0xC3, 0x00, 0x01]);
        let mut driver = echo.start("", Card::default());
        driver.set_budget(8_000_000);
        assert_eq!(driver.type_line("go north").unwrap().text, "go north");
    }
}

#[test]
fn long_work_that_throws_keys_away_is_not_typed_into() {
    // For ever: a delay, INC IX, and function 6.
    let worker = program().code(&[0x06, 60, 0x10, 0xFE, 0xDD, 0x23]).call(6, 0xFF);
    let mut cpm = worker.code(&[0xC3, 0x00, 0x01]).start("", Card::default()).into_machine();
    assert_eq!(cpm.run(100_000_000), Ok(Status::Running));
}
