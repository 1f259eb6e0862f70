//! The words that are compiled on first use must not disturb a program, or take its names.

use forthsmith::forth::{Forth, MemoryConsole, MemoryFiles};

use crate::common::Folder;
use crate::{error, output, run_with};

#[test]
fn a_first_use_leaves_the_work_in_progress_alone() {
    assert_eq!(output("CREATE T 1 , 2E F, 3 , T 2 CELLS + ?"), "3 ");
    assert_eq!(output(": A 1 IF 2E F>S THEN ; IMMEDIATE : B A LITERAL ; B ."), "2 ");
    assert_eq!(output("HEX C/L . BASE @ DEC."), "40 16 ");
    assert_eq!(output("S\" X\" NEXTNAME L/S CONSTANT X ."), "16 ");
    assert_eq!(output("VOCABULARY V ALSO V DEFINITIONS L/S . : W ; WORDS"), "16 \nW ");
    assert_eq!(output(": DUP 1 ABORT\" mine\" ; : ; 0 ; DEFER IF $E9 XC-WIDTH ."), "1 ");
    assert_eq!(output("MARKER M 3 SET-PRECISION ' F. M PI EXECUTE"), "3.14 ");
}

#[test]
fn a_programs_own_names_win_in_any_list_and_without_a_notice() {
    let source =
        "1E FDROP : PI 3 ; VOCABULARY V ALSO V DEFINITIONS : LIST 4 ; ALSO FORTH PI . LIST .";
    let run = Folder::new().run(&["forth", "-e", source]).success();
    assert_eq!((run.stdout.as_str(), run.stderr.as_str()), ("3 4 ", ""));
    assert_eq!(error("ONLY PI").message, "undefined word: PI");
    assert_eq!(error("_FIXED").message, "undefined word: _FIXED");
}

#[test]
fn hex_numbers_stay_numbers_until_floats_are_used() {
    assert_eq!(output("HEX FE. D. F. D. 1E ."), "FE F 1E ");
    assert_eq!(output("2E HEX F."), "2. ");
}

#[test]
fn a_program_that_takes_unknown_names_for_labels_still_gets_them() {
    assert_eq!(output("' TYPE IS NOTFOUND BUFFER 1E [DEFINED] PI ."), "BUFFER1E0 ");
    assert_eq!(output("' TYPE IS NOTFOUND : A 2E F. ; A PI"), "2. PI");
    let finds = "BL WORD BUFFER FIND NIP . S\" LIST\" FORTH-WORDLIST SEARCH-WORDLIST .";
    assert_eq!(output(finds), "-1 -1 ");
    assert_eq!(output(&format!(": NOTE SOURCE-MARK ; {finds} L/S .")), "0 0 16 ");
}

#[test]
fn a_prefix_source_may_name_its_labels_as_the_library_does() {
    let source = "JP BUFFER  JP ROWS  LABEL BUFFER  7 >LABEL ROWS";
    let folder = Folder::new().with("a.4th", source);
    folder.run(&["asm", "a.4th", "-o", "a.bin"]).success();
    assert_eq!(folder.read("a.bin"), [0xC3, 6, 0, 0xC3, 7, 0]);
}

#[test]
fn every_word_of_a_list_can_be_visited() {
    let count = ": ONE DROP 1+ TRUE ; 0 ' ONE FORTH-WORDLIST TRAVERSE-WORDLIST 1- .";
    assert_eq!(output(count).trim(), output("WORDS").split_whitespace().count().to_string());
}

#[test]
fn every_word_set_of_the_standard_answers() {
    let sets = "BLOCK CORE DOUBLE EXCEPTION FACILITY FILE FLOATING LOCALS MEMORY-ALLOC \
        SEARCH-ORDER STRING TOOLS XCHAR";
    for set in sets.split(' ') {
        let source = format!("S\" {set}\" ENVIRONMENT? . . S\" {set}-EXT\" ENVIRONMENT? . .");
        assert_eq!(output(&source), "-1 -1 -1 -1 ", "{set}");
    }
}

#[test]
fn mistakes_are_named() {
    for (source, message) in [
        ("1E F+", "floating-point stack underflow"),
        (": A BEGIN 1E AGAIN ; A", "floating-point stack overflow"),
        (": A { X Y X Y + ;", "the list of locals has no end"),
        ("{ X }", "{ is compile-only"),
        (": A { W^ X } 1 TO X ;", "this local gives its address"),
        (": A 0 { X } RECURSE X ; A", "return stack overflow"),
        (": A TRY ;", "control structure mismatch"),
        (": A ENDTRY ; A", "ENDTRY has no TRY"),
        (": A ASSERT( 0 ) ; A", "assertion failed"),
        ("S\" out of tea\" EXCEPTION THROW", "out of tea"),
        ("0 LOAD", "invalid block number"),
        ("40000 BLOCK", "invalid block number"),
        ("S\" ls\" SYSTEM", "a command cannot be run from here"),
        ("2000 SET-PRECISION 1E F.", "invalid numeric argument"),
    ] {
        assert_eq!(error(source).message, message, "{source}");
    }
    let many = format!(": A {{ {} }} ;", "X ".repeat(1025));
    assert_eq!(error(&many).message, "a definition has more than 1024 locals");
    assert_eq!(error("SET-PRECISON").hint.unwrap(), "did you mean SET-PRECISION?");
}

#[test]
fn an_error_in_a_block_shows_its_line() {
    let blocks = format!("{:1024}{:128}1 oops", "", "");
    let at = run_with(&[("blocks.fb", &blocks)], "1 LOAD").unwrap_err().location.unwrap();
    assert_eq!((at.file.as_str(), at.line, at.span), ("blocks.fb block 1", 2, 2..6));
    let endless = run_with(&[("blocks.fb", &format!("{:1024}1 LOAD", ""))], "1 LOAD");
    assert_eq!(endless.unwrap_err().message, "files are included more than 64 deep");
}

#[test]
fn special_keys_are_decoded() {
    let (mut console, mut files) = (MemoryConsole::default(), MemoryFiles::default());
    console.input = b"\x1b[A\x1b[1;5Ca\x1bOP\x1b[24;2~\x1bx\xC3\xA9".to_vec().into();
    let source = b"HEX 7 0 [DO] EKEY . [LOOP] EKEY EKEY>XCHAR . . EKEY? .";
    Forth::new(&mut console, &mut files).interpret("keys", source).unwrap();
    assert_eq!(console.output, b"80000002 A0000001 61 8000000A C0000015 1B 78 -1 E9 0 ");
}
