//! Mistakes with the stacks end in an error that names them, and cost nothing.

use forthsmith::machine::{Card, Machine};

use crate::session::{Session, card};

const UNDER: &str = "Stack underflow";
const OVER: &str = "Stack overflow";
const DEEP: &str = "Nested too deep for the return stack";
const RETURN_UNDER: &str = "Return stack underflow";
const UNBALANCED: &str = "Return stack unbalanced";

const MISTAKES: [(&str, &str); 40] = [
    (": X 1000 0 DO . LOOP ; X", UNDER),
    (": X 30000 0 DO 2DROP LOOP ; X", UNDER),
    (": X 30000 0 DO DROP 3 +LOOP ; X", UNDER),
    (": X BEGIN DROP AGAIN ; X", UNDER),
    (": X BEGIN 1 WHILE + REPEAT ; X", UNDER),
    (": X BEGIN DROP 0 UNTIL ; X", UNDER),
    (": X BEGIN DROP 1 0= UNTIL ; X", UNDER),
    (": X DROP RECURSE ; X", UNDER),
    (": X ?DUP IF 1- RECURSE 2DROP THEN ; 100 X", UNDER),
    ("EXECUTE", UNDER),
    (": X EXECUTE ; X", UNDER),
    ("1 2 2 ROLL", UNDER),
    ("1 2 3 1000 ROLL", UNDER),
    ("FILL", UNDER),
    ("PAD 9 FILL", UNDER),
    ("9000 ERASE", UNDER),
    ("HERE 9000 MOVE", UNDER),
    ("HERE 9000 CMOVE", UNDER),
    ("HERE 9000 CMOVE>", UNDER),
    ("PAD HERE PLACE", UNDER),
    (": X 300 0 DO I LOOP ; X", OVER),
    (": X 30000 0 DO I I I I LOOP ; X", OVER),
    (": X BEGIN 1 DUP 5 > UNTIL ; X", OVER),
    (": X BEGIN 1 DUP . DUP 5 < WHILE 1 REPEAT ; X", OVER),
    (": X 1 2 3 4 5 6 RECURSE ; X", OVER),
    (": X DUP 1 - RECURSE * ; 5 X", DEEP),
    (": X 1 0 DO 0 IF RECURSE THEN RECURSE LOOP ; X", DEEP),
    ("DEFER X :NONAME X ; IS X X", DEEP),
    (": X DUP EXECUTE ; ' X X", DEEP),
    (": X DUP CATCH THROW ; ' X X", DEEP),
    (": X BEGIN 1 >R AGAIN ; X", DEEP),
    (": X 9 0 DO 1 5 2>R LOOP ; X", DEEP),
    (": X BEGIN RDROP AGAIN ; X", RETURN_UNDER),
    ("R>", RETURN_UNDER),
    ("2R> 2R> 2R>", RETURN_UNDER),
    ("UNLOOP", RETURN_UNDER),
    ("HERE >R", UNBALANCED),
    (": X 3 >R ; X", UNBALANCED),
    (": X 3 >R IF R> DROP THEN ; 0 X", UNBALANCED),
    (": X 9 0 DO I 5 = IF EXIT THEN LOOP ; X", UNBALANCED),
];

/// `intact` is a line that must answer the same after each mistake as before.
fn make_each_mistake<M: Machine>(mut session: Session<M>, intact: &str) {
    // The system's variables lie in the kernel, so the sum starts after it.
    session.ok(": SUM 0 HERE ['] ROLL DO I C@ + 3 * LOOP ;  : KEPT 42 ;");
    let before = session.answer(intact);
    for (line, message) in MISTAKES {
        let answer = session.ok("MARKER CLEAN").answer(line);
        let report = answer.lines().next_back().unwrap();
        assert!(report.starts_with(&format!("Error: {message}: ")), "{line}: {answer}");
        session.ok("CLEAN").expect(&[("KEPT . DEPTH .", "42 0 OK"), (intact, &before)]);
    }
}

#[test]
fn each_mistake_is_named_on_the_cerberus() {
    let mut session = Session::with_files(&[("x.4th", b"7 .")]);
    session.ok("OPEN x.4th");
    make_each_mistake(session, "SUM . FILESTART 3 TYPE $F000 @ . $F7FE @ . $66 @ .");
}

#[test]
fn each_mistake_is_named_on_cpm() {
    make_each_mistake(Session::cpm(Card::default()), "SUM .");
}

/// What is unusual but right.
const LAWFUL: [(&str, &str); 9] = [
    ("3 >R R> .", "3 OK"),
    (": SUMTO DUP IF DUP 1- RECURSE + THEN ; 100 SUMTO .", "5050 OK"),
    (": PILE 250 0 DO I LOOP 249 0 DO + LOOP ; PILE .", "31125 OK"),
    (": QUITS R> DROP ; : A 1 . QUITS 2 . ; A", "1 OK"),
    (": RUN >R ; : B 4 . ; : C ['] B >BODY RUN 5 . ; C", "4 5 OK"),
    (": YIELD 2R> SWAP 2>R ; : D 1 . YIELD 3 . ; : E D 2 . ; E", "1 2 3 OK"),
    (": F BEGIN 1 AGAIN ; 8 ' F CATCH . .", "-3 8 OK"),
    ("CREATE OWN 80 ALLOT HERE CONSTANT TOP", "OK"),
    (": G SP@ >R TOP SP! 5 0 DO I . LOOP R> SP! ; G", "0 1 2 3 4 OK"),
];

#[test]
fn tricks_with_the_stacks_still_work() {
    Session::forth().expect(&LAWFUL);
    Session::cpm(Card::default()).expect(&LAWFUL).expect(&[("200 SUMTO .", "20100 OK")]);
}

#[test]
fn a_mistake_in_a_file_has_its_line() {
    let files = [("x.4th", b"\n1 >R\n2 .".as_slice())];
    let report = "Error in x.4th line 2: Return stack unbalanced: >R";
    Session::with_files(&files).expect(&[("INCLUDE x.4th", report)]);
    Session::cpm(card(&files)).expect(&[("INCLUDE x.4th", report)]);
}

#[test]
fn the_return_stack_is_counted_along_each_way_through_a_word() {
    let size = "HERE :NONAME {} ; DROP HERE SWAP - .";
    let mut session = Session::forth();
    for (paired, same_size) in [
        ("IF >R ELSE >R THEN R>", "IF ROT ELSE ROT THEN ROT"),
        (">R IF R> EXIT THEN R>", "ROT IF ROT EXIT THEN ROT"),
        (">R BEGIN R> ROT WHILE >R REPEAT", "ROT BEGIN ROT ROT WHILE ROT REPEAT"),
    ] {
        let unchecked = session.answer(&size.replace("{}", same_size));
        session.expect(&[(&size.replace("{}", paired), &unchecked)]);
    }
}
