//! `forthsmith run` with piped input.

use super::{Folder, Style};

fn folder() -> Folder {
    Folder::new().with("console.bin", Style::default().program())
}

#[test]
fn input_is_typed_however_it_was_saved() {
    let folder = folder();
    let utf16: Vec<u8> =
        "\u{feff}a\r\n\r\nb\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let narrow = ["a\n\nb\n", "a\r\n\r\nb\r\n", "a\r\rb", "\u{feff}a\n\nb\n\x1a\0\0"];
    for input in narrow.map(str::as_bytes).into_iter().chain([&utf16[..]]) {
        let run = folder.run_with_input(&["run", "console.bin"], input).success();
        assert_eq!(run.stdout, ">\na aOK\n OK\nb bOK\n", "{input:?}");
    }
}

#[test]
fn a_paste_of_20_kb_loses_nothing() {
    let line = "0123456789 abcdefghijk";
    let run = folder().run_with_input(&["run", "console.bin"], format!("{line}\n").repeat(900));
    assert_eq!(run.success().stdout, ">\n".to_owned() + &format!("{line} {line}OK\n").repeat(900));
}

#[test]
fn the_run_ends_when_the_guest_does() {
    let run = folder().run_with_input(&["run", "console.bin"], "aq\nunread\n").success();
    assert_eq!(run.stdout, ">\naq a");
}

#[test]
fn passing_max_cycles_fails_and_says_where() {
    let folder = Folder::new().with("loop.bin", [0x00, 0x18, 0xFE]);
    folder.run(&["run", "loop.bin", "--max-cycles", "9999"]).exits(1).says("9999").says("$0206");
}

#[test]
fn a_forth_that_passes_max_cycles_names_its_word() {
    let input = ": SPIN BEGIN AGAIN ;\n: LATER ;\nSPIN\n";
    let run = Folder::new().run_with_input(&["run", "kernel", "--max-cycles", "5000000"], input);
    run.exits(1).says("it was in SPIN");
}

#[test]
fn stats_give_each_line_its_cost() {
    let run = folder().run_with_input(&["run", "console.bin", "--stats"], "a\ns\n").success();
    let costs: Vec<_> =
        run.stderr.lines().filter_map(|line| line.split_once(" T-states: ")).collect();
    let [(quick, "a"), (slow, "s")] = costs[..] else { panic!("{}", run.stderr) };
    // 65,536 rounds of 71 T-states, and a few ticks.
    let extra = slow.parse::<u64>().unwrap() - quick.parse::<u64>().unwrap();
    assert!(extra.abs_diff(65_536 * 71) < 2_000, "{extra}");
}

#[test]
fn a_screenshot_has_the_glyphs_of_the_card() {
    let mut glyphs = [0; 2048];
    glyphs[usize::from(b'>') * 8] = 0x80;
    let folder = folder().with("sd/CHARDEFS.BIN", glyphs);
    folder.run(&["run", "console.bin", "--card", "sd", "--screenshot", "s.png"]).success();
    let file = std::io::Cursor::new(folder.read("s.png"));
    let mut reader = png::Decoder::new(file).read_info().unwrap();
    let mut pixels = vec![0; reader.output_buffer_size().unwrap()];
    let frame = reader.next_frame(&mut pixels).unwrap();
    assert_eq!((frame.width, frame.height), (640, 480));
    let lit: Vec<usize> = (0..640 * 480).filter(|pixel| pixels[pixel * 3] != 0).collect();
    assert_eq!(lit, [0, 1, 640, 641]);
}

#[test]
fn a_hex_file_goes_to_the_machine_that_its_origin_suggests() {
    let folder = Folder::new()
        .with("c.asm", " org 205h\n ld a,'c'\n ld (0F800h),a\nkey: ld a,(200h)\n jr key\n")
        .with("m.asm", " org 100h\n ld e,'m'\n ld c,2\n jp 5\n");
    for name in ["c", "m"] {
        folder.run(&["asm", &format!("{name}.asm"), "-o", "out.hex"]).success();
        assert_eq!(folder.run(&["run", "out.hex"]).success().stdout, name);
    }
}

#[test]
fn a_target_is_built_and_run_on_either_board() {
    for machine in ["cerberus", "cerberus2080"] {
        let run =
            Folder::new().run_with_input(&["run", "kernel", "--machine", machine], "12 23 * .");
        run.success().prints("\n12 23 * . 276 OK\n");
    }
}

#[test]
fn a_wrong_target_or_machine_gets_advice() {
    let folder = Folder::new();
    folder.run(&["run", "kernal"]).exits(2).says("did you mean kernel?");
    folder.run(&["run", "kernel", "--machine", "cpm"]).exits(2).says("built for cerberus");
}

#[test]
fn bad_files_and_options_are_refused() {
    let folder = folder().with("empty.bin", "").with("big.bin", [0; 65_100]).with("x.com", [0xC9]);
    folder.run(&["run", "missing.bin"]).exits(2).says("missing.bin");
    folder.run(&["run", "empty.bin"]).exits(1).says("empty");
    folder.run(&["run", "big.bin"]).exits(1).says("do not fit");
    folder.run(&["run", "console.bin", "--card", "nowhere"]).exits(2).says("nowhere");
    folder.run(&["run", "console.bin", "--screenshot", "no/s.png"]).exits(2).says("no/s.png");
    folder.run(&["run", "console.bin", "--disk", "d"]).exits(2).says("PC64K");
    folder.run(&["run", "console.bin", "--", "a"]).exits(2).says("CP/M");
    folder.run(&["run", "x.com", "--screenshot", "s.png"]).exits(2).says("screen");
}
