//! Instructions to test with.

/// A documented instruction in both syntaxes.
pub struct Form {
    pub prefix: &'static str,
    pub zilog: &'static str,
    pub bytes: Vec<u8>,
}

/// The 690 forms of `vectors/instructions.tsv`: all but the relative jumps.
pub fn documented() -> Vec<Form> {
    let parse = |line: &'static str| {
        let [prefix, zilog, hex] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("not three columns: {line}");
        };
        Form { prefix, zilog, bytes: bytes(hex) }
    };
    let forms: Vec<_> =
        include_str!("vectors/instructions.tsv").lines().skip(1).map(parse).collect();
    assert_eq!(forms.len(), 690);
    forms
}

/// The bytes that `hex` lists, such as `"dd 7e 05"`.
pub fn bytes(hex: &str) -> Vec<u8> {
    hex.split_whitespace().map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect()
}

/// Four bytes for each opcode of each page, with `operand` wherever one can go.
pub fn every_opcode(operand: u8) -> impl Iterator<Item = [u8; 4]> {
    every_opcode_with(operand, operand)
}

/// Like [`every_opcode`], with two different operand bytes.
pub fn every_opcode_with(first: u8, second: u8) -> impl Iterator<Item = [u8; 4]> {
    (0..=u8::MAX).flat_map(move |opcode| {
        [
            [opcode, first, second, 0],
            [0xCB, opcode, 0, 0],
            [0xED, opcode, first, second],
            [0xDD, opcode, first, second],
            [0xFD, opcode, first, second],
            [0xDD, 0xCB, first, opcode],
            [0xFD, 0xCB, first, opcode],
        ]
    })
}
