//! The disassembler against binutils, and the Zilog assembler against pasmo and ASM80.

use forthsmith::asm::Dialect;
use forthsmith::image::Image;
use forthsmith::z80::isa::{Instruction, Syntax};

use crate::cases::{self, describe};
use crate::common::Folder;
use crate::zilog::{read_hex, try_assemble};
use crate::{forms, random};

/// What the dialect's own assembler makes of `source`, or what it says if it refuses it.
pub fn reference_image(dialect: Dialect, source: &str) -> Result<Image, String> {
    let folder = Folder::new().with("in.z80", source);
    let run = match dialect {
        Dialect::Asm80 => folder.run_tool("asm80", &["-o", "out.hex", "in.z80"]),
        Dialect::Pasmo => folder.run_tool("pasmo", &["--hex", "in.z80", "out.hex"]),
    };
    if run.status != 0 {
        return Err(run.stdout + &run.stderr);
    }
    Ok(read_hex(&folder.path().join("out.hex")))
}

fn agrees_with_the_cases(dialect: Dialect) {
    let cases = cases::of(dialect).into_iter().filter(|case| !case.differs_on_purpose);
    let mismatch = |case: cases::Case| {
        let bytes = reference_image(dialect, &case.source).as_ref().ok().map(describe);
        (bytes.as_deref() != case.bytes).then(|| format!("{}gives {bytes:?}", case.source))
    };
    let mismatches: Vec<_> = cases.filter_map(mismatch).collect();
    assert!(mismatches.is_empty(), "{}", mismatches.join("\n\n"));
}

fn agrees_on_random_programs(dialect: Dialect, count: u64) {
    for seed in 0..count {
        let source = random::program(dialect, seed);
        let ours = try_assemble(dialect, &source).unwrap_or_else(|all| panic!("{}", all[0])).image;
        let theirs =
            reference_image(dialect, &source).unwrap_or_else(|said| panic!("{said}\n{source}"));
        let difference = (0..=u16::MAX).find(|&address| ours.get(address) != theirs.get(address));
        assert_eq!(difference, None, "seed {seed}:\n{source}");
    }
}

#[test]
#[ignore = "needs pasmo"]
fn pasmo_agrees() {
    agrees_with_the_cases(Dialect::Pasmo);
    agrees_on_random_programs(Dialect::Pasmo, 200);
}

#[test]
#[ignore = "needs asm80"]
fn asm80_agrees() {
    agrees_with_the_cases(Dialect::Asm80);
    agrees_on_random_programs(Dialect::Asm80, 50);
}

/// Our text as objdump spells it, or `None` for data.
fn in_objdump_style(instruction: &Instruction) -> Option<String> {
    instruction.timing()?;
    let text = instruction.text(Syntax::Zilog);
    let meaning = text.rsplit("; ").next().unwrap();
    Some(meaning.to_lowercase().replace('$', "0x").replace("sll", "sli"))
}

/// Whether it is one of the 18 second encodings of `NEG`, `RETN` and `IM`, which objdump lacks.
fn is_mirror(instruction: &Instruction) -> bool {
    matches!(instruction.bytes(), [0xED, opcode @ 0x40..=0x7F] if (4..=6).contains(&(opcode & 7)))
        && !instruction.is_documented()
}

#[test]
#[ignore = "needs binutils-z80"]
fn objdump_agrees_on_every_opcode() {
    // Each opcode has a slot, padded with NOPs so that the next starts afresh.
    const SLOT: usize = 8;
    let codes: Vec<_> = [0x12, 0xF3].into_iter().flat_map(forms::every_opcode).collect();
    let image: Vec<u8> = codes.iter().flat_map(|code| [*code, [0; 4]]).flatten().collect();
    let arguments = ["-D", "-z", "-b", "binary", "-m", "z80-full", "all.bin"];
    let dump =
        Folder::new().with("all.bin", image).run_tool("z80-unknown-coff-objdump", &arguments);
    let (mut compared, mut mismatches) = (0, Vec::new());
    for line in dump.success().stdout.lines() {
        let [address, hex, theirs] = line.split('\t').collect::<Vec<_>>()[..] else { continue };
        let address = usize::from_str_radix(address.trim().trim_end_matches(':'), 16).unwrap();
        if address % SLOT != 0 {
            continue;
        }
        compared += 1;
        let ours = Instruction::decode(address as u16, &codes[address / SLOT]).unwrap();
        let agrees = match in_objdump_style(&ours) {
            _ if is_mirror(&ours) => theirs.starts_with("defb"),
            Some(text) => text == theirs && ours.bytes() == forms::bytes(hex),
            None => theirs.starts_with("defb"),
        };
        if !agrees {
            mismatches.push(format!("{line}\tbut we have {}", ours.text(Syntax::Zilog)));
        }
    }
    assert_eq!(compared, codes.len());
    assert!(mismatches.is_empty(), "{}", mismatches.join("\n"));
}
