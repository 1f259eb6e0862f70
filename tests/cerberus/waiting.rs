//! Typing only into a program that really waits.

use forthsmith::machine::{Card, Driver, Machine, Status, StopReason};

use super::{BUDGET, Options, Style, assemble, console, machine};

const POLL: u8 = 0;
const COUNT: u8 = 1;
const HALT: u8 = 2;

fn program(wait: u8) -> Vec<u8> {
    Style { wait, ..Style::default() }.program()
}

/// No key is swallowed by a loop that polls as it prints, or in silence, or seldom.
fn types_into_the_wait_alone(wait: u8) {
    let mut driver = console(&program(wait));
    driver.set_budget(10 * BUDGET);
    let text = driver.type_line("w\ns\nt\nl\n%").unwrap().text;
    assert_eq!(text, format!("w {}OK\ns OK\nt OK\nl OK\n% -OK\n", "W".repeat(200)));
}

#[test]
fn a_plain_wait() {
    types_into_the_wait_alone(POLL);
}

#[test]
fn a_wait_that_counts() {
    types_into_the_wait_alone(COUNT);
}

#[test]
fn a_wait_that_halts() {
    types_into_the_wait_alone(HALT);
}

#[test]
fn a_wait_that_counts_and_halts() {
    types_into_the_wait_alone(3);
}

#[test]
fn a_wait_that_counts_slowly() {
    types_into_the_wait_alone(4);
}

#[test]
fn a_wait_that_blinks_its_cursor() {
    types_into_the_wait_alone(5);
}

#[test]
fn a_wait_whose_tick_handler_counts() {
    types_into_the_wait_alone(6);
}

#[test]
fn only_a_wait_that_changes_nothing_may_be_slept_through() {
    let first_wait = |wait| {
        let options = Options { look_ahead: false, ..Options::default() };
        machine(&program(wait), Card::default(), options).run(BUDGET).unwrap()
    };
    assert!(matches!(first_wait(POLL), Status::Waiting { .. }));
    assert!(matches!(first_wait(HALT), Status::Waiting { .. }));
    assert!(matches!(first_wait(COUNT), Status::Polling { .. }));
    assert!(matches!(first_wait(6), Status::Polling { .. }));
}

#[test]
fn finding_a_wait_takes_little_of_the_budget() {
    let mut driver = console(&program(COUNT));
    driver.set_budget(2_000_000);
    assert_eq!(driver.type_line(&"a".repeat(100)).unwrap().text.len(), 204);
}

#[test]
fn a_line_is_timed_from_its_enter_to_the_first_poll_after_its_work() {
    // Read the flag until it is set, clear it, run DJNZ 256 times, and start again.
    let program = [0x3A, 0, 2, 0xB7, 0x28, 0xFA, 0xAF, 0x32, 0, 2, 0x47, 0x10, 0xFE, 0x18, 0xF1];
    let mut driver = Driver::new(machine(&program, Card::default(), Options::default()), BUDGET);
    let rest_of_the_loop = 4 + 12;
    let taking_the_key = 13 + 4 + 7 + 4 + 13;
    let work = 4 + 255 * 13 + 8 + 12;
    assert_eq!(driver.type_line("").unwrap().cycles, rest_of_the_loop + taking_the_key + work + 13);
}

#[test]
fn an_endless_loop_runs_out_of_cycles_and_keeps_its_output() {
    let mut driver = console(&program(POLL));
    driver.set_budget(1_000_000);
    let error = driver.type_line("a!").unwrap_err();
    assert_eq!((error.reason, error.text.as_str()), (StopReason::OutOfCycles(1_000_000), "a! a"));
    assert_eq!(driver.machine().peek(error.program_counter + 1), 0xFE, "a JR to itself");
}

#[test]
fn a_tick_at_every_instruction_changes_nothing() {
    let program = program(POLL);
    for tick_cycles in [1, 41, 97] {
        let options = Options { tick_cycles, ..Options::default() };
        let mut driver = Driver::new(machine(&program, Card::default(), options), 5_000_000);
        assert_eq!(driver.type_line("a/b").unwrap().text, ">\na/b a\nbOK\n");
    }
}

#[test]
fn a_paste_loses_no_key_to_a_line_that_polls() {
    let options = Options { look_ahead: false, ..Options::default() };
    let mut machine = machine(&program(POLL), Card::default(), options);
    machine.run_for(100_000);
    b"w\rl\r%\r".iter().for_each(|&code| machine.press(code));
    machine.run_for(8_000_000);
    assert!(machine.screen().unwrap().text().contains("l OK\n% -OK\n"));
}

#[test]
fn a_program_that_reads_keys_in_its_tick_handler_gets_them_promptly() {
    let program = assemble("latch.asm", &[]);
    let mut driver =
        Driver::new(machine(&program, Card::default(), Options::default()), 40_000_000);
    assert_eq!(driver.type_codes(b"aabb!cdefgh").unwrap().text, "aabb!cdefgh");

    let options = Options { look_ahead: false, ..Options::default() };
    let mut pasted_into = machine(&program, Card::default(), options);
    pasted_into.run_for(1000);
    b"aabb\rcdefgh".iter().for_each(|&code| pasted_into.press(code));
    pasted_into.run_for(pasted_into.clock_hz());
    assert!(pasted_into.screen_codes().next().unwrap().starts_with(b"aabb\rcdefgh "));
}
