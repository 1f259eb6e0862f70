//! The instruction table, laid out by the bit fields of the opcode.
//!
//! ```text
//!  7 6   5 4 3   2 1 0
//! |  x  |   y   |   z   |      y is also read as p (bits 5 and 4) and q (bit 3)
//! ```

use std::sync::LazyLock;

use super::form::Page;
use super::{Condition, Form, Mnemonic, Operand, Register, Spelled, Standing, Timing};
use Mnemonic::*;
use Operand::{Byte, Fixed, Indexed, Indirect, Memory, Port, Relative, Word};

const A: Operand = Operand::Register(Register::A);
const F: Operand = Operand::Register(Register::F);
const B: Operand = Operand::Register(Register::B);
const C: Operand = Operand::Register(Register::C);
const D: Operand = Operand::Register(Register::D);
const E: Operand = Operand::Register(Register::E);
const H: Operand = Operand::Register(Register::H);
const L: Operand = Operand::Register(Register::L);
const I: Operand = Operand::Register(Register::I);
const R: Operand = Operand::Register(Register::R);
const AF: Operand = Operand::Register(Register::Af);
const BC: Operand = Operand::Register(Register::Bc);
const DE: Operand = Operand::Register(Register::De);
const HL: Operand = Operand::Register(Register::Hl);
const SP: Operand = Operand::Register(Register::Sp);
const AT_C: Operand = Indirect(Register::C);
const AT_HL: Operand = Indirect(Register::Hl);

const BYTES: [Operand; 8] = [B, C, D, E, H, L, AT_HL, A];
const PAIRS: [Operand; 4] = [BC, DE, HL, SP];
const STACKED: [Operand; 4] = [BC, DE, HL, AF];

static TABLE: LazyLock<Vec<Option<Form>>> = LazyLock::new(|| {
    let page_of = |page| (0..=u8::MAX).map(move |opcode| describe(page, opcode));
    Page::ALL.into_iter().flat_map(page_of).collect()
});

/// Every form of every instruction.
pub fn forms() -> impl Iterator<Item = &'static Form> {
    TABLE.iter().flatten()
}

/// The form of an opcode, or `None` if it is a prefix or means nothing on that page.
pub fn form(page: Page, opcode: u8) -> Option<&'static Form> {
    TABLE[page as usize * 256 + usize::from(opcode)].as_ref()
}

fn describe(page: Page, opcode: u8) -> Option<Form> {
    let (x, y, z) = (opcode >> 6, usize::from(opcode >> 3 & 7), usize::from(opcode & 7));
    let row = match page {
        Page::Main => main(x, y, z)?,
        Page::Bits => bits(x, y, z),
        Page::Extended => extended(x, y, z)?,
        Page::Ix => indexed(main(x, y, z)?, [Register::Ix, Register::Ixh, Register::Ixl])?,
        Page::Iy => indexed(main(x, y, z)?, [Register::Iy, Register::Iyh, Register::Iyl])?,
        Page::IxBits => indexed_bits(x, y, z, Register::Ix),
        Page::IyBits => indexed_bits(x, y, z, Register::Iy),
    };
    Some(Form { page, opcode, ..row })
}

/// A documented form, whose page and opcode [`describe`] fills in.
fn row(mnemonic: Mnemonic, operands: &[Operand], t_states: u8) -> Form {
    Form {
        page: Page::Main,
        opcode: 0,
        mnemonic,
        operands: operands.to_vec(),
        timing: Timing { taken: t_states, not_taken: t_states },
        standing: Standing::Documented,
    }
}

impl Form {
    fn not_taken(mut self, t_states: u8) -> Self {
        self.timing.not_taken = t_states;
        self
    }

    fn plus(mut self, t_states: u8) -> Self {
        self.timing.taken += t_states;
        self.timing.not_taken += t_states;
        self
    }

    fn plus_for_memory(self, t_states: u8) -> Self {
        if self.operands.contains(&AT_HL) { self.plus(t_states) } else { self }
    }

    fn standing_if(self, applies: bool, standing: Standing) -> Self {
        if applies { Self { standing, ..self } } else { self }
    }
}

/// A load whose direction is the opcode's `q` bit: 0 stores and 1 fetches.
fn transfer(q: usize, register: Operand, memory: Operand, t_states: u8) -> Form {
    row(Ld, &[[memory, register], [register, memory]][q], t_states)
}

fn arithmetic(y: usize, source: Operand, t_states: u8) -> Form {
    match [Add, Adc, Sub, Sbc, And, Xor, Or, Cp][y] {
        mnemonic @ (Add | Adc | Sbc) => row(mnemonic, &[A, source], t_states),
        mnemonic => row(mnemonic, &[source], t_states),
    }
}

fn main(x: u8, y: usize, z: usize) -> Option<Form> {
    let (p, q) = (y >> 1, y & 1);
    let condition = |field: usize| Operand::Condition(Condition::ALL[field]);
    Some(match (x, y, z) {
        (0, 0, 0) => row(Nop, &[], 4),
        (0, 1, 0) => row(Ex, &[AF, Operand::Register(Register::AfShadow)], 4),
        (0, 2, 0) => row(Djnz, &[Relative], 13).not_taken(8),
        (0, 3, 0) => row(Jr, &[Relative], 12),
        (0, _, 0) => row(Jr, &[condition(y - 4), Relative], 12).not_taken(7),
        (0, _, 1) if q == 0 => row(Ld, &[PAIRS[p], Word], 10),
        (0, _, 1) => row(Add, &[HL, PAIRS[p]], 11),
        (0, 0 | 1, 2) => transfer(q, A, Indirect(Register::Bc), 7),
        (0, 2 | 3, 2) => transfer(q, A, Indirect(Register::De), 7),
        (0, 4 | 5, 2) => transfer(q, HL, Memory, 16),
        (0, _, 2) => transfer(q, A, Memory, 13),
        (0, _, 3) => row([Inc, Dec][q], &[PAIRS[p]], 6),
        (0, _, 4) => row(Inc, &[BYTES[y]], 4).plus_for_memory(7),
        (0, _, 5) => row(Dec, &[BYTES[y]], 4).plus_for_memory(7),
        (0, _, 6) => row(Ld, &[BYTES[y], Byte], 7).plus_for_memory(3),
        (0, _, _) => row([Rlca, Rrca, Rla, Rra, Daa, Cpl, Scf, Ccf][y], &[], 4),
        (1, 6, 6) => row(Halt, &[], 4),
        (1, _, _) => row(Ld, &[BYTES[y], BYTES[z]], 4).plus_for_memory(3),
        (2, _, _) => arithmetic(y, BYTES[z], 4).plus_for_memory(3),
        (_, _, 0) => row(Ret, &[condition(y)], 11).not_taken(5),
        (_, 1, 1) => row(Ret, &[], 10),
        (_, 3, 1) => row(Exx, &[], 4),
        (_, 5, 1) => row(Jp, &[AT_HL], 4),
        (_, 7, 1) => row(Ld, &[SP, HL], 6),
        (_, _, 1) => row(Pop, &[STACKED[p]], 10),
        (_, _, 2) => row(Jp, &[condition(y), Word], 10),
        (_, 0, 3) => row(Jp, &[Word], 10),
        (_, 2, 3) => row(Out, &[Port, A], 11),
        (_, 3, 3) => row(In, &[A, Port], 11),
        (_, 4, 3) => row(Ex, &[Indirect(Register::Sp), HL], 19),
        (_, 5, 3) => row(Ex, &[DE, HL], 4),
        (_, 6 | 7, 3) => row([Di, Ei][q], &[], 4),
        (_, _, 4) => row(Call, &[condition(y), Word], 17).not_taken(10),
        (_, _, 5) if q == 0 => row(Push, &[STACKED[p]], 11),
        (_, 1, 5) => row(Call, &[Word], 17),
        (_, _, 6) => arithmetic(y, Byte, 7),
        (_, _, 7) => row(Rst, &[Fixed(y as u8 * 8)], 11),
        _ => return None,
    })
}

fn bits(x: u8, y: usize, z: usize) -> Form {
    let bit = Fixed(y as u8);
    match x {
        0 => row([Rlc, Rrc, Rl, Rr, Sla, Sra, Sll, Srl][y], &[BYTES[z]], 8)
            .plus_for_memory(7)
            .standing_if(y == 6, Standing::ShiftInOne),
        1 => row(Bit, &[bit, BYTES[z]], 8).plus_for_memory(4),
        2 => row(Res, &[bit, BYTES[z]], 8).plus_for_memory(7),
        _ => row(Set, &[bit, BYTES[z]], 8).plus_for_memory(7),
    }
}

fn extended(x: u8, y: usize, z: usize) -> Option<Form> {
    const BLOCK: [[Mnemonic; 4]; 4] = [
        [Ldi, Cpi, Ini, Outi],
        [Ldd, Cpd, Ind, Outd],
        [Ldir, Cpir, Inir, Otir],
        [Lddr, Cpdr, Indr, Otdr],
    ];
    let (p, q) = (y >> 1, y & 1);
    let duplicate_if = |applies, form: Form| form.standing_if(applies, Standing::Duplicate);
    Some(match (x, y, z) {
        (1, 6, 0) => Form { standing: Standing::InputToFlags, ..row(In, &[F, AT_C], 12) },
        (1, _, 0) => row(In, &[BYTES[y], AT_C], 12),
        (1, 6, 1) => Form { standing: Standing::OutputZero, ..row(Out, &[AT_C, Fixed(0)], 12) },
        (1, _, 1) => row(Out, &[AT_C, BYTES[y]], 12),
        (1, _, 2) => row([Sbc, Adc][q], &[HL, PAIRS[p]], 15),
        (1, _, 3) => duplicate_if(PAIRS[p] == HL, transfer(q, PAIRS[p], Memory, 20)),
        (1, _, 4) => duplicate_if(y > 0, row(Neg, &[], 8)),
        (1, 1, 5) => row(Reti, &[], 14),
        (1, _, 5) => duplicate_if(y > 0, row(Retn, &[], 14)),
        (1, _, 6) => duplicate_if(y == 1 || y > 3, row(Im, &[Fixed([0, 0, 1, 2][y & 3])], 8)),
        (1, 0..=3, 7) => row(Ld, &[[I, A], [R, A], [A, I], [A, R]][y], 9),
        (1, 4 | 5, 7) => row([Rrd, Rld][q], &[], 18),
        (2, 4 | 5, 0..=3) => row(BLOCK[y - 4][z], &[], 16),
        (2, 6 | 7, 0..=3) => row(BLOCK[y - 4][z], &[], 21).not_taken(16),
        _ => return None,
    })
}

/// What an index prefix makes of a main-page form, or `None` if it leaves it alone.
fn indexed(plain: Form, [index, high, low]: [Register; 3]) -> Option<Form> {
    let displaced = plain.operands.contains(&AT_HL) && plain.mnemonic != Jp;
    let substitute = |&operand: &Operand| match operand {
        AT_HL if displaced => Indexed(index),
        AT_HL => Indirect(index),
        H if !displaced => Operand::Register(high),
        L if !displaced => Operand::Register(low),
        HL => Operand::Register(index),
        other => other,
    };
    let operands: Vec<_> = plain.operands.iter().map(substitute).collect();
    if operands == plain.operands || (plain.mnemonic == Ex && operands[0] == DE) {
        return None;
    }
    let halved = !displaced && plain.operands.iter().any(|&operand| matches!(operand, H | L));
    let extra = match (displaced, operands.contains(&Byte)) {
        (false, _) => 4,
        // The CPU adds the displacement while it fetches the byte.
        (true, true) => 9,
        (true, false) => 12,
    };
    Some(Form { operands, ..plain }.plus(extra).standing_if(halved, Standing::IndexHalf))
}

fn indexed_bits(x: u8, y: usize, z: usize, index: Register) -> Form {
    let mut form = bits(x, y, 6).plus(8);
    form.operands.pop();
    form.operands.push(Indexed(index));
    match (form.mnemonic, BYTES[z]) {
        (_, AT_HL) => {}
        (Bit, _) => form.standing = Standing::Duplicate,
        (_, copy) => {
            form.operands.push(copy);
            form.standing = Standing::CopiesResult;
        }
    }
    form
}
