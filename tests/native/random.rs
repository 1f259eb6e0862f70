//! Seeded random programs print the same threaded, for speed and for size.
//!
//! `RANDOM_SEEDS=FIRST..END cargo test --release --test native random` tries other seeds.

use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering};

use crate::generator::{PRELUDE, Program, program};
use crate::rig::difference;

/// The source of one build has no more than this, so that it fits in the threaded Forth.
const MOST_SOURCE_BYTES: usize = 24_000;

fn source(programs: &[Program]) -> String {
    let definitions: String = programs.iter().map(|it| it.definitions.source()).collect();
    let calls: String = programs.iter().map(|it| format!("{}\n", it.phrase)).collect();
    format!("{PRELUDE}{definitions}: MAIN\n{calls}.\" done\" ;\n")
}

/// Drops every part of some programs that they still fail without.
fn shrunk(mut programs: Vec<Program>) -> String {
    for index in (0..programs.len()).rev() {
        let mut fewer = programs.clone();
        fewer.remove(index);
        programs = if difference(&source(&fewer)).is_some() { fewer } else { programs };
    }
    for index in 0..programs.len() {
        let mut kept = 0;
        loop {
            let mut simpler = programs.clone();
            if !simpler[index].definitions.simplify(&mut kept.clone()) {
                break;
            } else if difference(&source(&simpler)).is_some() {
                programs = simpler;
            } else {
                kept += 1;
            }
        }
    }
    source(&programs)
}

fn check(programs: Vec<Program>) {
    let Some((line, _)) = difference(&source(&programs)) else { return };
    let alone = programs
        .get(line)
        .map(|it| vec![it.clone()])
        .filter(|it| difference(&source(it)).is_some());
    let small = shrunk(alone.unwrap_or(programs));
    panic!("{small}\n{}", difference(&small).unwrap().1);
}

/// Most programs are a few statements. One in 4 has structures, and one in 16 nests them.
fn room(seed: u64) -> usize {
    (seed.trailing_zeros() as usize / 2).min(3)
}

fn check_seeds(seeds: Range<u64>) {
    const SEEDS_AT_A_TIME: u64 = 256;
    let next = AtomicU64::new(seeds.start);
    let work = || {
        while let Some(first) =
            Some(next.fetch_add(SEEDS_AT_A_TIME, Ordering::Relaxed)).filter(|it| seeds.contains(it))
        {
            let (mut batch, mut bytes) = (Vec::new(), 0);
            for seed in first..seeds.end.min(first + SEEDS_AT_A_TIME) {
                if bytes > MOST_SOURCE_BYTES {
                    bytes = 0;
                    check(std::mem::take(&mut batch));
                }
                batch.push(program(seed, room(seed)));
                bytes += batch[batch.len() - 1].definitions.source().len();
            }
            check(batch);
        }
    };
    std::thread::scope(|scope| {
        (0..std::thread::available_parallelism().map_or(1, usize::from))
            .for_each(|_| drop(scope.spawn(work)))
    });
}

#[test]
fn random_programs_print_the_same_in_each_form() {
    let seeds = std::env::var("RANDOM_SEEDS").unwrap_or("1..2001".into());
    let (first, end) = seeds.split_once("..").expect("RANDOM_SEEDS is FIRST..END");
    check_seeds(first.parse().unwrap()..end.parse().unwrap());
}
