//! Questions about a running Forth, put to a copy of its machine so that nothing shows.

use super::computer::Computer;
use crate::machine::{Driver, profiler};

/// Ample for a start and one line, even at 4800 baud.
const BUDGET: u64 = 20_000_000;

/// Firth's `HERE` is a variable, which shows when `ALLOT` leaves it as it was.
const QUESTION: &str = "DECIMAL HERE U. HERE @ U. 1 ALLOT HERE U.";

/// Where the dictionary ends, if the Forth is at its prompt or on its way there.
pub(super) fn end(computer: &dyn Computer) -> Option<u16> {
    let mut driver = Driver::new(computer.duplicate(), BUDGET);
    driver.settle().ok()?;
    let answer = driver.type_line(QUESTION).ok()?.text;
    let numbers = answer.rsplit_once("U.")?.1.split_whitespace().map_while(|n| n.parse().ok());
    let [here, fetched, later] = <[u16; 3]>::try_from(Vec::from_iter(numbers)).ok()?;
    Some(if later == here { fetched } else { here })
}

/// Whether the Forth has a word of that name.
pub(super) fn has_word(computer: &dyn Computer, name: &str) -> bool {
    let words = profiler::dictionary(computer).map_or_else(Vec::new, |found| found.words);
    words.iter().any(|word| word.name.eq_ignore_ascii_case(name))
}
