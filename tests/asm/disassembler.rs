//! The disassembler's text, control flow and timing.

use std::collections::HashSet;

use forthsmith::z80::isa::{Flow, Instruction, Syntax, disassemble};

use crate::forms::{self, bytes};

fn at_0x100(hex: &str) -> Instruction {
    Instruction::decode(0x100, &bytes(hex)).unwrap()
}

#[test]
fn the_documented_forms_print_in_both_syntaxes() {
    for form in forms::documented() {
        let instruction = Instruction::decode(0, &form.bytes).unwrap();
        assert_eq!(instruction.bytes(), form.bytes);
        assert_eq!(instruction.text(Syntax::Prefix), form.prefix);
        assert_eq!(instruction.text(Syntax::Zilog), form.zilog.replace("0x", "$"));
    }
}

#[test]
fn only_those_forms_and_six_relative_jumps_are_documented() {
    let decoded = forms::every_opcode(0).filter_map(|code| Instruction::decode(0x100, &code));
    let documented = decoded.filter(Instruction::is_documented);
    let encodings: HashSet<_> = documented.map(|found| found.bytes().to_vec()).collect();
    assert_eq!(encodings.len(), 690 + 6);
}

#[test]
fn what_a_syntax_cannot_say_prints_as_bytes() {
    for (hex, prefix, zilog) in [
        ("dd 7c", r"A; $DD C, $7C C, \ LD A, IXH", "LD A,IXH"),
        ("ed 4c", r"A; $ED C, $4C C, \ NEG", "DB $ED,$4C ; NEG"),
        ("ed 00", "A; $ED C, $00 C,", "DB $ED,$00"),
        ("dd 00", "A; $DD C,", "DB $DD"),
        ("21 34", "A; $21 C, $34 C,", "DB $21,$34"),
    ] {
        assert_eq!(at_0x100(hex).text(Syntax::Prefix), prefix);
        assert_eq!(at_0x100(hex).text(Syntax::Zilog), zilog);
    }
    let wrapped = Instruction::decode(0, &bytes("18 fc")).unwrap();
    assert_eq!(wrapped.text(Syntax::Zilog), "DB $18,$FC ; JR $FFFE");
}

#[test]
fn the_caller_names_addresses() {
    let name = |address| (address == 0x100).then(|| "HERE".to_owned());
    let code = bytes("20 fe 32 00 01 21 01 01");
    let lines = disassemble(0x100, &code).map(|found| found.text_with_names(Syntax::Prefix, name));
    assert_eq!(lines.collect::<Vec<_>>(), ["JR NZ, HERE", "LD HERE (), A", "LD HL, $0101"]);
}

#[test]
fn flow_and_timing() {
    for (hex, flow, t_states) in [
        ("c3 34 12", Flow::Jump(0x1234), "10"),
        ("18 02", Flow::Jump(0x104), "12"),
        ("10 fe", Flow::Branch(0x100), "13/8"),
        ("ea 34 12", Flow::Branch(0x1234), "10"),
        ("c4 34 12", Flow::Call(0x1234), "17/10"),
        ("ef", Flow::Call(0x28), "11"),
        ("dd e9", Flow::IndirectJump, "8"),
        ("ed 4d", Flow::Return, "14"),
        ("c8", Flow::ConditionalReturn, "11/5"),
        ("ed b0", Flow::Next, "21/16"),
        ("dd 36 01 02", Flow::Next, "19"),
        ("fd cb 01 c6", Flow::Next, "23"),
    ] {
        assert_eq!(at_0x100(hex).flow(), flow, "{hex}");
        assert_eq!(at_0x100(hex).timing().unwrap().to_string(), t_states, "{hex}");
    }
}
