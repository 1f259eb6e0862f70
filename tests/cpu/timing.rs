//! T-states and the refresh register.

use crate::board::{Access, Kind, loaded};

#[test]
fn one_instruction_of_each_shape() {
    // All flags are clear and BC is 0, so NZ holds and the counting instructions repeat.
    let cases: &[(&str, &[u8], u64)] = &[
        ("NOP", &[0x00], 4),
        ("LD B,n", &[0x06], 7),
        ("LD (HL),n", &[0x36], 10),
        ("LD A,(nn)", &[0x3A], 13),
        ("LD (nn),HL", &[0x22], 16),
        ("INC BC", &[0x03], 6),
        ("INC (HL)", &[0x34], 11),
        ("ADD HL,DE", &[0x19], 11),
        ("DJNZ", &[0x10], 13),
        ("JR NZ", &[0x20], 12),
        ("JR Z", &[0x28], 7),
        ("JP Z", &[0xCA], 10),
        ("CALL NZ", &[0xC4], 17),
        ("CALL Z", &[0xCC], 10),
        ("RET NZ", &[0xC0], 11),
        ("RET Z", &[0xC8], 5),
        ("RST 8", &[0xCF], 11),
        ("PUSH AF", &[0xF5], 11),
        ("POP AF", &[0xF1], 10),
        ("EX (SP),HL", &[0xE3], 19),
        ("RL B", &[0xCB, 0x10], 8),
        ("BIT 0,(HL)", &[0xCB, 0x46], 12),
        ("SET 0,(HL)", &[0xCB, 0xC6], 15),
        ("LD A,IXH", &[0xDD, 0x7C], 8),
        ("LD H,(IX+d)", &[0xDD, 0x66], 19),
        ("LD (IY+d),n", &[0xFD, 0x36], 19),
        ("DEC (IX+d)", &[0xDD, 0x35], 23),
        ("BIT 0,(IX+d)", &[0xDD, 0xCB, 0, 0x46], 20),
        ("RLC (IX+d)", &[0xDD, 0xCB, 0, 0x06], 23),
        ("SBC HL,DE", &[0xED, 0x52], 15),
        ("LD SP,(nn)", &[0xED, 0x7B], 20),
        ("LD A,I", &[0xED, 0x57], 9),
        ("RLD", &[0xED, 0x6F], 18),
        ("LDI", &[0xED, 0xA0], 16),
        ("LDIR", &[0xED, 0xB0], 21),
        ("OTDR", &[0xED, 0xBB], 21),
        ("RETI", &[0xED, 0x4D], 14),
        ("undefined", &[0xED, 0x00], 8),
    ];
    for &(name, code, t_states) in cases {
        let (mut cpu, mut board) = loaded(code);
        cpu.step(&mut board);
        assert_eq!(cpu.cycles, t_states, "{name}");
    }
}

#[test]
fn ports_get_the_full_address_and_the_exact_time() {
    // LD A,$12  OUT ($34),A  IN E,(C)
    let (mut cpu, mut board) = loaded(&[0x3E, 0x12, 0xD3, 0x34, 0xED, 0x58]);
    cpu.bc = 0x5678;
    cpu.run(&mut board, 30);
    let output = Access { time: 18, kind: Kind::Output, address: 0x1234, value: 0x12 };
    let input = Access { time: 30, kind: Kind::Input, address: 0x5678, value: 0x56 };
    assert_eq!((board.accesses, cpu.de), (vec![output, input], 0x56));
}

#[test]
fn refresh_counts_fetches_in_seven_bits() {
    // LD R,A  NOP  INC IX  LD A,R
    let (mut cpu, mut board) = loaded(&[0xED, 0x4F, 0x00, 0xDD, 0x23, 0xED, 0x5F]);
    cpu.a = 0xFE;
    cpu.run(&mut board, 9 + 4 + 10 + 9);
    assert_eq!((cpu.a, cpu.r()), (0x83, 0x83));
}
