//! The words of Z80 assembly language: mnemonics, registers and conditions.

/// A kind of word.
pub trait Spelled: Copy + 'static {
    /// Every word of the kind, in the order of declaration.
    const ALL: &[Self];

    /// Zilog's spelling, in upper case.
    fn name(self) -> &'static str;
}

/// Declares an enum whose variants each have a spelling.
macro_rules! spelled {
    ($(#[$doc:meta])* $name:ident { $($variant:ident $spelling:literal,)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $name { $($variant,)* }

        impl Spelled for $name {
            const ALL: &[Self] = &[$(Self::$variant,)*];

            fn name(self) -> &'static str {
                match self { $(Self::$variant => $spelling,)* }
            }
        }
    };
}

spelled! {
    /// The operation of an instruction.
    Mnemonic {
        Adc "ADC", Add "ADD", And "AND", Bit "BIT", Call "CALL", Ccf "CCF", Cp "CP", Cpd "CPD",
        Cpdr "CPDR", Cpi "CPI", Cpir "CPIR", Cpl "CPL", Daa "DAA", Dec "DEC", Di "DI", Djnz "DJNZ",
        Ei "EI", Ex "EX", Exx "EXX", Halt "HALT", Im "IM", In "IN", Inc "INC", Ind "IND",
        Indr "INDR", Ini "INI", Inir "INIR", Jp "JP", Jr "JR", Ld "LD", Ldd "LDD", Lddr "LDDR",
        Ldi "LDI", Ldir "LDIR", Neg "NEG", Nop "NOP", Or "OR", Otdr "OTDR", Otir "OTIR", Out "OUT",
        Outd "OUTD", Outi "OUTI", Pop "POP", Push "PUSH", Res "RES", Ret "RET", Reti "RETI",
        Retn "RETN", Rl "RL", Rla "RLA", Rlc "RLC", Rlca "RLCA", Rld "RLD", Rr "RR", Rra "RRA",
        Rrc "RRC", Rrca "RRCA", Rrd "RRD", Rst "RST", Sbc "SBC", Scf "SCF", Set "SET", Sla "SLA",
        Sll "SLL", Sra "SRA", Srl "SRL", Sub "SUB", Xor "XOR",
    }
}

spelled! {
    /// A register or register pair.
    Register {
        A "A", F "F", B "B", C "C", D "D", E "E", H "H", L "L", I "I", R "R", Ixh "IXH", Ixl "IXL",
        Iyh "IYH", Iyl "IYL", Af "AF", AfShadow "AF'", Bc "BC", De "DE", Hl "HL", Sp "SP", Ix "IX",
        Iy "IY",
    }
}

spelled! {
    /// A test of one flag, in the order of the opcodes' condition field.
    Condition {
        Nz "NZ", Z "Z", Nc "NC", C "C", Po "PO", Pe "PE", P "P", M "M",
    }
}
