//! A quick way to tell that a name is not the library's: a Bloom filter, made when Rust is
//! compiled. Most programs only ever ask about such names, and so never pay for the index.

use crate::forth::words::catalogue::MODULES;

const BITS: usize = 1 << 16;

/// Two bits are set for each name that occurs anywhere in a module.
struct Filter([u8; BITS / 8]);

static FILTER: Filter = Filter::of_library();

/// False only if no module defines this name, which is in upper case.
pub fn may_hold(name: &[u8]) -> bool {
    let hash = name.iter().fold(SEED, |hash, &byte| mix(hash, byte));
    bits(hash).iter().all(|bit| FILTER.0[bit / 8] & 1 << (bit % 8) != 0)
}

/// The hash is FNV-1a.
const SEED: u32 = 0x811C_9DC5;

const fn mix(hash: u32, byte: u8) -> u32 {
    (hash ^ byte as u32).wrapping_mul(0x0100_0193)
}

const fn bits(hash: u32) -> [usize; 2] {
    [hash as usize % BITS, hash as usize / BITS]
}

/// A `for` loop, which a constant function cannot have.
macro_rules! each {
    ($item:pat in $slice:expr => $action:expr) => {{
        let mut rest: &[_] = $slice;
        while let [$item, others @ ..] = rest {
            $action;
            rest = others;
        }
    }};
}

impl Filter {
    const fn of_library() -> Self {
        let mut filter = Self([0; BITS / 8]);
        each!(module in MODULES => {
            each!((heading, ..) in module.primitives => filter.add_names(heading));
            each!((heading, ..) in module.settings => filter.add_names(heading));
            each!(table in module.natives => {
                each!((heading, ..) in table => filter.add_names(heading))
            });
            filter.add_names(module.source)
        });
        filter
    }

    /// Adds each name that a blank follows.
    const fn add_names(&mut self, text: &str) {
        let mut hash = SEED;
        each!(byte in text.as_bytes() => if *byte > b' ' {
            hash = mix(hash, *byte);
        } else if hash != SEED {
            let [first, second] = bits(hash);
            self.0[first / 8] |= 1 << (first % 8);
            self.0[second / 8] |= 1 << (second % 8);
            hash = SEED;
        });
    }
}
