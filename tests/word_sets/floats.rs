//! Runs floating-point words on many operands.

use proptest::prelude::*;

use crate::common::Folder;
use crate::machine::{Machine, card};

/// Operands go in and results come out in records of eight bytes.
pub type Record = [u8; 8];

const RECORDS_PER_FILE: usize = 1024;

/// A piece of Forth, `( record -- )`, and the records on which it is to work.
pub struct Job {
    pub code: String,
    pub records: Vec<Record>,
}

impl Job {
    /// Runs `words` on one float.
    pub fn unary(words: &str, operands: &[f32]) -> Self {
        let records = operands.iter().map(|&x| record(x, 0.0)).collect();
        Self { code: format!("DUP F@ {words} F!"), records }
    }

    /// Runs `words` on two floats.
    pub fn binary(words: &str, operands: &[(f32, f32)]) -> Self {
        let records = operands.iter().map(|&(x, y)| record(x, y)).collect();
        Self { code: format!("DUP F@ DUP FLOAT+ F@ {words} F!"), records }
    }
}

pub fn record(x: f32, y: f32) -> Record {
    (u64::from(y.to_bits()) << 32 | u64::from(x.to_bits())).to_le_bytes()
}

/// The float at the start of a record.
pub fn first(record: &Record) -> f32 {
    f32::from_le_bytes(record[..4].try_into().unwrap())
}

/// Whether two floats have the same bits, or are both NaNs.
pub fn identical(a: f32, b: f32) -> bool {
    a.to_bits() == b.to_bits() || a.is_nan() && b.is_nan()
}

/// The records of each job, as it left them.
pub fn run(jobs: &[Job]) -> Vec<Vec<Record>> {
    let card = card();
    let mut source = format!("INCLUDE float.4th  CREATE DATA {} ALLOT\n", RECORDS_PER_FILE * 8);
    for (number, job) in jobs.iter().enumerate() {
        source += &format!(": JOB{number} DATA SWAP BOUNDS DO I {} 8 +LOOP ;\n", job.code);
        for (name, records) in files(number, job) {
            let size = records.len() * 8;
            card.write(&name, records.concat());
            source += &format!("DATA {size} BLOAD {name} {size} JOB{number} ");
            source += &format!("DATA {size} BSAVE {name}\n");
        }
    }
    card.write("jobs.4th", source);
    Machine::Cpm.expect(&card, &[("INCLUDE jobs.4th DEPTH . FDEPTH .", "0 0 OK")]);
    jobs.iter().enumerate().map(|(number, job)| results(&card, number, job)).collect()
}

fn files(number: usize, job: &Job) -> impl Iterator<Item = (String, &[Record])> {
    let parts = job.records.chunks(RECORDS_PER_FILE).enumerate();
    parts.map(move |(part, records)| (format!("{number}-{part}.bin"), records))
}

fn results(card: &Folder, number: usize, job: &Job) -> Vec<Record> {
    let read = |(name, records): (String, &[Record])| {
        card.read(&name).as_chunks::<8>().0[..records.len()].to_vec()
    };
    files(number, job).flat_map(read).collect()
}

/// Both signs of the floats at which something changes.
pub fn edges() -> Vec<f32> {
    let bits = [0, 1, 2, 0x007F_FFFF, 0x0080_0000, 0x3F7F_FFFF, 0x3F80_0001, 0x7F7F_FFFF];
    let named = [0.5, 1.0, 1.5, 2.0, 3.0, 8_388_608.0, 16_777_215.0, f32::INFINITY, f32::NAN];
    bits.map(f32::from_bits).into_iter().chain(named).flat_map(|x| [x, -x]).collect()
}

/// Any bits. Often the mantissa ends in zeros or ones, which makes ties and long carries.
pub fn any_float() -> impl Strategy<Value = f32> {
    (any::<u32>(), 0..24_u32, 0..3_u8).prop_map(|(bits, length, ending)| {
        let low = (1 << length) - 1;
        f32::from_bits([bits, bits & !low, bits | low][usize::from(ending)])
    })
}
