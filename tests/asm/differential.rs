//! Generated uses of every directive, assembled by us and by the dialect's own assembler.
//!
//! Starting the other assembler is what takes time, so one source holds many cases. Each has its
//! own names and its own slot of memory, and a difference is traced back to its case.

use forthsmith::asm::Dialect;
use forthsmith::source::Severity;

use crate::conformance::reference_image;
use crate::random::{Generator, LABELS};
use crate::zilog::try_assemble;

const SLOT: usize = 256;
const CASES_PER_BATCH: usize = 250;
const PIECES_PER_CASE: usize = 3;

/// In a piece, this stands for a name that no other piece has.
const OWN: &str = "§";

/// A string with at most six characters, some of which mean something outside one.
fn string(random: &mut Generator) -> String {
    let characters = ["a", "Z", "0", " ", ";", ",", ":", "(", "+", "\\n", "\\t", "\\r"];
    let length = 1 + random.below(6);
    format!("\"{}\"", (0..length).map(|_| random.pick(&characters)).collect::<String>())
}

fn items(random: &mut Generator, names: &[&'static str]) -> String {
    let count = 1 + random.below(3);
    let item = |_| match random.below(4) {
        0 => string(random),
        1 => random.byte(),
        _ => random.pick(names).to_owned(),
    };
    (0..count).map(item).collect::<Vec<_>>().join(", ")
}

/// `uses`, with each of the `definitions` either above or below it.
fn around(random: &mut Generator, uses: String, definitions: &[String]) -> String {
    let place = |text: String, line: &String| match random.below(3) {
        0 => format!("{line}\n{text}"),
        _ => format!("{text}\n{line}"),
    };
    definitions.iter().fold(uses, place)
}

fn asm80_piece(random: &mut Generator) -> String {
    let (count, word) = (1 + random.below(4), random.expression(2));
    let uses = match random.below(16) {
        0..=3 => {
            let directives = ["db", ".db", "DEFB", ".byte", "fcb", ".pstr", ".cstr", ".istr"];
            let names = ["S§", "T§", "N§", "S§*N§", "S§||N§"];
            format!(" {} {}", random.pick(&directives), items(random, &names))
        }
        4 => format!(" db {count} dup ({})", random.pick(&["S§", "N§", "T§", "7"])),
        5 => format!(" {} {word}, N§", random.pick(&["dw", ".dw", "defw", ".word", "fdb", "dd"])),
        6 => {
            let directive = random.pick(&["df", ".df", "dff", ".dff", "dfzxs", ".dfzxs"]);
            format!(" {directive} {}*{}-N§*999", random.number(), random.number())
        }
        7 => format!(
            " {} {count}",
            random.pick(&["ds", "defs", ".res", "rmb", "bsz", "zmb", ".align"])
        ),
        8 => format!(" .fill {}, {count}\n ds {count}, {}", random.below(256), random.below(256)),
        9 => format!(" fcc {}", random.pick(&["/a b/", "\"a;b\"", "'a,b',/c/", "\"\\n\""])),
        10 => format!(" .phase {}\nP§: db S§\n dw P§, $\n .dephase", random.number()),
        11 => {
            " .block\nup: db T§\n dw up\n jp on\n@G§: nop\non: nop\n .endblock\n dw G§".to_owned()
        }
        12 => {
            let first = random.pick(&["S§", "{1,N§}", "\"x,y\""]);
            format!(
                " M§ {first}, {count}\n.macro M§, one, two\n db one\nh%%M: ds two\n dw h%%M\n.endm"
            )
        }
        13 => {
            let (test, no) = (random.pick(&[".if", "ifn"]), random.instruction());
            format!(" {test} {count} ?> 2\n db T§\n .else\n{no}\n .endif")
        }
        14 => format!(" .rept {count}\n db S§\n .endm\n db isnear({}-150)", random.number()),
        _ => random.instruction(),
    };
    let definitions = [
        format!("S§{} {}", random.pick(&[" equ", ": .equ", " ="]), string(random)),
        "T§ equ S§".to_owned(),
        format!("N§ equ {}", random.below(3)),
    ];
    around(random, uses, &definitions)
}

fn pasmo_piece(random: &mut Generator) -> String {
    let (count, word) = (1 + random.below(4), random.expression(2));
    let uses = match random.below(12) {
        0 | 1 => {
            let names =
                ["C§", "N§", "'it''s\\'", "\"\\x41\\101\\q\"", "#1F", "&o17", "%1$01", "-130"];
            format!(" {} {}", random.pick(&["db", "DEFB", "defm"]), items(random, &names))
        }
        2 => format!(" {} {word}, N§ ? C§ : $", random.pick(&["dw", "defw"])),
        3 => format!(" {} {count}{}", random.pick(&["ds", "defs"]), random.pick(&["", ", C§"])),
        4 => format!(" rept {count}, v, {}, {}\n dw v+N§\n endm", random.number(), random.number()),
        5 => format!(" irp v, {}\n db v\n endm", items(random, &["C§", "N§"])),
        6 => " proc\n local top, past\ntop dw top, past\npast\n endp".to_owned(),
        7 => {
            let (head, second) =
                (random.pick(&["M§ macro", " macro M§,"]), random.pick(&["", ", C§"]));
            let body = " db one\n if nul two\n exitm\n endif\n .shift\n db one";
            format!("{head} one, two\n{body}\n endm\n M§ {}{second}", string(random))
        }
        8 => format!("J§ macro n\nX§##n: dw X§##n\n endm\n J§ {count}"),
        9 => {
            let (yes, no) = (random.instruction(), random.instruction());
            format!(" if {count} > 1\n if defined N§\n{yes}\n else\n{no}\n endif\n endif")
        }
        10 => format!(
            "V§ defl {count}\n dw V§\nV§ defl V§*{}\n ld a,[ix+low V§ and 63]",
            random.number()
        ),
        _ => random.instruction(),
    };
    let definitions = ["C§ equ 'c'".to_owned(), format!("N§ equ {}", random.below(3))];
    around(random, uses, &definitions)
}

/// The source of each slot, from the second on.
fn cases(dialect: Dialect, seed: u64) -> Vec<String> {
    let mut random = Generator::new(dialect, seed);
    let case = |slot: usize| {
        let mut text = format!(" org {}\n", slot * SLOT);
        for index in 0..PIECES_PER_CASE {
            let piece = random.either(asm80_piece as fn(&mut _) -> _, pasmo_piece)(&mut random);
            // The label shows any error in the size of the piece.
            text += &format!("{piece}\nE§: dw E§\n").replace(OWN, &format!("_{slot}_{index}"));
        }
        text
    };
    (1..=CASES_PER_BATCH).map(case).collect()
}

fn agrees(dialect: Dialect, batches: u64) {
    // The names that the generator's expressions use.
    let names: String = (0..LABELS).map(|label| format!("L{label} equ {}\n", label * 77)).collect();
    for seed in 0..batches {
        let cases = cases(dialect, seed);
        let source = format!("VAR equ 3\n{}{names}", cases.concat());
        let ours = try_assemble(dialect, &source).unwrap_or_else(|all| {
            let error = all.iter().find(|each| each.severity == Severity::Error);
            panic!("seed {seed}: {}", error.unwrap())
        });
        let theirs =
            reference_image(dialect, &source).unwrap_or_else(|said| panic!("seed {seed}: {said}"));
        let differs = |&address: &u16| ours.image.get(address) != theirs.get(address);
        if let Some(address) = (0..=u16::MAX).find(differs) {
            let (ours, theirs) = (ours.image.get(address), theirs.get(address));
            let case = &cases[usize::from(address) / SLOT - 1];
            panic!("seed {seed}: at {address} we have {ours:?}, not {theirs:?}\n{case}");
        }
    }
}

#[test]
#[ignore = "needs asm80"]
fn asm80_agrees_on_generated_directives() {
    agrees(Dialect::Asm80, 8);
}

#[test]
#[ignore = "needs pasmo"]
fn pasmo_agrees_on_generated_directives() {
    agrees(Dialect::Pasmo, 40);
}
