//! Each word that computes something, on constant and on unknown operands, at its edges.

use crate::rig::difference;

const EDGES: [i32; 14] = [0, 1, -1, 2, -2, 7, 15, 16, 127, 128, 255, 256, 32767, -32768];

/// `TRY` runs a word on what is on the stack, and adds all that it leaves or throws to a sum.
const PRELUDE: &str = "INCLUDE double.4th  INCLUDE string.4th  INCLUDE tools.4th
VARIABLE SUM  VARIABLE NUMBER  CREATE BUFFER 64 ALLOT
: MIX  SUM @ 31 * + 1+ SUM ! ;
: MIX$  DUP MIX 0 ?DO COUNT MIX LOOP DROP ;
: TRY  CATCH ?DUP IF MIX BEGIN DEPTH WHILE DROP REPEAT THEN BEGIN DEPTH WHILE MIX REPEAT ;
: EDGE  14 MOD CELLS EDGES + @ ;
: ANY  NUMBER @ 25173 * 13849 + DUP NUMBER ! 4 RSHIFT EDGE ;
: TEXT  S\" a quick  brown fox  \" BUFFER SWAP MOVE BUFFER 20 ;
: REPORT  SUM @ U. CR  0 SUM ! ;
";

/// Phrases, by the number of cells that they take.
const ONE: &str = "DUP|DROP|?DUP|1+|1-|2*|2/|ABS|NEGATE|INVERT|0=|0<|0>|0<>|0>=|0<=|CELLS|CELL+|CHARS|CHAR+|ALIGNED|S>D|\
    >R R@ R>|THROW|.|U.|TOUPPER|BUFFER ! BUFFER @|BUFFER C! BUFFER C@|3 AND SPACES|HEX . DECIMAL|0 <# #S #> MIX$|\
    DUP ABS 0 <# # # 46 HOLD #S ROT SIGN S\" x\" HOLDS #> MIX$|15 AND >R TEXT R> /STRING -TRAILING MIX$|3 AND >R 5 6 7 8 R> PICK|\
    3 AND >R 5 6 7 8 R> ROLL|3 AND >R 5 6 7 R> N>R 9 NR>|CASE 1 OF 5 ENDOF -1 OF 6 ENDOF 7 SWAP ENDCASE|\
    >R TEXT R> FILL BUFFER 20 MIX$|15 AND >R TEXT DROP R> 2DUP ERASE 2/ BLANK BUFFER 20 MIX$|HERE >R DUP , C, HERE R@ - R@ @ R> HERE - ALLOT";
const TWO: &str = "+|-|*|/|MOD|/MOD|AND|OR|XOR|LSHIFT|RSHIFT|MIN|MAX|=|<>|<|>|<=|>=|U<|U>|M*|UM*|SWAP|OVER|NIP|TUCK|2DUP|2DROP|\
    2>R 2R@ 2R>|DNEGATE|DABS|D0=|D0<|D2*|D2/|D>S|D.|7 AND .R|7 AND U.R|BOUNDS|BUFFER 2! BUFFER 2@|BUFFER ! BUFFER +! BUFFER @|\
    OVER - 7 AND OVER + SWAP ?DO I LOOP|>R DUP R> 2 * + SWAP 0 -ROT DO 1+ DUP 5 = IF LEAVE THEN 16384 +LOOP|\
    >R 0 SWAP 9 SWAP R> DUP BUFFER ! DROP DO 1+ DUP 5 = IF LEAVE THEN BUFFER @ +LOOP|\
    7 AND SWAP 7 AND TEXT DROP + BUFFER 3 + ROT CMOVE BUFFER 20 MIX$|7 AND SWAP 7 AND TEXT DROP + BUFFER 3 + ROT CMOVE> BUFFER 20 MIX$|\
    7 AND SWAP 7 AND TEXT DROP + BUFFER 3 + ROT MOVE BUFFER 20 MIX$|3 AND TEXT DROP SWAP ROT 3 AND BUFFER + 2 COMPARE|\
    3 AND SWAP 15 AND TEXT 2SWAP BUFFER + SWAP SEARCH -ROT MIX$|S\" 129x\" >NUMBER MIX$";
const THREE: &str = "ROT|-ROT|WITHIN|*/|*/MOD|UM/MOD|FM/MOD|SM/REM|M+|MU/MOD|7 AND D.R";
const FOUR: &str = "2SWAP|2OVER|D+|D-|D=|D<|DU<|DMAX|DMIN|ABS 1 OR M*/|5 6 2ROT";

/// Each phrase prints a line. Its last operands are constants in so many of its definitions.
fn check(phrases: &str, cells: usize, constants: usize) {
    let edges = EDGES.map(|edge| format!("{edge} ,")).join(" ");
    let phrases: Vec<_> = phrases.split('|').collect();
    for phrases in phrases.chunks(6) {
        let mut source = format!("CREATE EDGES {edges}\n{PRELUDE}");
        for (index, phrase) in phrases.iter().enumerate() {
            let known = |case: usize, count: usize| -> String {
                (0..count)
                    .map(|cell| {
                        format!(
                            "{} ",
                            EDGES[(case * (2 * cell + 1) + cell * (case / 3)) % EDGES.len()]
                        )
                    })
                    .collect()
            };
            let rounds = EDGES.len().pow(cells.min(2) as u32);
            let unknown = ["I EDGE", "I 14 / EDGE", "ANY", "ANY"][..cells].join(" ");
            source += &format!(": U{index} {phrase} ;\n");
            let mut calls = format!("{rounds} 0 DO {unknown} ['] U{index} TRY LOOP\n");
            for case in 0..constants {
                source += &format!(": K{index}_{case} {} {phrase} ;\n", known(case, cells));
                calls += &format!("['] K{index}_{case} TRY\n");
                if cells > 1 {
                    source += &format!(": H{index}_{case} {} {phrase} ;\n", known(case, 1));
                    calls += &format!(
                        "14 0 DO I EDGE {} ['] H{index}_{case} TRY LOOP\n",
                        "ANY ".repeat(cells - 2)
                    );
                }
            }
            source += &format!(": T{index}\n{calls}REPORT ;\n");
        }
        let calls: String = (0..phrases.len()).map(|index| format!("T{index} ")).collect();
        if let Some((line, difference)) =
            difference(&format!("{source}: MAIN {calls}.\" done\" ;\n"))
        {
            panic!("{:?}: {difference}", phrases.get(line));
        }
    }
}

#[test]
fn words_of_one_cell() {
    check(ONE, 1, EDGES.len());
}

#[test]
fn words_of_two_cells() {
    check(TWO, 2, EDGES.len());
}

#[test]
fn words_of_three_cells() {
    check(THREE, 3, EDGES.len());
}

#[test]
fn words_of_four_cells() {
    check(FOUR, 4, EDGES.len());
}
