//! Every mnemonic with every operand pair: the prefix assembler takes exactly the real ones.

use std::collections::{BTreeMap, BTreeSet};

use forthsmith::z80::isa::{Instruction, Syntax};

use crate::common::{Folder, project_path};
use crate::forms;

/// 2 is a bit and an interrupt mode, and 16 is a restart address.
const OPERANDS: [&str; 36] = [
    "A", "B", "C", "D", "E", "H", "L", "I", "R", "AF", "AF'", "BC", "DE", "HL", "SP", "IX", "IY",
    "(BC)", "(DE)", "(HL)", "(SP)", "(IX)", "(IY)", "(C)", "2 (IX+)", "2 (IY+)", "2 ()", "2", "16",
    "NZ", "Z", "NC", "PO", "PE", "P", "M",
];

/// The documented instructions at address 0 whose numbers the sweep uses, by their text in decimal.
fn real_instructions() -> BTreeMap<String, Vec<u8>> {
    let in_decimal = |word: &str| match word.strip_prefix('$') {
        Some(hex) => u16::from_str_radix(hex, 16).unwrap().to_string(),
        None => word.to_owned(),
    };
    let mut real = BTreeMap::new();
    for [first, second] in [[0, 0], [14, 0], [2, 0], [16, 0], [2, 2], [2, 16]] {
        for code in forms::every_opcode_with(first, second) {
            let instruction = Instruction::decode(0, &code).unwrap();
            if instruction.is_documented() {
                let text = instruction.text(Syntax::Prefix);
                let words: Vec<_> = text.split(' ').map(in_decimal).collect();
                real.insert(words.join(" "), instruction.bytes().to_vec());
            }
        }
    }
    real
}

fn attempts(real: &BTreeMap<String, Vec<u8>>) -> Vec<String> {
    let mnemonics: BTreeSet<_> = real.keys().filter_map(|text| text.split(' ').next()).collect();
    assert_eq!(mnemonics.len(), 67);
    let with_commas = OPERANDS.iter().map(|operand| format!("{operand},"));
    let firsts: Vec<_> = OPERANDS.map(str::to_owned).into_iter().chain(with_commas).collect();
    let mut lines = Vec::new();
    for mnemonic in mnemonics {
        lines.push(mnemonic.to_owned());
        for first in &firsts {
            lines.push(format!("{mnemonic} {first}"));
            lines.extend(OPERANDS.map(|second| format!("{mnemonic} {first} {second}")));
        }
    }
    let accepted: Vec<_> = lines.iter().filter(|line| real.contains_key(*line)).cloned().collect();
    for line in accepted {
        lines.extend(OPERANDS.map(|extra| format!("{line} {extra}")));
        lines.extend(OPERANDS.map(|extra| format!("{line}, {extra}")));
    }
    lines
}

#[test]
fn exactly_the_real_instructions_are_accepted() {
    let real = real_instructions();
    let lines = attempts(&real);
    let tries: String = lines.iter().map(|line| format!("TRY {line}\n")).collect();
    let folder =
        Folder::new().with("sweep.4th", include_str!("sweep.4th")).with("tries.4th", tries);
    let assembler = project_path("forth-src/meta/asmz80.4th");
    let run =
        folder.run(&["forth", assembler.to_str().unwrap(), "sweep.4th", "tries.4th"]).success();

    let results: Vec<_> = run.stdout.lines().collect();
    assert_eq!(results.len(), lines.len());
    let mismatch = |(line, result): (&String, &str)| {
        let bytes = (result != "-").then(|| forms::bytes(result));
        (bytes.as_ref() != real.get(line)).then(|| format!("{line} gave {result}"))
    };
    let mismatches: Vec<_> = lines.iter().zip(results).filter_map(mismatch).take(100).collect();
    assert!(mismatches.is_empty(), "{}", mismatches.join("\n"));
}
