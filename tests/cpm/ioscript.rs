//! The I/O scripting REPL, and the variant with a script baked in.

use std::sync::LazyLock;

use forthsmith::image::Image;
use forthsmith::machine::{Card, Cpm, Machine, Status};
use proptest::prelude::*;

use crate::common::{Folder, project_path};

const UNKNOWN: &str = "Unknown character in input:";
const NESTED: &str = "Error: loops do not nest";

static REPL: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let folder = Folder::new();
    folder.run(&["build", "ioscript"]).success();
    folder.read("ioscript.com")
});

/// A running program, seen byte for byte.
struct Terminal {
    cpm: Cpm,
    status: Status,
}

impl Terminal {
    fn new(program: &[u8]) -> Self {
        let image = Image::from_bytes(Cpm::ORIGIN, program).unwrap();
        Self { cpm: Cpm::new(&image, "ignored", Card::default()).unwrap(), status: Status::Running }
    }

    /// A REPL at its first prompt.
    fn repl() -> Self {
        let mut terminal = Self::new(&REPL);
        assert_eq!(terminal.send(""), "\r\n[00]>");
        terminal
    }

    /// Types `keys`, and returns all that is printed up to the next wait, as Latin-1.
    fn send(&mut self, keys: &str) -> String {
        keys.chars().for_each(|key| self.cpm.press(key as u8));
        self.status = self.cpm.run(500_000_000).unwrap();
        assert_ne!(self.status, Status::Running, "{keys:?} hangs");
        self.cpm.take_output().into_iter().map(char::from).collect()
    }

    /// What a line prints, between the newline after it and that of the next prompt.
    fn answer(&mut self, line: &str) -> String {
        let printed = self.send(&format!("{line}\r"));
        let after_echo = printed.split_once("\r\r\n").unwrap().1;
        after_echo.rsplit_once("\r\n[").expect("no prompt").0.to_owned()
    }

    fn ticks(&self) -> u64 {
        self.cpm.cycles() * 50 / self.cpm.clock_hz()
    }
}

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    for (line, output) in cases {
        assert_eq!(Terminal::repl().answer(line), *output, "{line}");
    }
}

/// Builds a script into a program, and returns what that prints before it ends.
fn baked(script: impl AsRef<[u8]>) -> String {
    let folder = Folder::new().with("my script.io", script);
    folder.run(&["build", "ioscript", "--script", "my script.io"]).success();
    let mut terminal = Terminal::new(&folder.read("ioscript.com"));
    let printed = terminal.send("");
    assert_eq!(terminal.status, Status::Exited);
    printed
}

#[test]
fn it_is_no_larger_than_the_original() {
    assert!(REPL.len() <= 718, "{} bytes", REPL.len());
}

#[test]
fn numbers_and_printing() {
    check(&[
        ("", ""),
        ("pUpKpMp", "0000000000000000"),
        ("4660p_ _P", "1234 34"),
        ("65535p 65536p 70000p 00012p", "FFFF00001170000C"),
        ("12 34p", "0022"),
        ("72x105x 321x", "HiA"),
        ("0x36x200x", "\0$\u{C8}"),
        ("_a$b 1 q___7P", "a$b 1 q07"),
        ("_Hello, world!_", "Hello, world!"),
        ("42p 42P 42x cp", "002A2A*0000"),
        ("1pz2p", "0001Unknown character in input:z"),
    ]);
}

#[test]
fn loops() {
    check(&[
        ("3k{KP_,_}Kp", "02,01,00,0000"),
        ("0k{_no_}_yes_", "yes"),
        ("258k{_*_}256k{_!_}", "**"),
        ("5k{KP0k}_e_", "04e"),
        ("2k{_a_n}", "a\r\na\r\n"),
        ("10k{Kp}", "0009000800070006000500040003000200010000"),
        ("0m 8k{rP _ _}", "C3 03 FE 00 00 C3 06 FA "),
    ]);
}

#[test]
fn memory_and_ports() {
    check(&[
        ("300uUp", "002C"),
        ("40000m 1w 2w 513w Mp_ _40000m 3k{rP}", "9C43 010201"),
        ("65535m r Mp", "0000"),
        ("5u 7o 300o UP", "05"),
        ("5u 7o ip 300o p ip 6u ip", "0007012C002C0000"),
        ("40000m 513w p 40000m 999 rp", "02010001"),
    ]);
}

#[test]
fn the_prompt_shows_the_port_and_registers_outlive_lines_and_errors() {
    let mut repl = Terminal::repl();
    assert_eq!(repl.send("300u\r"), "300u\r\r\n\r\n[2C]>");
    assert_eq!(repl.answer("7m 9k 4660 ? 1"), format!("{UNKNOWN}?"));
    assert_eq!(repl.answer("pMpKpUp"), "123400070009002C");
}

#[test]
fn h_halts_as_often_as_told() {
    for (line, output, ticks) in [("3h p", "0003", 3), ("0h p", "0000", 0), ("300h", "", 300)] {
        let mut repl = Terminal::repl();
        assert_eq!((repl.answer(line).as_str(), repl.ticks()), (output, ticks));
    }
}

#[test]
fn q_and_a_call_to_0_leave_at_once() {
    for line in ["q_a_", "0mg_a_"] {
        let mut repl = Terminal::repl();
        assert_eq!(repl.send(&format!("{line}\r")), format!("{line}\r\r\n"));
        assert_eq!(repl.status, Status::Exited);
    }
}

#[test]
fn g_goes_on_with_the_line_and_leaks_no_stack() {
    check(&[
        ("30000m201w30000m_a_g_b_", "ab"),
        ("20000m 201w 20000mg", ""),
        // EXX  RET spoils every pair.
        ("30000m 217w 201w 30000m 2k{4660g p}Mp", "123412347530"),
    ]);
    let mut repl = Terminal::repl();
    let stack = repl.cpm.z80().unwrap().sp;
    repl.answer("30000m201w30000m 200k{g} z");
    assert_eq!(repl.cpm.z80().unwrap().sp, stack);
}

#[test]
fn only_blanks_are_skipped() {
    check(&[("1\tp", "0001")]);
    for stray in ['\x07', '/', ':', '\0', '\u{80}', '\u{FF}', 'Q', '}'] {
        assert_eq!(Terminal::repl().answer(&format!("1k{stray}p")), format!("{UNKNOWN}{stray}"));
    }
}

#[test]
fn only_the_line_as_entered_runs() {
    let mut repl = Terminal::repl();
    assert_eq!(repl.answer("1p2p3p\x08\x08\x7F\x7F"), "0001");
    assert_eq!(repl.answer("_long line_"), "long line");
    assert_eq!(repl.answer("_a"), "a");
}

#[test]
fn a_line_holds_200_characters() {
    let text = "x".repeat(199);
    let printed = Terminal::repl().send(&format!("_{text}"));
    assert_eq!(printed, format!("_{text}\r\r\n{text}\r\n[00]>"));
}

#[test]
fn what_is_left_open_stops_at_the_end_of_the_line() {
    check(&[("_abc", "abc"), ("_", ""), ("3k{_a_", "a"), ("0k{_a_", ""), ("0k{_a}", "")]);
    let mut repl = Terminal::repl();
    repl.answer("3k{");
    assert_eq!(repl.answer("}"), format!("{UNKNOWN}}}"));
    assert_eq!(repl.answer("{_a_}"), "aa");
}

#[test]
fn brackets_pair_up_properly() {
    check(&[
        ("2k{_a_}{_b_}", "aa"),
        ("2k{_a_}2k{_b_}", "aabb"),
        ("2k{_{_}", "{{"),
        ("2k{_}_}", "}}"),
        ("0k{_}{_}_e_", "e"),
        ("1k{}}", &format!("{UNKNOWN}}}")),
        ("2k{_a_2k{_b_}_c_}", &format!("a{NESTED}")),
        ("0k{_a_2k{_b_}_c_}", NESTED),
    ]);
}

#[test]
fn a_baked_script_runs_once_and_returns() {
    assert_eq!(baked("2k{Kp_ OK!_n}"), "0001 OK!\r\n0000 OK!\r\n");
    assert_eq!(baked("30000m201w30000m _a_ g q _b_"), "ab");
    assert_eq!(baked("1pz2p"), format!("0001{UNKNOWN}z"));
    assert_eq!(baked(""), "");
    assert_eq!(baked("_x_\n".repeat(1000)), "x".repeat(1000));
}

#[test]
fn a_script_may_span_lines_however_it_was_saved() {
    let clean = "2k{\n\tKP\n}\n_open\n";
    let utf16 = format!("\u{FEFF}{clean}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let windows = format!("\u{FEFF}{}\x1A", clean.replace('\n', "\r\n"));
    let saved: [Vec<u8>; 4] =
        [clean.into(), windows.into(), clean.trim().replace('\n', "\r").into(), utf16];
    for script in saved {
        assert_eq!(baked(script), "0100open");
    }
}

#[test]
fn a_bad_script_option_is_refused() {
    let folder = Folder::new().with("huge", "p".repeat(64_000)).with("ioscript.com", "old");
    folder.run(&["build", "ioscript", "--script", "huge"]).exits(1).says("the limit is");
    folder.run(&["build", "ioscript", "--script", "absent"]).exits(2).says("absent");
    folder.run(&["build", "kernel", "--script", "huge"]).exits(2).says("only for ioscript");
    assert_eq!(folder.read_text("ioscript.com"), "old");
}

#[test]
fn the_target_runs_by_name() {
    let run = Folder::new().run_with_input(&["run", "ioscript"], "42p\nq\n");
    assert_eq!(run.success().stdout, "\n[00]>42p\n002A\n[00]>q\n");
}

#[test]
fn another_console_file_moves_it_to_another_machine() {
    // Output goes to memory from $9000 on, and the variables lie apart from the code.
    let console =
        "0 CONSTANT /LINE-BUFFER  : WORKSPACE  $8000 ORG ;  $100 ORG  LD IX, $9000  JP MAIN
        LABEL PUT-CHAR  LD 0 (IX+), A  INC IX  RET
        LABEL TYPED  CHAR 7 C, CHAR P C, CHAR q C,
        LABEL GET-LINE  LD DE, TYPED  LD HL, TYPED 3 +  RET
        LABEL FINISH  JP 0";
    let folder = Folder::new().with("src/iocpm.4th", console);
    for group in ["meta", "ioscript"] {
        for file in project_path("forth-src").join(group).read_dir().unwrap().flatten() {
            let name = format!("src/{}", file.file_name().display());
            if !folder.has(&name) {
                folder.write(&name, std::fs::read(file.path()).unwrap());
            }
        }
    }
    folder.run(&["build", "ioscript", "--src", "src"]).success();
    let mut terminal = Terminal::new(&folder.read("ioscript.com"));
    assert_eq!(terminal.send(""), "");
    let written = Vec::from_iter((0x9000..0x900B).map(|address| terminal.cpm.peek(address)));
    assert_eq!(written, b"\r\n[00]>\r\n07");
}

proptest! {
    #![proptest_config(crate::common::repeatable(718))]

    // Without w, g and q a line can neither spoil the REPL nor leave it; without k it must end.
    #[test]
    fn any_harmless_line_comes_back_to_the_prompt(line in "[0-9 _{}/cimMnopPrKuUxz]{0,60}") {
        let mut repl = Terminal::repl();
        repl.answer(&format!("3k{line}"));
        prop_assert_eq!(repl.answer("2k{KP}"), "0100");
    }
}

#[test]
fn a_baked_script_keeps_off_the_ccps_stack() {
    let folder = Folder::new().with("deep.io", "3k{Kp KP _text_ n}");
    folder.run(&["build", "ioscript", "--script", "deep.io", "-o", "deep.com"]).success();
    assert_eq!(folder.run(&["run", "deep.com"]).success().prints("000000text").stderr, "");
}
