//! Power-on, the tick, the keyboard and the display.

use forthsmith::machine::cerberus::{Cerberus, Model, Options};
use forthsmith::machine::{Card, Key, Machine, Rgb};

use super::machine;

/// LD HL,0, then HALT and INC HL for ever.
const COUNT_TICKS: [u8; 7] = [0x21, 0, 0, 0x76, 0x23, 0x18, 0xFC];

fn powered_on() -> Cerberus {
    machine(&COUNT_TICKS, Card::default(), Options::default())
}

#[test]
fn run_sets_the_vectors_and_leaves_the_same_noise_elsewhere() {
    let machine = powered_on();
    let memory = machine.memory();
    assert_eq!(memory[..3], [0xC3, 0x05, 0x02]);
    assert_eq!(memory[0x66..0x68], [0xED, 0x45]);
    assert_eq!(memory[0x200..0x203], [0; 3]);
    assert!(machine.screen_codes().eq([[b' '; 40]; 30]));
    assert!(memory[0x8000..0x9000].iter().filter(|&&byte| byte == 0).count() < 100);
    assert_eq!(memory, powered_on().memory());
}

#[test]
fn fifty_ticks_a_second_wake_halt() {
    let mut machine = powered_on();
    machine.run_for(machine.clock_hz() + 100);
    assert_eq!(machine.z80().unwrap().hl, 50);
}

#[test]
fn a_key_goes_to_the_mailbox() {
    let mut machine = powered_on();
    let keys = [Key::Enter, Key::Backspace, Key::Delete, Key::Left, Key::Right, Key::Up, Key::Down];
    let keys = keys.into_iter().chain([Key::PageUp, Key::PageDown, Key::Insert, Key::ESCAPE]);
    let codes: Vec<u8> = keys.filter_map(|key| machine.key_code(key)).collect();
    assert_eq!(codes, [13, 127, 127, 8, 21, 11, 10, 25, 26, 2, 27]);
    machine.press(21);
    assert_eq!(machine.memory()[0x200..0x202], [1, 21]);
}

#[test]
fn a_restart_reloads_the_glyphs_and_keeps_the_rest() {
    let card = Card::in_memory([("CHARDEFS.BIN", [0x5A; 2048])]);
    let mut machine = machine(&COUNT_TICKS, card, Options::default());
    machine.run_for(1000);
    [0x9000, 0xF000, 0xF800].into_iter().for_each(|address| machine.poke(address, 7));
    machine.restart();
    assert_eq!([0x9000, 0xF000, 0xF800].map(|address| machine.peek(address)), [7, 0x5A, b' ']);
    assert_eq!(machine.program_counter(), 0);
}

#[test]
fn only_the_2100_colours_codes_8_to_31() {
    let (white, green, red) = (Rgb(255, 255, 255), Rgb(0, 255, 0), Rgb(255, 0, 0));
    let colours = |model| {
        let options = Options { model, ..Options::default() };
        let mut machine = machine(&COUNT_TICKS, Card::default(), options);
        [7, 8, 9, 14, 31, 32].map(|code| {
            machine.poke(0xF800, code);
            machine.screen().unwrap().rows().next().unwrap()[0].foreground
        })
    };
    assert_eq!(colours(Model::Cerberus2100), [white, green, red, green, Rgb(255, 0, 255), white]);
    assert_eq!(colours(Model::Cerberus2080), [white; 6]);
}

#[test]
fn the_cursor_is_code_0_or_else_a_lone_inverse_character() {
    let mut machine = powered_on();
    let mut cursor_row_after = |row: u16, column: u16, code| {
        machine.poke(0xF800 + 40 * row + column, code);
        machine.screen().unwrap().cursor_row()
    };
    assert_eq!(cursor_row_after(3, 0, b'a' + 128), Some(3));
    assert_eq!(cursor_row_after(3, 1, b'b' + 128), None);
    assert_eq!(cursor_row_after(7, 9, b' ' + 128), Some(7));
    assert_eq!(cursor_row_after(20, 0, 0), Some(20));
}

#[test]
fn an_inverse_glyph_shows_as_its_letter_and_another_as_a_block() {
    let mut machine = powered_on();
    machine.poke(0xF800, b'A' + 128);
    machine.poke(0xF801, 1);
    (0..8).for_each(|row| machine.poke(0xF008 + row, 0xF0));
    let screen = machine.screen().unwrap();
    assert_eq!(screen.text(), "A▌\n");
    assert!(screen.rows().next().unwrap()[0].inverse);
}
