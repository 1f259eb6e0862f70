//! Other people's programs: which machine they get, how they end, and what they cannot reach.

use crate::common::Folder;
use crate::{run, shell, with_images};

#[test]
fn an_image_with_no_extension_finds_its_machine() {
    let folder = with_images();
    for (image, input, answer) in [
        ("forth80.bin", "6 7 * .", "42 OK"),
        ("forth.com", "6 7 * .", "42 OK"),
        ("firth-rc2014.bin", "6 7 * .", "42"),
        ("ioscript.com", "42p", "002A"),
    ] {
        folder.write("image", folder.read(image));
        run(&folder, "run image --max-cycles 50000000", input).success().prints(answer);
    }
}

/// Runs a Cerberus program that draws a star and then does `ending`.
fn star_then(ending: &str) -> Folder {
    let source = format!(" org 205h\n ld a,'*'\n ld (0f800h),a\n{ending}\n");
    let folder = Folder::new().with("star.asm", source);
    run(&folder, "asm star.asm", "").success();
    folder
}

#[test]
fn a_jump_to_itself_ends_a_run_with_no_budget() {
    for ending in [" jr $", " jp $", " halt\n jr $-1"] {
        let folder = star_then(ending);
        assert_eq!(run(&folder, "run star.bin", "").success().stdout, "*");
        run(&folder, "run star.bin --max-cycles 3000000", "").exits(1).says("at PC $020");
    }
}

#[test]
fn a_program_that_works_in_its_tick_handler_has_not_ended() {
    let folder = star_then(
        " ld b,50\n ld a,0c3h\n ld hl,tick\n ld (67h),hl\n ld (66h),a\n jr $
tick: djnz back\n ld a,'!'\n ld (0f801h),a\n ld a,7fh\n ld (202h),a
back: retn",
    );
    assert_eq!(run(&folder, "run star.bin", "").success().stdout, "*!");
}

#[test]
fn a_terminals_cursor_keys_can_be_piped() {
    let [up, down, right, left] = ["\x1b[A", "\x1b[B", "\x1b[C", "\x1b[D"];
    let keys = format!("NEW ED\nab\ncd{up}{left}1{down}{left}{left}{right}2\x1bSAVE new.txt");
    let folder = with_images();
    run(&folder, "run forth80.bin", &keys).success();
    assert_eq!(folder.read_text("new.txt").trim_end(), "a1b\nc2d");
    let codes = format!("KEY . KEY . KEY .\n{up}");
    run(&folder, "run forth.com", &codes).success().prints("27 91 65 OK");
}

#[test]
fn a_guest_stays_in_its_folder() {
    let folder = with_images().with("out.4th", "6 7 * .").with("card/in.4th", "5 5 * .");
    shell(&folder, "cd card && ln -s ../out.4th link.4th && ln -s ../new.4th new.4th").success();
    let absolute = folder.path().join("out.4th").display().to_string();
    let names = ["../out.4th", "../new.4th", &absolute, "link.4th", "new.4th"];
    let tries = names.map(|name| format!("FLOAD {name}\n0 9 BSAVE {name}\nDELETE {name}\n"));
    for image in ["forth80.bin", "forth.com"] {
        let input = tries.concat() + "FLOAD in.4th";
        let run = run(&folder, &format!("run {image} --card card"), &input).success();
        assert!(!run.prints("25 OK").stdout.contains("42 OK"));
        assert_eq!(folder.read_text("out.4th"), "6 7 * .");
        assert!(!folder.has("new.4th"));
    }
}

#[test]
fn a_file_that_a_card_cannot_hold_gets_a_hint() {
    let folder = with_images().with("my-first-game.4th", "1 .");
    run(&folder, "run forth80.bin", "FLOAD my-first-game.4th").success().says("8.3 names");
    assert_eq!(run(&folder, "run forth80.bin", "FLOAD my-other-game.4th").stderr, "");
}

#[test]
fn no_escape_sequence_comes_from_an_image_or_a_screen() {
    let folder = with_images().with("loud.4th", "27 EMIT 155 EMIT T{ 1 -> 2 }T \\ \x1b[2J");
    let mut image = folder.read("forth80.bin");
    let name = image.windows(6).position(|bytes| bytes == b"\x85WORDS").unwrap() + 1;
    image[name..name + 5].copy_from_slice(b"\x1b[2J\x9b");
    folder.write("odd.bin", image);
    for command in [
        "inspect odd.bin",
        "diff forth80.bin odd.bin",
        "run odd.bin --profile --stats",
        "test loud.4th --verbose --on odd.bin",
    ] {
        // Forced colour stops the filter that would otherwise hide an escape from this test.
        let line = format!("echo 'WORDS 27 EMIT' | CLICOLOR_FORCE=1 \"$0\" {command} 2>&1");
        let printed = shell(&folder, &line).stdout;
        assert!(printed.len() > 50 && !printed.contains(['\x1b', '\u{9b}', '\u{fffd}']), "{line}");
    }
}

#[test]
fn raw_bytes_pass_unchanged_both_ways() {
    let folder = with_images().with("bytes.z80", include_str!("bytes.z80"));
    run(&folder, "asm bytes.z80 -o bytes.rom", "").success();
    let printed = run(&folder, "run bytes.rom --raw", "\u{feff}a\n\r\nb\x1a").success().stdout;
    assert_eq!(printed, "EFBBBF610A0D0A621A");
    run(&folder, "run forth.com --raw", "65 EMIT 8 EMIT CR\r").success().prints("A\x08\r\n");
}

#[test]
fn each_drive_is_a_folder_of_its_own() {
    let folder = with_images().with("b/note.4th", "6 7 * .");
    let input = "INCLUDE b:note.4th\n256 9 BSAVE b:new.bin";
    run(&folder, "run forth.com --drive b=b", input).success().prints("42 OK");
    assert!(folder.has("b/new.bin") && !folder.has("new.bin"));
    run(&folder, "run forth.com", input).exits(1).says("--drive B=DIR");
    run(&folder, "run forth.com --drive B=b/..", "").exits(2).says("two drives");
    run(&folder, "run forth.com --drive Z=b", "").exits(2).says("B to P");
    run(&folder, "run forth80.bin --drive B=b", "").exits(2).says("for CP/M");
}

#[test]
fn stats_give_the_seconds_of_a_real_card() {
    let folder = with_images().with("blank.4th", "\n".repeat(2_500));
    let command = "run forth80.bin --machine cerberus2080 --stats";
    let stats = run(&folder, command, "1 .\nFLOAD blank.4th").success().stderr;
    let times =
        Vec::from_iter(stats.lines().filter_map(|line| line.split_once(" s on a real card: ")));
    let [(seconds, "FLOAD blank.4th")] = times[..] else { panic!("{stats}") };
    assert!((1.0..1.3).contains(&seconds.parse::<f64>().unwrap()), "{stats}");
}

#[test]
fn a_card_with_the_program_and_no_font_is_warned_about() {
    let folder = with_images();
    folder.write("sd/kernel80.bin", folder.read("kernel80.bin"));
    run(&folder, "run sd/kernel80.bin --card sd", "").success().says("no chardefs.bin");
    folder.write("sd/CHARDEFS.BIN", [0; 2048]);
    assert_eq!(run(&folder, "run sd/kernel80.bin --card sd", "").success().stderr, "");
}
