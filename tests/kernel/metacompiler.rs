//! Target source, added to the kernel as a user would add it.

use forthsmith::build::{self, SourceTree, Target};
use forthsmith::image::Image;
use forthsmith::machine::Card;
use forthsmith::machine::cerberus::Options;
use forthsmith::source::Diagnostic;

use crate::common::Folder;
use crate::session::{Session, sources};

const FEATURES: &str = include_str!("features.4th");

fn tree() -> Folder {
    let folder = Folder::new();
    for (name, text) in sources(&["meta", "kernel", "boards", "extend"]) {
        folder.write(&name, text);
    }
    folder
}

fn tree_with(extra: &str) -> Folder {
    let folder = tree().with("extra.4th", extra);
    folder.write("kernl80b.4th", folder.read_text("kernl80b.4th") + "INCLUDE extra.4th\n");
    folder
}

fn kernel(folder: &Folder, self_hosted: bool) -> Result<Image, Diagnostic> {
    let mut options = build::Options::default();
    options.self_hosted = self_hosted;
    Ok(Target::Kernel.build(&SourceTree::open(folder.path()).unwrap(), &options)?.image)
}

#[test]
fn target_source_reads_like_ordinary_forth() {
    let image = kernel(&tree_with(FEATURES), false).unwrap();
    Session::on(&image, Card::default(), Options::default()).expect(&[
        ("LOOPS", "0 1 2 10 7 4 1 OK"),
        ("1 NAMED 2 NAMED 3 NAMED", "one two other OK"),
        ("5 COUNTDOWN  5 FACTORIAL .", "5 4 3 120 OK"),
        ("7 ODD? . 7 EVEN? .  LATE-XT @ EXECUTE .  FROM-CODE .", "-1 0 99 99 OK"),
        ("2 SQUARES @ .  WIDTH .  AREA .", "4 6 36 OK"),
        ("3 ARRAY MINE  5 1 MINE !  1 MINE @ .", "5 OK"),
        ("LEVEL . RAISE LEVEL .  GREET", "3 4 hello OK"),
        ("CHOSEN . . VERSION . .", "2 1 2 1 OK"),
        (": X 0 UNLESS 8 . THEN ; X  NUMBERS . . . .", "8 65 -16 5 255 OK"),
        ("SECRET", "Error: Undefined word: SECRET"),
        ("TELL .  EIGHT .", "7 8 OK"),
        ("3 SMALL @ .  TEN .  4 TWOFOLD X8  X8 .", "9 10 8 OK"),
        ("GREET-TWICE  TITLE COUNT TYPE", "hello hello a cOK"),
        ("DOUBLES", "100000 -5 40000 -40000 -305419896 70000 100000 4 -3 1 OK"),
    ]);
    assert!(image.symbols.iter().any(|symbol| symbol.name == "SECRET"));
}

#[test]
fn the_z80_compiles_that_source_to_the_same_bytes() {
    let folder = tree_with(FEATURES);
    assert!(
        kernel(&folder, true).unwrap().to_bytes(0) == kernel(&folder, false).unwrap().to_bytes(0)
    );
}

#[test]
fn a_mistake_is_reported_at_its_line() {
    let mistakes = [
        (": X ONE\nTWO ;\n: Y ONE ;\nCODE Z JP THREE END-CODE", "Undefined: THREE TWO ONE"),
        ("23000 ALLOT", "The image has outgrown its room"),
        (": X IF ;", "Unbalanced structure"),
        (": X THEN ;", "Unbalanced structure"),
        (": X LEAVE ;", "Unbalanced structure"),
        (": X DUP", "The file ends too soon"),
        (": X .( ; : Y ;", "Undefined: .("),
        (": X SLITERAL ;", "This immediate word can run only on the target"),
        ("CODE X JR FAR\nA; 300 ALLOT LABEL FAR\nEND-CODE", "Jump out of range: 300"),
        ("CODE X LD (BC), B\nNOP END-CODE", "The Z80 has no such operands"),
        ("CODE X LABEL GO-ON END-CODE", "This label is defined twice"),
        ("CODE X JP TRUE  LABEL TRUE END-CODE", "An earlier use of this name ran the host's"),
        ("CODE X LD A, R/O END-CODE  7 EQU R/O", "An earlier use of this name ran the host's"),
        (": K CONSTANT DOES> ;  5 K X", "DOES> needs a word made by CREATE"),
        (": X 5000000000. ;", "Word out of range"),
        ("' LATE EQU X\n: LATE ;", "Undefined word: LATE"),
        ("' LATE CONSTANT X  X ,\n: LATE ;", "undefined word: X"),
        ("1 $9000 !", "This address is outside the image"),
        (": X 70000 ;", "Word out of range: 70000"),
    ];
    for (source, message) in mistakes {
        let error = kernel(&tree_with(&format!("\n{source}\n")), false).unwrap_err();
        assert!(error.message.starts_with(message), "{source}\n{error}");
        let place = error.location.as_ref().unwrap();
        assert!(place.file.ends_with("extra.4th") && place.line == 2, "{source}\n{error}");
    }
}

#[test]
fn a_target_chooses_its_origin_its_headers_and_its_ram() {
    let target = "INCLUDE metaz80.4th\n\
        HOST :NONAME TSTRING, 0 TC, ; IS HEADER, TARGET\n\
        $E000 32 IMAGE  $2000 6 RAM\n\
        | CODE DOCON RET END-CODE\n\
        VARIABLE A1  4 RESERVE EQU B2\n\
        CODE go LD HL, A1 () LD B2 (), HL END-CODE\n";
    let folder = tree().with("rom.4th", target);
    folder.run(&["forth", "rom.4th", "-e", "END-IMAGE S\" rom.bin\" SAVE-IMAGE BYE"]).success();
    assert_eq!(folder.read("rom.bin"), b"\xC9A1\0\xCD\x00\xE0\x00\x20go\0\x2A\x00\x20\x22\x02\x20");
    folder.run(&["forth", "rom.4th", "-e", "VARIABLE C3"]).exits(1).says("outgrown the RAM");
}

mod conformance {
    use super::*;

    #[test]
    #[ignore = "needs gforth"]
    fn gforth_compiles_that_source_to_the_same_bytes() {
        let folder = tree_with(FEATURES);
        folder.run_tool("gforth", &["crossz80.4th"]).success();
        assert!(folder.read("kernel80.bin") == kernel(&folder, false).unwrap().to_bytes(0));
    }

    #[test]
    #[ignore = "needs gforth"]
    fn gforth_names_the_line_of_a_bad_instruction() {
        let folder = tree_with("CODE X\nLD (BC), B\n\nNOP END-CODE\n");
        let run = folder.run_tool("gforth", &["crossz80.4th"]).exits(1);
        run.prints("The Z80 has no such operands").says("extra.4th:2:");
    }
}

#[test]
fn self_hosting_has_room_for_4000_bytes_of_comments_in_any_file() {
    let comments = format!("\\ {}\n", "x".repeat(77)).repeat(50);
    let folder = tree();
    let plain = kernel(&folder, false).unwrap().to_bytes(0);
    let is_part = |name: &str| ["k-", "s-", "c-"].iter().any(|start| name.starts_with(start));
    for (name, _) in sources(&["kernel", "boards"]).iter().filter(|(name, _)| is_part(name)) {
        // A file that loads others stays in the buffer beside them.
        let text = folder.read_text(name);
        if !text.contains("\nINCLUDE") {
            folder.write(name, text + &comments);
        }
    }
    assert!(kernel(&folder, true).unwrap().to_bytes(0) == plain);
}
