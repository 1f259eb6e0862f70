//! Images that chance or odd code could mislead about, and what is said when nothing settles it.

use forthsmith::image::{self, Dictionary, Layout, View};

use crate::common::Folder;
use crate::foreign::{DIRECT, SERIAL, TERSE};
use crate::port::FIG;
use crate::{assemble, source_of};

/// Five of the Cerberus's headers, then a table that two bytes further on would be a sixth of Firth's.
fn five_words_and_a_table() -> Vec<u8> {
    let mut source = " ORG 205h\n LD HL,4B4Fh\n LD (0F800h),HL\n JR $\n DW 0\n".to_owned();
    for name in ["ONE", "TWO", "THREE", "FOUR", "FIVE"] {
        source += &format!("{name}: DB {},'{name}'\n RET\n DW {name}\n", 0x80 + name.len());
    }
    assemble(&(source + " DB 2,'HI',0")).to_bytes(0)
}

#[test]
fn one_chance_header_changes_neither_the_layout_nor_the_machine() {
    let folder = Folder::new().with("x.bin", five_words_and_a_table());
    let found =
        Dictionary::find(&image::decode("x.bin".as_ref(), &folder.read("x.bin"), None).unwrap())
            .unwrap();
    assert_eq!((found.layout, found.words.len(), found.words[0].xt), (Layout::Cerberus, 5, 0x213));
    folder.run(&["inspect", "x.bin"]).success().says("not sure that this is a Forth");
    assert_eq!(folder.run(&["run", "x.bin"]).success().prints("OK").stderr, "");
}

#[test]
fn an_inline_cell_is_found_though_the_word_never_returns() {
    let kernel = "CODE SEEK\n INLINE\n JR $\n: FINDS R> DUP 2+ >R @ BEGIN AGAIN ;\n\
                  : RUNS R> DUP 2+ >R @ EXECUTE ;\n: SAYS R> COUNT + >R BEGIN AGAIN ;";
    let main = ": MAIN SEEK <EXIT> FINDS <LIT> RUNS BRANCH SAYS\n DB 2,'hi'\n DW {DUP},{<EXIT>}";
    let image = FIG.with(&format!("{kernel}\n{main}"));
    assert_eq!(source_of(&image, "MAIN"), ": MAIN SEEK ;S FINDS LIT RUNS BRANCH .\" hi\" DUP ;");
}

#[test]
fn a_word_that_cannot_be_worked_out_is_owned_up_to() {
    let image = FIG.with(": PEEKS R@ @ BEGIN AGAIN ;\n: MAIN PEEKS DUP ;");
    let source = image::inspect(&image, View::Source(&["MAIN".into()])).unwrap();
    assert!(
        source.ends_with(" PEEKS DUP ;\n\\ not sure how much of the thread PEEKS takes\n"),
        "{source}"
    );
}

#[test]
fn a_thread_resumes_at_the_branch_target_after_dead_bytes() {
    for (dead, shown) in [
        ("0", "[ 0 C, ]"),
        ("1,2,3", "[ 513 , ] [ 3 C, ]"),
        ("'a message'", "[ S\" a message\" S, ]"),
    ] {
        let odd =
            format!(": ODD\n DW {{UNLESS}},on,{{UNNEST}}\n DB {dead}\non: DW {{DUP}},{{UNNEST}}");
        assert_eq!(
            source_of(&DIRECT.with(&odd), "ODD"),
            format!(": ODD IF EXIT {shown} THEN DUP ;")
        );
    }
}

const DEAD_BYTE: &str = " JR test\n DB 21h\nbody: INC A\ntest: DJNZ body\n RET";

#[test]
fn so_does_machine_code() {
    let image = TERSE.with(&format!("CODE ODD\n{DEAD_BYTE}"));
    let expected = "CODE ODD JR L2 33 C, LABEL L1 INC A LABEL L2 DJNZ L1 RET END-CODE";
    assert_eq!(source_of(&image, "ODD"), expected);

    let bytes = assemble(&format!(" ORG 100h\n{DEAD_BYTE}")).to_bytes(0);
    let folder = Folder::new().with("x.com", &bytes);
    let listing = folder.run(&["inspect", "--raw", "x.com"]).success().prints("\n  INC A ");
    folder.write("again.4th", listing.stdout);
    folder.run(&["asm", "again.4th", "-o", "again.com"]).success();
    assert_eq!(folder.read("again.com"), bytes);
}

#[test]
fn ifs_that_only_resemble_a_case_stay_ifs() {
    for source in [
        ": MAIN 1 OVER = IF DROP 2 ELSE 3 THEN ;",
        ": MAIN 1 OVER = IF DROP 2 ELSE IF DROP THEN THEN ;",
        ": MAIN 1 OVER = IF DROP THEN ;",
    ] {
        assert_eq!(source_of(&FIG.with(source), "MAIN"), source);
    }
}

#[test]
fn a_forth_that_cannot_be_started_is_read_by_its_names_with_a_warning() {
    let kernel = SERIAL.kernel().replace("JP boot", "HALT\n DW 0");
    let folder = Folder::new()
        .with("dead.rom", SERIAL.build(&kernel).to_bytes(0))
        .with("good.rom", SERIAL.with("").to_bytes(0));
    folder.run(&["inspect", "dead.rom"]).success().says("could not be started");
    folder.run(&["diff", "good.rom", "dead.rom"]).exits(1).says("reading dead.rom");
    assert_eq!(folder.run(&["inspect", "good.rom"]).success().stderr, "");
}

#[test]
fn a_guessed_origin_is_owned_up_to() {
    let calls = " ORG 8000h\n CALL one\n CALL two\n JP three\none: RET\ntwo: RET\nthree: RET";
    let folder =
        Folder::new().with("x.bin", [0x3C, 0xC9]).with("y.bin", assemble(calls).to_bytes(0));
    folder.run(&["inspect", "--raw", "x.bin"]).success().says("not sure where x.bin loads");
    assert_eq!(folder.run(&["inspect", "--raw", "x.bin", "--origin", "0"]).success().stderr, "");
    assert_eq!(folder.run(&["inspect", "--raw", "y.bin"]).success().prints("$8000 ORG").stderr, "");
}

#[test]
fn the_code_that_runs_outweighs_bytes_that_look_like_another_machines() {
    let cpm = " ORG 100h\n LD E,'A'\n LD C,2\n JP 5\n DB 0DBh,80h,0D3h,81h";
    let cerberus = " ORG 205h\n LD A,'A'\n LD (0F800h),A\n CALL it\nit: JR it\n DB 0CDh,5,0";
    let in_doubt = " ORG 205h\n JR $\n DS 300";
    let run =
        |source| Folder::new().with("x.bin", assemble(source).to_bytes(0)).run(&["run", "x.bin"]);
    assert_eq!(run(cpm).success().prints("A").stderr, "");
    run(cerberus).success().prints("A");
    run(in_doubt).success().says("not sure which machine x.bin is for; trying a Cerberus");
}
