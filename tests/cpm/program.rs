//! Small CP/M programs, put together from calls, that keep each result for the test to read.

use forthsmith::image::Image;
use forthsmith::machine::{Card, Cpm, Driver, Machine};

pub const FCB: u16 = 0x005C;
pub const DMA: u16 = 0x0080;
/// Memory that no program here uses for code.
pub const SCRATCH: u16 = 0x8000;
const RESULTS: u16 = 0x9000;

#[derive(Clone, Default)]
pub struct Program {
    code: Vec<u8>,
    results: u16,
}

impl Program {
    pub fn code(mut self, bytes: &[u8]) -> Self {
        self.code.extend(bytes);
        self
    }

    fn with_cell(self, opcode: u8, cell: u16) -> Self {
        self.code(&[opcode]).code(&cell.to_le_bytes())
    }

    /// Keeps HL as the next result.
    fn keep_hl(mut self) -> Self {
        let slot = RESULTS + 2 * self.results;
        self.results += 1;
        self.with_cell(0x22, slot)
    }

    /// Keeps A as the next result.
    pub fn keep_a(self) -> Self {
        self.code(&[0x6F, 0x26, 0]).keep_hl()
    }

    /// Keeps the byte at `address` as the next result.
    pub fn keep(self, address: u16) -> Self {
        self.with_cell(0x3A, address).keep_a()
    }

    pub fn store(self, address: u16, bytes: &[u8]) -> Self {
        let start = self.with_cell(0x21, address);
        bytes.iter().fold(start, |program, &byte| program.code(&[0x36, byte, 0x23]))
    }

    /// Fills the default FCB afresh with a name as it stands there: `"CORE    4TH"`.
    pub fn name(self, padded: &str) -> Self {
        self.store(FCB, &[0; 36]).store(FCB + 1, padded.as_bytes())
    }

    /// Calls the BDOS and drops the result.
    pub fn call(self, function: u8, de: u16) -> Self {
        self.code(&[0x0E, function]).with_cell(0x11, de).with_cell(0xCD, 5)
    }

    /// Calls the BDOS and keeps the result.
    pub fn ask(self, function: u8, de: u16) -> Self {
        self.call(function, de).keep_hl()
    }

    /// Calls an entry of the BIOS's table, found through page zero, and keeps A.
    pub fn bios(self, entry: u8, c: u8) -> Self {
        let back = Cpm::ORIGIN + self.code.len() as u16 + 12;
        // LD HL,back  PUSH HL  LD HL,(1)  LD L,offset  LD C,c  JP (HL)
        let call = self.with_cell(0x21, back).code(&[0xE5]).with_cell(0x2A, 1);
        call.code(&[0x2E, entry * 3, 0x0E, c, 0xE9]).keep_a()
    }

    /// The `.COM` file, which ends with `RET`.
    pub fn bytes(&self) -> Vec<u8> {
        self.clone().code(&[0xC9]).code
    }

    pub fn start(&self, tail: &str, card: Card) -> Driver<Cpm> {
        let image = Image::from_bytes(Cpm::ORIGIN, &self.bytes()).unwrap();
        Driver::new(Cpm::new(&image, tail, card).unwrap(), 200_000_000)
    }

    /// Runs to the end, with `keys` typed as they are wanted.
    #[track_caller]
    pub fn finish(&self, mut driver: Driver<Cpm>, keys: &[u8]) -> Finished {
        let reply = driver.type_codes(keys).unwrap();
        assert!(reply.exited, "the program still waits, after {:?}", reply.text);
        let mut finished =
            Finished { text: reply.text, results: vec![], cpm: driver.into_machine() };
        let bytes = finished.memory(RESULTS, 2 * self.results);
        finished.results =
            bytes.chunks(2).map(|cell| u16::from_le_bytes([cell[0], cell[1]])).collect();
        finished
    }

    #[track_caller]
    pub fn run(&self) -> Finished {
        self.run_typing(b"")
    }

    #[track_caller]
    pub fn run_typing(&self, keys: &[u8]) -> Finished {
        self.finish(self.start("", Card::default()), keys)
    }

    #[track_caller]
    pub fn run_with(&self, files: &[(&str, &[u8])]) -> Finished {
        self.finish(self.start("", Card::in_memory(files.iter().copied())), b"")
    }
}

pub fn program() -> Program {
    Program::default()
}

pub struct Finished {
    pub text: String,
    pub results: Vec<u16>,
    pub cpm: Cpm,
}

impl Finished {
    pub fn memory(&self, address: u16, length: u16) -> Vec<u8> {
        (address..address + length).map(|address| self.cpm.peek(address)).collect()
    }

    /// Every file on the drive, with its contents.
    pub fn files(&self) -> Vec<(String, Vec<u8>)> {
        let card = self.cpm.card();
        let names = card.list().into_iter();
        names.map(|(name, _)| (name.to_string(), card.read(&name).unwrap())).collect()
    }
}
