//! The boundary between the Cerberus's dictionary and its file buffer.

use forthsmith::image::Image;
use forthsmith::machine::Card;
use forthsmith::machine::cerberus::Options;

use crate::session::Session;

/// Definitions `W{first}` and up, of about 40 bytes each, padded to `width` with a comment.
fn definitions(first: usize, count: usize, width: usize) -> String {
    let line =
        |n| format!("{:-<width$}\n", format!(": W{n} S\" a string to take some room\" {n} ; \\ "));
    (first..first + count).map(line).collect()
}

#[test]
fn unused_is_over_30000_and_can_all_be_taken() {
    Session::forth().expect(&[("UNUSED 30000 < .", "0 OK"), ("UNUSED ALLOT  UNUSED .", "0 OK")]);
}

#[test]
fn a_program_in_small_files_has_over_30_kilobytes() {
    let parts: Vec<_> = (0..15).map(|n| (format!("{n}.4th"), definitions(50 * n, 50, 0))).collect();
    let list: String = parts.iter().map(|(name, _)| format!("INCLUDE {name}\n")).collect();
    let mut files: Vec<_> = parts.iter().map(|(name, text)| (&name[..], text.as_bytes())).collect();
    files.extend([
        ("list.4th", list.as_bytes()),
        ("main.4th", b"HERE INCLUDE list.4th HERE SWAP -"),
    ]);
    let mut session = Session::with_files(&files);
    session.expect(&[("FLOAD main.4th 32000 U> .", "-1 OK"), ("SAVE-SYSTEM big.bin", "OK")]);
    let check = ": ALL 750 0 DO I 0 <# #S 'W' HOLD #> EVALUATE I - ABORT\" n\" \
                 S\" a string to take some room\" COMPARE ABORT\" s\" LOOP ; ALL";
    session.ok(check);
    let saved = Image::from_bytes(0x0205, &session.file("big.bin").unwrap()).unwrap();
    Session::on(&saved, Card::default(), Options::default()).ok(check);
}

#[test]
fn a_file_that_fills_the_buffer_can_still_make_13500_bytes() {
    let text = definitions(0, 330, 85);
    assert!(text.len() > 28_300);
    let mut session = Session::with_files(&[("x.4th", text.as_bytes())]);
    session.expect(&[("HERE FLOAD x.4th HERE SWAP - 13500 > . W329 . 2DROP", "-1 329 OK")]);
    session.ok("FORGET W0  SAVE y.4th").expect(&[("FILESTART U.", "32768 OK")]);
    assert_eq!(session.file("y.4th").unwrap(), text.as_bytes());
}

#[test]
fn so_can_a_file_that_another_loads() {
    let text = definitions(0, 330, 85);
    let files = [("x.4th", text.as_bytes()), ("main.4th", b"HERE INCLUDE x.4th\nHERE SWAP -")];
    for load in ["FLOAD", "INCLUDE"] {
        let line = format!("{load} main.4th 13500 > . W329 . 2DROP");
        Session::with_files(&files).expect(&[(&line, "-1 329 OK")]);
    }
}

#[test]
fn the_text_may_move_under_every_kind_of_source() {
    let inner = b": BIG 7000 ALLOT ;  : TRY S\" BIG 1 .\" EVALUATE BIG 5 THROW ;\n\
        ' TRY CATCH .  : LATER '|' PARSE EVALUATE ;  LATER BIG 2 .|\n\
        3 . BIG oops";
    let files = [("outer.4th", &b"\nINCLUDE inner.4th"[..]), ("inner.4th", inner)];
    let report =
        "1 5 2 3\nError in inner.4th line 3: Undefined word: oops\n  loaded from outer.4th line 2";
    let mut session = Session::with_files(&files);
    session.expect(&[("FLOAD outer.4th", report), ("FILESTART 1+ 7 TYPE", "INCLUDEOK")]);
}

#[test]
fn restore_input_finds_a_line_that_has_moved() {
    let text = b": BACK HERE $8000 U< IF 12000 ALLOT RESTORE-INPUT . THEN ;\nSAVE-INPUT 7 .\nBACK";
    Session::with_files(&[("x.4th", text), ("y.4th", text)])
        .expect(&[("MARKER M FLOAD x.4th M", "7 0 7 OK"), ("INCLUDE y.4th", "7 0 7 OK")]);
}

#[test]
fn a_runaway_dictionary_stops_at_edited_text() {
    let mut session = Session::with_files(&[("x.4th", b"7 .")]);
    session.ok("OPEN x.4th  '8' FILESTART C!  EDITED ON");
    session.expect(&[(": X BEGIN 0 , AGAIN ; X", "Error: Dictionary full: X")]);
    session
        .expect(&[("UNUSED 2 < . OK", "-1 8 OK"), ("SAVE x.4th  FORGET X  FLOAD x.4th", "8 OK")]);
}

#[test]
fn the_boundary_can_be_set() {
    Session::with_files(&[("x.4th", b"7 .")]).expect(&[
        ("OPEN x.4th  $C000 BOUNDARY  OK  FLOAD x.4th  FILESTART U.", "7 7 49152 OK"),
        ("$F000 BOUNDARY", "Error: The boundary cannot go there: BOUNDARY"),
        ("$1000 BOUNDARY", "Error: The boundary cannot go there: BOUNDARY"),
        ("0 BOUNDARY  FLOAD x.4th  FILESTART U.", "7 32768 OK"),
    ]);
}

#[test]
fn lasting_labels_leave_a_program_13522_bytes() {
    let text = b"HERE ASSEMBLE LABEL TWICE ADD HL, HL RET ENDASM\n13500 ALLOT\n\
        CODE SIX PUSH BC LD HL, 3 CALL TWICE LD B, H LD C, L NEXT END-CODE HERE SWAP -";
    Session::with_files(&[("x.4th", text)]).expect(&[("FLOAD x.4th 13522 > . SIX .", "-1 6 OK")]);
}
