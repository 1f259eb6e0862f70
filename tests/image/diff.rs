//! `diff` reports what changed, and only counts what moved.

use forthsmith::image::{self, Encoding, Format, Image, Symbol};

use crate::common::Folder;
use crate::foreign::{DIRECT, SERIAL, Style, TERSE};
use crate::{assemble, changes, report};

const EDITOR: &str = "| : gap 600 ;\nVOCABULARY EDITOR\nIN EDITOR\nVARIABLE ROW 0\n\
                      : ED gap ROW ! .\" editing\" ;\n: AND ED ;\nIN FORTH\n: GO ED ;\n";
const ASSEMBLER: &str = "| : lay 1 , ;\n| : lay2 2 , ;\nVOCABULARY ASSEMBLER\nIN ASSEMBLER\n\
                         : AND 5 0 DO lay LOOP lay2 ;\nCHILD B LIMIT 0\nIN FORTH\n: GO AND B ;\n";

/// The system with its editor, before and after one replacement in its text.
fn edited(style: Style, from: &str, to: &str) -> (Image, Image) {
    let system = format!("{}{EDITOR}", style.kernel());
    assert!(system.contains(from));
    (style.build(&system), style.build(&system.replacen(from, to, 1)))
}

#[test]
fn files_loaded_in_the_other_order_only_move() {
    for style in [DIRECT, TERSE] {
        let old = style.with(&format!("{EDITOR}{ASSEMBLER}"));
        let new = style.with(&format!("{ASSEMBLER}{EDITOR}"));
        let difference = image::diff(&old, &new).unwrap();
        assert_eq!((difference.moved, &difference.changes[..]), (9, &[][..]), "{difference}");
    }
}

#[test]
fn one_longer_word_is_the_only_change() {
    for style in [DIRECT, TERSE] {
        let (old, new) = edited(style, ": COUNT DUP 1", ": COUNT DUP IF 2 THEN 1");
        let hunk =
            "changed: COUNT\n@@ -1,5 +1,8 @@\n : COUNT\n DUP\n+IF\n+2\n+THEN\n 1\n +\n SWAP\n";
        assert_eq!(report(&old, &new).split_once('\n').unwrap().1, hunk);
        let (old, new) = edited(style, "CODE DUP\n", "CODE DUP\n NOP\n");
        assert_eq!(changes(&old, &new), ["Changed DUP"]);
        assert!(report(&old, &new).contains("\n+NOP\n"));
    }
    let longer = SERIAL.kernel().replace("CODE dup\n", "CODE dup\n NOP\n");
    assert_eq!(changes(&SERIAL.with(""), &SERIAL.build(&longer)), ["Changed dup"]);
}

#[test]
fn a_longer_headerless_word_does_not_change_its_users() {
    let (old, new) = edited(TERSE, "RUNTIME PUSHCELL\n", "RUNTIME PUSHCELL\n NOP\n");
    assert_eq!(changes(&old, &new), ["Changed (LIT) (headerless)"]);
    let (old, new) = edited(TERSE, "gap 600", "gap 600 DUP");
    assert_eq!(changes(&old, &new), ["Changed ED~1 (headerless)"]);
}

#[test]
fn words_come_and_go_without_disturbing_the_chains() {
    let (old, new) = edited(DIRECT, "CONSTANT BL 32", ": EXTRA ;");
    assert_eq!(changes(&old, &new), ["Added EXTRA", "Removed BL"]);
    let (old, new) = edited(DIRECT, ": GO ED ;", ": GO ED ;\n: DUP OVER ;");
    assert_eq!(changes(&old, &new), ["Added DUP"]);
    let (old, new) = edited(TERSE, ": AND ED ;\n", "");
    assert_eq!(changes(&old, &new), ["Removed AND (in EDITOR)"]);
}

#[test]
fn a_word_that_gains_a_header_explains_the_links_to_it() {
    let (old, new) = edited(DIRECT, "| : gap", ": gap");
    assert_eq!(changes(&old, &new), ["Changed gap"]);
}

#[test]
fn another_value_is_shown_as_that() {
    let (old, new) = edited(DIRECT, "BASE 10", "BASE 16");
    assert!(report(&old, &new).ends_with(": 1 with another value\nvalue: BASE: 10 -> 16\n"));
    let (old, new) = edited(DIRECT, "ACTION DUP", "ACTION DROP");
    assert!(report(&old, &new).contains("value: ACTION: ' DUP -> ' DROP\n"));
}

#[test]
fn a_call_to_another_word_of_the_same_name_is_a_change() {
    let old = DIRECT.with(": ONE 1 ;\n: USER ONE ;\n: ONE 2 ;");
    let new = DIRECT.with(": ONE 1 ;\n: ONE 2 ;\n: USER ONE ;");
    assert_eq!(changes(&old, &new), ["Changed USER"]);
    assert!(report(&old, &new).contains("\n-ONE  \\ "));
}

#[test]
fn the_same_bytes_are_a_change_if_they_lead_elsewhere() {
    let old = DIRECT.with(": P 1 ;\n: Q 2 ;\n: USER P ;");
    let new = DIRECT.with(": Q 2 ;\n: P 1 ;\n: USER Q ;");
    assert_eq!(changes(&old, &new), ["Changed USER"]);
}

#[test]
fn a_branch_to_another_place_is_a_change() {
    for style in [DIRECT, TERSE] {
        let old = style.with(": TEST IF DUP THEN DROP ;");
        assert_eq!(changes(&old, &style.with(": TEST IF DUP DROP THEN ;")), ["Changed TEST"]);
    }
}

#[test]
fn a_table_of_addresses_follows_them() {
    let table = "VARIABLE TABLE 0\n DB 1\n DW {DROP}\n DB 2\n DW {SWAP},{BASE}+3\n";
    let system = format!("{}{table}", DIRECT.kernel());
    let longer = system.replace("CODE DUP\n", "CODE DUP\n NOP\n");
    assert_eq!(changes(&DIRECT.build(&system), &DIRECT.build(&longer)), ["Changed DUP"]);
}

#[test]
fn bytes_outside_any_word_are_disassembled() {
    let (old, new) = edited(DIRECT, "outside", "outsidf");
    assert_eq!(changes(&old, &new), ["Changed bytes outside any word from $0208"]);
    assert!(
        report(&old, &new)
            .contains("-020E  65           LD H, L\n+020E  66           LD H, (HL)\n")
    );
}

#[test]
fn a_message_among_instructions_is_shown_as_text() {
    let program = |plain, counted: &str| {
        assemble(&format!(" RET\n DB '{plain}'\n RET\n DB {},'{counted}'\n RET", counted.len()))
    };
    let text =
        report(&program("Disk full$", "no room"), &program("Disk is full$", "far too little"));
    let edits = text.lines().filter(|line| line.starts_with(['+', '-']));
    let edits = Vec::from_iter(edits.map(|line| line.rsplit("  ").next().unwrap()));
    let plain = ["S\" Disk full$\" S,", "S\" Disk is full$\" S,"];
    assert_eq!(edits, [plain, [",\" no room\"", ",\" far too little\""]].concat());
}

#[test]
fn addresses_outside_the_image_that_move_together_take_a_line_a_word() {
    let system = |users: usize, base: usize, odd: usize| {
        let words = (0..users).map(|n| format!(": W{n} {} @ {} ! ;\n", base + n, base + 16));
        DIRECT.with(&format!("{}: ODD {odd} ;", String::from_iter(words)))
    };
    let text = report(&system(4, 0x4000, 20000), &system(4, 0x6000, 20001));
    assert!(text.contains("\nchanged: W3: $4003 -> $6003, $4010 -> $6010\n"), "{text}");
    assert!(text.ends_with("\n-20000\n+20001\n ;\n"), "{text}");
    let too_few = report(&system(3, 0x4000, 0), &system(3, 0x6000, 0));
    assert!(too_few.contains("\n-16384\n+24576\n"), "{too_few}");
}

#[test]
fn a_truncated_image_is_told_from_a_changed_one() {
    let whole = DIRECT.with("");
    let part = Image::from_bytes(0x205, &whole.to_bytes(0)[..600]).unwrap();
    assert!(
        report(&whole, &part).contains("\nthey agree until the second ends, after 600 bytes\n")
    );
    assert!(report(&part, &whole).contains("until the first ends"));
    assert!(!report(&whole, &DIRECT.with(": MORE ;")).contains("they agree"));
}

const PROGRAM: &str =
    " ORG 100h\nmain: CALL first\n JP second\nfirst: LD A,1\n RET\nsecond: CALL first\n RET\n";

#[test]
fn with_no_dictionary_only_the_new_instruction_differs() {
    let [mut old, mut new] = [PROGRAM, &PROGRAM.replace("LD A,1", "LD A,1\n INC A")].map(assemble);
    let text = report(&old, &new);
    let edits: Vec<&str> = text.lines().filter(|line| line.starts_with(['+', '-'])).collect();
    assert_eq!(edits, ["+0108  3C           INC A"]);

    let symbols = |second| {
        let named = [("main", 0x100), ("first", 0x106), ("second", second)];
        named.map(|(name, address)| Symbol { name: name.into(), address }).to_vec()
    };
    (old.symbols, new.symbols) = (symbols(0x109), symbols(0x10A));
    assert_eq!(changes(&old, &new), ["Changed first"]);
}

fn file(image: &Image, format: Format) -> Vec<u8> {
    image::encode(image, Encoding { format, ..Encoding::default() }).unwrap()
}

#[test]
fn one_image_in_three_formats_is_identical() {
    let with_a_gap = assemble(" ORG 8000h\n NOP\n ORG 8010h\n RET");
    for image in [DIRECT.with(EDITOR), with_a_gap] {
        let folder = Folder::new()
            .with("a.bin", file(&image, Format::Bin))
            .with("a.hex", file(&image, Format::Hex))
            .with("a.elf", file(&image, Format::Elf));
        for pair in [["a.bin", "a.hex"], ["a.elf", "a.bin"], ["a.hex", "a.elf"]] {
            let verdict = folder.run(&["diff", pair[0], pair[1]]).success().stdout;
            assert_eq!(verdict, format!("{} and {} are identical\n", pair[0], pair[1]));
        }
    }
}

#[test]
fn folders_are_compared_file_by_file() {
    let (old, new) = edited(DIRECT, "BASE 10", "BASE 16");
    let (old, new) = (old.to_bytes(0), new.to_bytes(0));
    let folder = Folder::new().with("a/same.bin", &old).with("b/same.bin", &old);
    folder.run(&["diff", "a", "b"]).success().prints("a/same.bin and b/same.bin are identical");
    let folder = folder.with("a/forth.bin", &old).with("b/forth.bin", &new).with("b/new.bin", &new);
    let folder = folder.with("a/bad.hex", "").with("b/bad.hex", "x");
    let run = folder.run(&["diff", "a", "b"]).exits(1).says("a/bad.hex is empty");
    run.prints("value: BASE: 10 -> 16").prints("only in b: new.bin").prints("are identical");
    folder.run(&["diff", "a", "b/forth.bin"]).exits(1).prints("a/forth.bin and b/forth.bin differ");
    folder.run(&["diff", "a/same.bin", "missing.bin"]).exits(2).says("cannot read missing.bin");
}
