//! Keys and the clock.

use crate::machine::{Machine, card};

#[test]
fn the_cerberus_has_its_cursor_keys() {
    let keys = ["UP", "DOWN", "RIGHT", "LEFT", "INSERT", "PRIOR", "NEXT"];
    let checks: String = keys.iter().map(|key| format!("EKEY K-{key} = . ")).collect();
    let card = card().with("keys.4th", format!("INCLUDE facility.4th {checks} EKEY . EKEY ."));
    let input = "INCLUDE keys.4th\n\x1b[A\x1b[B\x1b[C\x1b[D\x1b[2~\x1b[5~\x1b[6~a\x1b[3~";
    let transcript = Machine::Cerberus.transcript(&card, input);
    assert!(transcript.contains("4th -1 -1 -1 -1 -1 -1 -1 97 127 OK\n"), "{transcript}");
}

/// Piped keys come one at a time, so here a string stands in for a terminal's bursts.
const TERMINAL: &str = "CREATE BURST 0 , 0 ,
: KEY? BURST @ 0<> ;  : KEY BURST 2@ OVER C@ -ROT 1 /STRING BURST 2! ;
INCLUDE facility.4th
: GIVES ( i*x c-addr u -- ) BURST 2!
  BEGIN EKEY? WHILE EKEY <> ABORT\" wrong key\" REPEAT  DEPTH ABORT\" too few keys\" ;
";

#[test]
fn a_terminal_sends_sequences() {
    let mut cases = vec![
        (r"\e[A", "K-UP".to_owned()),
        (r"\eOB\e[C\e[D", "K-LEFT K-RIGHT K-DOWN".to_owned()),
        (r"\e[H\e[1~\e[7~", "K-HOME K-HOME K-HOME".to_owned()),
        (r"\eOF\e[4~\e[8~", "K-END K-END K-END".to_owned()),
        (r"\e[2~\e[3~\e[5~\e[6~", "K-NEXT K-PRIOR K-DELETE K-INSERT".to_owned()),
        (r"\eOP\eOS\e[15~\e[17~\e[21~\e[24~", "K-F12 K-F10 K-F6 K-F5 K-F4 K-F1".to_owned()),
        (r"\e", "27".to_owned()),
        (r"\ex[", "'[' 'x' 27".to_owned()),
        (r"\e\e[A", "K-UP 27".to_owned()),
        (r"\e[99~z", "'z' K-F12 1+".to_owned()),
    ];
    for (sequence, mask) in [(r"\e[1;2A", "SHIFT"), (r"\e[1;3A", "ALT"), (r"\e[1;5A", "CTRL")] {
        cases.push((sequence, format!("K-UP K-{mask}-MASK OR")));
    }
    let lines = cases.iter().map(|(sent, keys)| format!("{keys} S\\\" {sent}\" GIVES\n"));
    let card = card().with("keys.4th", TERMINAL.to_owned() + &lines.collect::<String>());
    Machine::Cpm.expect(&card, &[("INCLUDE keys.4th", "Redefining: KEY? Redefining: KEY OK")]);
}

/// Our CP/M is 2.2, so a word stands in for the two functions of version 3.
const CLOCK: &str = "0 VALUE DAY
:NONAME 12 = IF DROP $31 ELSE $5923 DAY ROT 2! $07 THEN ; CONSTANT VERSION-3
: BDOS VERSION-3 EXECUTE ;  INCLUDE facility.4th
: ON-DAY TO DAY TIME&DATE . . . ;";

#[test]
fn cpm_3_gives_the_time() {
    Machine::Cpm.expect(
        &card().with("clock.4th", CLOCK),
        &[
            ("INCLUDE clock.4th", "Redefining: BDOS OK"),
            ("365 ON-DAY . . .", "1978 12 31 23 59 7 OK"),
            ("790 ON-DAY", "1980 2 29 OK"),
            ("8279 ON-DAY", "2000 8 31 OK"),
            ("44620 ON-DAY", "2100 3 1 OK"),
        ],
    );
}
